//! Variables and members, and their qualifiers.

use crate::{Base, Name, Type};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Storage {
    /// A local variable or a parameter.
    #[default]
    Local,
    Global,
    Uniform,
    In,
    Out,
    /// A subroutine uniform, as an `int` that holds the index of its subroutine.
    Subroutine,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Interpolation {
    #[default]
    Smooth,
    Flat,
    NoPerspective,
}

/// The qualifiers that a variable or a block's member keeps.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct VariableQualifiers {
    pub interpolation: Interpolation,
    pub is_centroid: bool,
    pub is_invariant: bool,
    pub is_precise: bool,
    pub is_row_major: bool,
    pub location: Option<u32>,
    pub binding: Option<u32>,
}

impl VariableQualifiers {
    /// Takes over the qualifiers that a later declaration may add to any variable.
    pub fn add_guarantees(&mut self, later: Self) {
        self.is_invariant |= later.is_invariant;
        self.is_precise |= later.is_precise;
    }
}

/// What the code says of an array's size.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    /// How many elements the code may reach. It is kept only for built-in arrays, and those without a size.
    pub used_length: u32,
    /// Whether the array has taken its size from that.
    pub is_implicit: bool,
}

pub struct Variable {
    /// Its own index in the `Shader`.
    pub index: usize,
    pub name: Name,
    pub ty: Type,
    pub line: u32,
    pub storage: Storage,
    pub qualities: VariableQualifiers,
    /// The index in `structs` of the interface block that this variable is an instance or a member of.
    pub block: Option<usize>,
    /// Whether it may stand in a constant expression.
    pub is_constant: bool,
    pub is_read_only: bool,
    /// The components of a constant, where they are known, or of a uniform's initializer.
    pub value: Option<Vec<f64>>,
    pub is_used: bool,
    /// How many places in the code change it, other than its initializer.
    pub writes: u32,
    pub extent: Extent,
}

impl Variable {
    pub fn new(name: Name, ty: Type, line: u32, storage: Storage) -> Self {
        Self {
            index: 0,
            name,
            ty,
            line,
            storage,
            qualities: VariableQualifiers::default(),
            block: None,
            is_constant: false,
            is_read_only: matches!(storage, Storage::In | Storage::Uniform | Storage::Subroutine),
            value: None,
            is_used: false,
            writes: 0,
            extent: Extent::default(),
        }
    }

    pub fn is_built_in(&self) -> bool {
        self.name.starts_with("gl_")
    }

    pub fn is_block_instance(&self) -> bool {
        self.block.is_some_and(|block| self.ty.base == Base::Struct(block))
    }
}

#[derive(Clone)]
pub struct Field {
    pub name: Name,
    pub ty: Type,
    pub line: u32,
    pub qualities: VariableQualifiers,
    pub extent: Extent,
}

impl Field {
    pub fn new(name: Name, ty: Type, line: u32, qualities: VariableQualifiers) -> Self {
        Self { name, ty, line, qualities, extent: Extent::default() }
    }
}
