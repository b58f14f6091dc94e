//! Declares one shader's structs, uniforms, inputs and outputs.

use wva_language::{Base, Error, Field, Name, Outcome, Shader, Storage, Type, Variable};

use super::linkage::key_of;
use super::names::{Names, brackets, is_real_built_in, member_name, uniform_name};
use super::{Namespace, Output};
use crate::added_uniforms;

/// The most vertices that an input primitive has.
const MAX_CORNERS: u32 = 6;

struct Declarations<'a, 'b> {
    output: &'a mut Output<'b>,
    shader: &'a Shader,
    names: Names<'a>,
}

pub fn declare(output: &mut Output, shader: &Shader, vertex_members: &[&Field]) -> Outcome<()> {
    output.add(&added_uniforms::declare_subroutines(shader));
    let mut declarations = Declarations { output, shader, names: Names(shader) };
    declarations.structs(vertex_members)?;
    declarations.uniforms()?;
    declarations.inputs_and_outputs();
    Ok(())
}

impl Declarations<'_, '_> {
    /// Skips a declaration that another shader stage in the same text has already made, and fails if the two differ.
    fn declare_once(&mut self, name: Name, line: u32, declaration: String) -> Outcome<()> {
        match self.output.shared.get(&name) {
            Some(earlier) if *earlier == declaration => {}
            Some(_) => return Error::about(line, &name, "it differs from an earlier declaration in the program"),
            None => {
                self.output.declare(line, &declaration);
                self.output.shared.insert(name, declaration);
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
            self.declare_once((*name).into(), declared.line, format!("struct {name} {{ {members}}};"))?;
        }
        Ok(())
    }

    fn uniforms(&mut self) -> Outcome<()> {
        let (linkage, mut last_block) = (self.output.linkage, None);
        for uniform in self.shader.declared(Storage::Uniform) {
            let (name, key) = (self.names.variable(uniform), key_of(self.shader, uniform));
            let ty = linkage.uniform_type(&key, uniform.ty, uniform.extent);
            let Some(block) = uniform.block else {
                let declaration = format!("uniform {};", self.names.declaration(ty, &name));
                self.declare_once(name.into(), uniform.line, declaration)?;
                continue;
            };
            if last_block.replace(block) == Some(block) {
                continue;
            }
            let member = |field: &Field| {
                let ty = linkage.uniform_type(&(key.0.clone(), Some(field.name.clone())), field.ty, field.extent);
                let name =
                    if uniform.is_block_instance() { member_name(&field.name) } else { uniform_name(&field.name) };
                let order = if field.qualities.is_row_major { "layout(row_major) " } else { "" };
                format!("{order}{}; ", self.names.declaration(ty, &name))
            };
            let declared = &self.shader.structs[block];
            let members: String = declared.fields.iter().map(member).collect();
            let instance = if uniform.is_block_instance() { name + &brackets(ty) } else { String::new() };
            let name = linkage.names.real(Namespace::Block, &declared.name);
            let declaration = format!("layout(std140) uniform {name} {{ {members}}} {instance};");
            self.declare_once(name.into(), declared.line, declaration)?;
        }
        Ok(())
    }

    /// Declares them as plain variables, which the real `main` fills and reads.
    fn inputs_and_outputs(&mut self) {
        let is_plain = |variable: &&Variable| match variable.storage {
            _ if variable.is_built_in() && (!variable.is_used || is_real_built_in(self.shader, variable)) => false,
            storage => matches!(storage, Storage::In | Storage::Out | Storage::Subroutine),
        };
        let plain: Vec<&Variable> = self.shader.variables.iter().filter(is_plain).collect();
        for variable in plain {
            // A geometry shader without an input layout compiles, although it cannot link.
            let ty = if variable.ty.length == Some(0) { variable.ty.array(MAX_CORNERS) } else { variable.ty };
            let declaration = self.names.declaration(ty, &self.names.variable(variable));
            self.output.declare(variable.line, &(declaration + ";"));
        }
    }
}
