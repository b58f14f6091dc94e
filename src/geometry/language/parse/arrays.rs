//! Arrays that take their size from the highest index that the code gives them.

use super::Parser;
use super::type_names::MAX_COMPONENTS;
use crate::{Base, Error, Expression, ExpressionKind, Extent, Outcome, Shader, Stage, Storage, Struct, Type};

impl Parser<'_> {
    /// `index` is `None` where the code takes the array as a whole.
    pub(super) fn note_used_length(&mut self, array: &Expression, index: Option<&Expression>) -> Outcome<()> {
        let Some(length) = array.ty.length else { return Ok(()) };
        let shader = &mut *self.shader;
        let (constant, each) = (index.and_then(|index| shader.integer(index)), shader.components(array.ty.element()));
        let (name, extent) = match (&array.form, array.operands.first().map(|owner| owner.ty.base)) {
            (&ExpressionKind::Variable(variable), _) => {
                let variable = &mut shader.variables[variable];
                // The input primitive gives a geometry shader's inputs their size.
                let is_per_vertex = (shader.stage, variable.storage) == (Stage::Geometry, Storage::In);
                if is_per_vertex || (length > 0 && !variable.is_built_in()) {
                    return Ok(());
                }
                (&variable.name, &mut variable.extent)
            }
            (ExpressionKind::Field(name), Some(Base::Struct(owner))) if length == 0 => {
                let field = shader.structs[owner].fields.iter_mut().find(|field| field.name == *name);
                let Some(field) = field else { return Ok(()) };
                (name, &mut field.extent)
            }
            _ => return Ok(()),
        };
        let used = match constant {
            Some(at) if length == 0 && at >= (MAX_COMPONENTS / each.max(1)) as i64 => {
                return Error::about(
                    array.line,
                    name,
                    &format!("an array may have {MAX_COMPONENTS} components at most"),
                );
            }
            Some(at) => (at.max(0) as u32).saturating_add(1),
            None if length == 0 => {
                return Error::about(array.line, name, "an array without a size takes only constant indices");
            }
            None => length,
        };
        extent.used_length = extent.used_length.max(used);
        Ok(())
    }
}

fn give_size(ty: &mut Type, extent: &mut Extent) {
    if ty.length == Some(0) {
        (ty.length, extent.is_implicit) = (Some(extent.used_length.max(1)), true);
    }
}

/// Runs once all code has been read.
pub fn give_implicit_sizes(shader: &mut Shader) {
    for variable in &mut shader.variables {
        if (shader.stage, variable.storage) == (Stage::Geometry, Storage::In) {
            continue;
        }
        give_size(&mut variable.ty, &mut variable.extent);
        // The code has indexed the member of a block without an instance name as a variable.
        if let Some(block) = variable.block.filter(|_| variable.extent.is_implicit && !variable.is_block_instance())
            && let Some(field) = shader.structs[block].fields.iter_mut().find(|field| field.name == variable.name)
        {
            field.extent = variable.extent;
        }
    }
    for index in 0..shader.structs.len() {
        let Struct { name, fields, line, block: block @ Some(_), is_in_uniform, .. } = &shader.structs[index] else {
            continue;
        };
        let mut fields = fields.clone();
        fields.iter_mut().for_each(|field| give_size(&mut field.ty, &mut field.extent));
        let sized = Struct::new(shader, name.clone(), fields, *line, *block);
        shader.structs[index] = Struct { is_in_uniform: *is_in_uniform, ..sized };
    }
}
