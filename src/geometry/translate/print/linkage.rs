//! What the shader stages of one program must agree on, before any of them is written.

use std::collections::HashMap;

use wva_language::{Extent, Name, Shader, Storage, Type, Variable};

use super::public_names::PublicNames;

/// A uniform's block, and its name. The instance of a block has no name here.
type Key = (Option<Name>, Option<Name>);

pub struct Linkage {
    pub names: PublicNames,
    /// The greatest length that any stage gives each array among the uniforms.
    lengths: HashMap<Key, u32>,
}

pub fn key_of(shader: &Shader, uniform: &Variable) -> Key {
    let block = uniform.block.map(|block| shader.structs[block].name.clone());
    (block, (!uniform.is_block_instance()).then(|| uniform.name.clone()))
}

impl Linkage {
    pub fn of(shaders: &[&Shader]) -> Self {
        let mut lengths = HashMap::new();
        for shader in shaders {
            let uniforms = shader.declared(Storage::Uniform).map(|uniform| (key_of(shader, uniform), uniform.ty));
            let blocks = shader.structs.iter().filter(|declared| declared.block == Some(Storage::Uniform));
            let members = blocks.flat_map(|block| {
                block.fields.iter().map(|field| ((Some(block.name.clone()), Some(field.name.clone())), field.ty))
            });
            for (key, length) in uniforms.chain(members).filter_map(|(key, ty)| Some((key, ty.length?))) {
                lengths.entry(key).and_modify(|known| *known = length.max(*known)).or_insert(length);
            }
        }
        Self { names: PublicNames::of(shaders), lengths }
    }

    /// An array that has taken its size from its use grows to the size that it has in another stage.
    pub fn uniform_type(&self, key: &Key, ty: Type, extent: Extent) -> Type {
        if extent.is_implicit { ty.array(self.lengths[key]) } else { ty }
    }
}
