//! Lists the locations that `layout(location)` gives uniforms. WebGL's locations are objects, so only C has a use for
//! these.

use std::collections::HashSet;

use wva_language::{Shader, Storage, Type};

use crate::print::{Linkage, key_of};

/// A short source can declare a million members with long paths, so the list ends at either of these.
const MAX_ENTRIES: usize = 1 << 14;
const MAX_NAME_BYTES: usize = 1 << 20;

/// A uniform or a member that is no struct.
#[derive(Debug, PartialEq)]
pub struct UniformLocation {
    /// The application's name, as `getActiveUniform` gives it, but without a final `[0]`.
    pub name: String,
    pub location: u32,
    /// The number of elements. Each takes one location, even a matrix.
    pub size: u32,
}

#[derive(Default)]
struct List {
    entries: Vec<UniformLocation>,
    name_bytes: usize,
}

impl List {
    /// Adds all that `path` holds, and returns the next location. `None` means that the list or a `GLint` has no room.
    fn add(&mut self, shader: &Shader, path: &mut String, ty: Type, mut location: u32) -> Option<u32> {
        let Some(declared) = shader.struct_of(ty) else {
            return self.add_leaf(path, location, ty.length.unwrap_or(1));
        };
        let mut add_part = |suffix: String, ty| {
            let length = path.len();
            path.push_str(&suffix);
            location = self.add(shader, path, ty, location)?;
            path.truncate(length);
            Some(())
        };
        match ty.length {
            Some(length) => (0..length).try_for_each(|at| add_part(format!("[{at}]"), ty.element()))?,
            None => declared.fields.iter().try_for_each(|field| add_part(format!(".{}", field.name), field.ty))?,
        }
        Some(location)
    }

    fn add_leaf(&mut self, name: &str, location: u32, size: u32) -> Option<u32> {
        let next = location.checked_add(size).filter(|&next| next <= 1 << 31)?;
        if self.entries.len() == MAX_ENTRIES || self.name_bytes + name.len() > MAX_NAME_BYTES {
            return None;
        }
        self.name_bytes += name.len();
        self.entries.push(UniformLocation { name: name.to_owned(), location, size });
        Some(next)
    }
}

/// One stage's `layout` serves all stages that declare the uniform. Locations may overlap.
pub fn list(shaders: &[&Shader], linkage: &Linkage) -> Vec<UniformLocation> {
    let (mut seen, mut uniforms) = (HashSet::new(), Vec::new());
    for shader in shaders {
        for uniform in shader.declared(Storage::Uniform).filter(|uniform| uniform.block.is_none()) {
            if let Some(location) = uniform.qualities.location.filter(|_| seen.insert(&uniform.name)) {
                uniforms.push((location, shader, uniform));
            }
        }
    }
    // A list that is cut short then keeps the low locations, which every OpenGL has.
    uniforms.sort_by_key(|&(location, ..)| location);
    let mut list = List::default();
    uniforms.into_iter().try_for_each(|(location, shader, uniform)| {
        let ty = linkage.uniform_type(&key_of(shader, uniform), uniform.ty, uniform.extent);
        list.add(shader, &mut uniform.name.to_string(), ty, location).map(drop)
    });
    list.entries
}
