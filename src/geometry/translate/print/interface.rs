//! Declares one shader's structs, uniforms, inputs and outputs.

use wva_language::{Base, Error, Field, Name, Outcome, Shader, Stage, Storage, Type, Variable};

use super::Output;
use super::names::{Names, brackets, is_real_built_in};

/// The most vertices that an input primitive has.
const MAX_CORNERS: u32 = 6;

struct Declarations<'a> {
    output: &'a mut Output,
    shader: &'a Shader,
    names: Names<'a>,
}

pub fn declare(
    output: &mut Output,
    shader: &Shader,
    vertex_members: &[&Field],
    locations: Option<&[Option<u32>]>,
) -> Outcome<()> {
    let mut declarations = Declarations { output, shader, names: Names(shader) };
    declarations.structs(vertex_members)?;
    declarations.uniforms()?;
    declarations.inputs_and_outputs();
    match shader.stage {
        Stage::Vertex => declarations.attributes(locations),
        Stage::Geometry => {}
        Stage::Fragment => declarations.colours(),
    }
    Ok(())
}

fn layout(location: Option<u32>) -> String {
    location.map(|location| format!("layout(location = {location}) ")).unwrap_or_default()
}

impl Declarations<'_> {
    fn add(&mut self, line: u32, declaration: &str) {
        self.output.body.go_to(line);
        self.output.body.add(declaration);
    }

    /// Skips a declaration that another shader stage in the same text has already made, and fails if the two differ.
    fn declare_once(&mut self, name: &Name, line: u32, declaration: String) -> Outcome<()> {
        match self.output.shared.get(name) {
            Some(earlier) if *earlier == declaration => {}
            Some(_) => return Error::about(line, name, "it differs from an earlier declaration in the program"),
            None => {
                self.add(line, &declaration);
                self.output.shared.insert(name.clone(), declaration);
            }
        }
        Ok(())
    }

    fn member(&self, owner: usize, field: &Field) -> String {
        self.names.declaration(field.ty, &self.names.field(Type::of(Base::Struct(owner)), &field.name)) + "; "
    }

    fn structs(&mut self, vertex_members: &[&Field]) -> Outcome<()> {
        for (index, declared) in self.shader.structs.iter().enumerate() {
            if declared.block == Some(Storage::Uniform) || &*declared.name == "gl_DepthRangeParameters" {
                continue;
            }
            // Unused members of `gl_in` are left out, because a compiler that cannot split an array of structs pays for
            // all of it.
            let is_kept = |field: &&Field| {
                &*declared.name != "gl_PerVertex"
                    || &*field.name == "gl_Position"
                    || vertex_members.iter().any(|member| member.name == field.name)
            };
            let members: String =
                declared.fields.iter().filter(is_kept).map(|field| self.member(index, field)).collect();
            let name = self.names.base(Base::Struct(index));
            self.declare_once(&(*name).into(), declared.line, format!("struct {name} {{ {members}}};"))?;
        }
        Ok(())
    }

    fn uniforms(&mut self) -> Outcome<()> {
        let mut last_block = None;
        for uniform in self.shader.declared(Storage::Uniform) {
            let Some(block) = uniform.block else {
                let declaration = format!("uniform {};", self.names.declaration(uniform.ty, &uniform.name));
                self.declare_once(&uniform.name, uniform.line, declaration)?;
                continue;
            };
            if last_block.replace(block) == Some(block) {
                continue;
            }
            let declared = &self.shader.structs[block];
            let order = |field: &Field| if field.qualities.is_row_major { "layout(row_major) " } else { "" };
            let members: String =
                declared.fields.iter().map(|field| order(field).to_owned() + &self.member(block, field)).collect();
            let instance = if uniform.is_block_instance() {
                self.names.variable(uniform) + &brackets(uniform.ty)
            } else {
                String::new()
            };
            let declaration = format!("layout(std140) uniform {} {{ {members}}} {instance};", declared.name);
            self.declare_once(&declared.name, declared.line, declaration)?;
        }
        Ok(())
    }

    /// Declares them as plain variables, which the real `main` fills and reads.
    fn inputs_and_outputs(&mut self) {
        let is_plain = |variable: &&Variable| match variable.storage {
            _ if variable.is_built_in() && (!variable.is_used || is_real_built_in(self.shader, variable)) => false,
            Storage::Out => self.shader.stage != Stage::Fragment,
            storage => storage == Storage::In,
        };
        let plain: Vec<&Variable> = self.shader.variables.iter().filter(is_plain).collect();
        for variable in plain {
            // A geometry shader without an input layout compiles, although it cannot link.
            let ty = if variable.ty.length == Some(0) { variable.ty.array(MAX_CORNERS) } else { variable.ty };
            let declaration = self.names.declaration(ty, &self.names.variable(variable));
            let value =
                if &*variable.name == "gl_Layer" || &*variable.name == "gl_PrimitiveID" { " = 0;" } else { ";" };
            self.add(variable.line, &(declaration + value));
        }
    }

    /// An unused attribute is left out, because its name or type may be one that only desktop GLSL allows.
    fn attributes(&mut self, locations: Option<&[Option<u32>]>) {
        let mut pinned = locations.map(|locations| locations.iter().copied());
        for attribute in self.shader.declared(Storage::In).filter(|attribute| attribute.is_used) {
            let storage = match pinned.as_mut().map(|pinned| pinned.next().flatten()) {
                None => layout(attribute.qualities.location) + "in ",
                Some(location @ Some(_)) => layout(location) + "in ",
                // The attribute was inactive in the first link, so it must not take a location now.
                Some(None) => String::new(),
            };
            self.add(attribute.line, &format!("{storage}{};", self.names.declaration(attribute.ty, &attribute.name)));
        }
    }

    /// GLSL ES requires locations if there are several outputs. Desktop drivers assign the free locations in order.
    fn colours(&mut self) {
        let is_colour = |output: &&Variable| match &*output.name {
            "gl_FragColor" | "gl_FragData" => output.is_used,
            _ => output.storage == Storage::Out && !output.is_built_in(),
        };
        let ty_of =
            |colour: &Variable| if colour.used_length > 0 { colour.ty.array(colour.used_length) } else { colour.ty };
        let span = |colour: &Variable, first: u32| {
            let below = |count: u32| 1u32.checked_shl(count).map_or(u32::MAX, |bit| bit - 1);
            below(first.saturating_add(ty_of(colour).length.unwrap_or(1))) & !below(first)
        };
        let colours: Vec<&Variable> = self.shader.variables.iter().filter(is_colour).collect();
        let mut taken = colours
            .iter()
            .filter_map(|colour| Some(span(colour, colour.qualities.location?)))
            .fold(0, |all, one| all | one);
        for colour in colours {
            let location =
                colour.qualities.location.or_else(|| (0..32).find(|&first| span(colour, first) & taken == 0));
            taken |= span(colour, location.unwrap_or(0));
            let declaration = self.names.declaration(ty_of(colour), &self.names.variable(colour));
            self.add(colour.line, &format!("{}out {declaration};", layout(location)));
        }
    }
}
