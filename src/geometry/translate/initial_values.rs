//! Collects the values of uniform initializers and `layout(binding)`. GLSL ES 3.00 has neither, so GL calls set them
//! after the link.

use wva_language::{Base, Scalar, Shader, Storage, Type};

use crate::print::{Namespace, PublicNames};

#[derive(Debug, PartialEq)]
pub struct InitialValue {
    /// The name as the browser's `getUniformLocation` takes it.
    pub name: String,
    /// The part of the setter's name between `uniform` and `v`, such as `3f`.
    pub setter_infix: String,
    pub components: Vec<f64>,
}

fn setter_infix(base: Base) -> String {
    match base {
        Base::Numeric { scalar, columns: 1, rows } => match scalar {
            Scalar::Float => format!("{rows}f"),
            Scalar::Uint => format!("{rows}ui"),
            Scalar::Int | Scalar::Bool => format!("{rows}i"),
        },
        Base::Numeric { columns, rows, .. } if columns == rows => format!("Matrix{rows}f"),
        Base::Numeric { columns, rows, .. } => format!("Matrix{columns}x{rows}f"),
        _ => "1i".to_owned(),
    }
}

/// Splits structs into their fields, because no single call can set a struct.
fn add(values: &mut Vec<InitialValue>, shader: &Shader, name: String, ty: Type, mut components: &[f64]) {
    let Base::Struct(index) = ty.base else {
        return values.push(InitialValue {
            name,
            setter_infix: setter_infix(ty.base),
            components: components.to_vec(),
        });
    };
    let parts: Vec<(String, Type)> = match ty.length {
        Some(length) => (0..length).map(|at| (format!("{name}[{at}]"), ty.element())).collect(),
        None => shader.structs[index].fields.iter().map(|field| (format!("{name}.{}", field.name), field.ty)).collect(),
    };
    for (name, ty) in parts {
        add(values, shader, name, ty, components.split_off(..shader.components(ty)).unwrap_or_default());
    }
}

/// No context has more texture units or uniform buffer binding points than this.
const MAX_BINDINGS: u32 = 1024;

/// The elements of an array take consecutive bindings.
fn bindings(first: u32, ty: Type) -> impl Iterator<Item = u32> {
    (first..).take(ty.length.unwrap_or(1).min(MAX_BINDINGS) as usize)
}

pub fn of_uniforms(shader: &Shader, names: &PublicNames) -> Vec<InitialValue> {
    let mut values = Vec::new();
    for uniform in shader.declared(Storage::Uniform) {
        let components = match (&uniform.value, uniform.ty.base, uniform.qualities.binding) {
            (Some(value), ..) => value.clone(),
            (None, Base::Sampler(_), Some(first)) => bindings(first, uniform.ty).map(f64::from).collect(),
            _ => continue,
        };
        add(&mut values, shader, uniform.name.to_string(), uniform.ty, &components);
    }
    values.iter_mut().for_each(|value| value.name = names.real(Namespace::Uniform, &value.name));
    values
}

pub fn of_blocks(shader: &Shader, names: &PublicNames) -> Vec<(String, u32)> {
    let mut all = Vec::new();
    for uniform in shader.declared(Storage::Uniform) {
        let (Some(block), Some(first)) = (uniform.block, uniform.qualities.binding) else { continue };
        let name = names.real(Namespace::Block, &shader.structs[block].name);
        if uniform.is_block_instance() && uniform.ty.length.is_some() {
            all.extend(bindings(first, uniform.ty).map(|binding| (format!("{name}[{}]", binding - first), binding)));
        } else {
            all.push((name, first));
        }
    }
    all.dedup();
    all
}
