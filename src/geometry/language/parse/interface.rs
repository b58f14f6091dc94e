//! What a shader shares with other stages: blocks, redeclared built-ins, and the layout of a geometry shader.

use super::qualifiers::Qualifiers;
use super::{Parser, Symbol};
use crate::tokens::Token;
use crate::{Base, Error, Limits, Outcome, Primitive, Stage, StageLayout, Storage, Type, Variable, VariableQualifiers};

/// A layout may be repeated, but not changed.
pub fn set_once<T: Copy + PartialEq>(known: &mut Option<T>, given: Option<T>, word: &Token) -> Outcome<()> {
    if given.is_some_and(|given| *known.get_or_insert(given) != given) {
        return Error::about(word.line, &word.text, "the layout contradicts an earlier one");
    }
    Ok(())
}

/// An input of a geometry shader has an element for each vertex of the primitive.
fn size_input(variable: &mut Variable, primitive: Option<Primitive>) -> Outcome<()> {
    match (variable.ty.length, primitive.map(|primitive| primitive as u32)) {
        (None, _) => Error::about(variable.line, &variable.name, "an input of a geometry shader must be an array"),
        (Some(length), Some(vertices)) if length != 0 && length != vertices => {
            Error::about(variable.line, &variable.name, &format!("the input primitive has {vertices} vertices"))
        }
        (length, vertices) => {
            variable.ty.length = vertices.or(length);
            Ok(())
        }
    }
}

/// A redeclaration may give an array of distances its size.
fn retype_built_in(name: &str, line: u32, own: &mut Type, given: Type) -> Outcome<()> {
    match given.length {
        _ if given.base != own.base => return Error::about(line, name, "it is redeclared as another type"),
        Some(1..=Limits::CLIP_DISTANCES) if name.ends_with("Distance") => *own = given,
        _ => {}
    }
    Ok(())
}

impl Parser<'_> {
    /// Handles qualifiers that stand alone, as in `layout(triangles) in;`.
    pub(super) fn default_qualifiers(&mut self, qualifiers: &Qualifiers, storage: Storage) -> Outcome<()> {
        if storage == Storage::Uniform && qualifiers.names_matrix_order {
            self.defaults_to_row_major = qualifiers.qualities.is_row_major;
        }
        let Some(word) = &qualifiers.stage_word else { return Ok(()) };
        let (known, given) = (&mut self.shader.layout, qualifiers.stage_layout);
        match (self.shader.stage, storage, given) {
            (Stage::Fragment, Storage::In, StageLayout { has_early_fragment_tests: true, .. }) => {
                known.has_early_fragment_tests = true;
                Ok(())
            }
            (Stage::Geometry, Storage::In, StageLayout { output: None, max_vertices: None, .. }) => {
                set_once(&mut known.invocations, given.invocations, word)?;
                let was_known = known.input.is_some();
                set_once(&mut known.input, given.input, word)?;
                let is_input =
                    |variable: &&mut Variable| variable.storage == Storage::In && variable.ty.length.is_some();
                if was_known || given.input.is_none() {
                    return Ok(());
                }
                self.shader.variables.iter_mut().filter(is_input).try_for_each(|input| size_input(input, given.input))
            }
            (
                Stage::Geometry,
                Storage::Out,
                StageLayout { input: None | Some(Primitive::Point), invocations: None, .. },
            ) => {
                set_once(&mut known.output, given.output.or(given.input), word)?;
                set_once(&mut known.max_vertices, given.max_vertices, word)
            }
            _ => Error::about(word.line, &word.text, "invalid layout for this stage and storage"),
        }
    }

    /// Handles qualifiers for a variable that exists already, as in `invariant gl_Position;`.
    pub(super) fn requalify(&mut self, qualifiers: &Qualifiers) -> Outcome<()> {
        loop {
            let name = self.word()?;
            let Some(&Symbol::Variable(index)) = self.scopes.find(&name.text) else {
                return Error::about(name.line, &name.text, "undeclared identifier");
            };
            self.shader.variables[index].qualities.add_guarantees(qualifiers.qualities);
            if !self.eat(",") {
                return self.expect(";");
            }
        }
    }

    pub(super) fn redeclare_built_in(
        &mut self,
        name: &str,
        line: u32,
        ty: Type,
        qualities: VariableQualifiers,
    ) -> Outcome<()> {
        let Some(&Symbol::Variable(index)) = self.scopes.find(name) else {
            return Error::about(line, name, "there is no such built-in in this stage");
        };
        let variable = &mut self.shader.variables[index];
        variable.qualities.add_guarantees(qualities);
        retype_built_in(name, line, &mut variable.ty, ty)
    }

    pub(super) fn block(&mut self, qualifiers: &Qualifiers, storage: Storage) -> Outcome<()> {
        if self.eat("gl_PerVertex") {
            return self.redeclare_per_vertex(qualifiers, storage);
        }
        let (name, fields) = (self.new_name()?, self.fields(qualifiers)?);
        if matches!((self.shader.stage, storage), (Stage::Vertex, Storage::In) | (Stage::Fragment, Storage::Out)) {
            return Error::about(name.line, &name.text, "this stage cannot have a block of this storage");
        }
        let block = self.add_struct(name.text, fields.clone(), name.line, Some(storage))?;
        if self.eat(";") {
            let mut location = qualifiers.qualities.location;
            for field in fields {
                location = field.qualities.location.or(location);
                let qualities = VariableQualifiers { location, ..field.qualities };
                location = location.map(|first| first.saturating_add(self.shader.locations(field.ty)));
                let member = Variable::new(field.name, field.ty, field.line, storage);
                self.add_variable(Variable { qualities, block: Some(block), ..member })?;
            }
            return Ok(());
        }
        let (instance, ty, ()) = (self.new_name()?, self.brackets(Type::of(Base::Struct(block)))?, self.expect(";")?);
        let instance = Variable::new(instance.text, ty, instance.line, storage);
        self.add_variable(Variable { qualities: qualifiers.qualities, block: Some(block), ..instance }).map(drop)
    }

    fn redeclare_per_vertex(&mut self, qualifiers: &Qualifiers, storage: Storage) -> Outcome<()> {
        for field in self.fields(qualifiers)? {
            if storage == Storage::Out {
                self.redeclare_built_in(&field.name, field.line, field.ty, field.qualities)?;
            } else if let Some(inputs) = self.shader.structs.first_mut().filter(|own| &*own.name == "gl_PerVertex")
                && let Some(member) = inputs.fields.iter_mut().find(|member| member.name == field.name)
            {
                retype_built_in(&field.name, field.line, &mut member.ty, field.ty)?;
            }
        }
        if storage == Storage::In && self.eat("gl_in") {
            self.brackets(Type::UNKNOWN)?;
        }
        self.expect(";")
    }

    /// Call this before `variable` is added to the shader.
    pub(super) fn check_interface(&mut self, variable: &mut Variable) -> Outcome<()> {
        if (self.shader.stage, variable.storage) == (Stage::Geometry, Storage::In) {
            return size_input(variable, self.shader.layout.input);
        }
        if variable.storage == Storage::Uniform {
            self.mark_as_in_uniform(variable.block.map_or(variable.ty.base, Base::Struct));
        }
        Ok(())
    }

    fn mark_as_in_uniform(&mut self, base: Base) {
        let Base::Struct(index) = base else { return };
        if !std::mem::replace(&mut self.shader.structs[index].is_in_uniform, true) {
            for field in self.shader.structs[index].fields.clone() {
                self.mark_as_in_uniform(field.ty.base);
            }
        }
    }
}
