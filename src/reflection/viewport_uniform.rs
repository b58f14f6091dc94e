//! The declaration of a *viewport uniform*: a name and a type for which each viewport has a value of its own.

/// A float scalar, vector or matrix.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FloatType {
    /// The type as `getActiveUniform` gives it.
    pub gl_enum: u32,
    pub name: &'static str,
    pub columns: usize,
    pub rows: usize,
}

const fn float_type(gl_enum: u32, name: &'static str, columns: usize, rows: usize) -> FloatType {
    FloatType { gl_enum, name, columns, rows }
}

impl FloatType {
    pub const ALL: [Self; 13] = [
        float_type(0x1406, "float", 1, 1),
        float_type(0x8B50, "vec2", 1, 2),
        float_type(0x8B51, "vec3", 1, 3),
        float_type(0x8B52, "vec4", 1, 4),
        float_type(0x8B5A, "mat2", 2, 2),
        float_type(0x8B5B, "mat3", 3, 3),
        float_type(0x8B5C, "mat4", 4, 4),
        float_type(0x8B65, "mat2x3", 2, 3),
        float_type(0x8B66, "mat2x4", 2, 4),
        float_type(0x8B67, "mat3x2", 3, 2),
        float_type(0x8B68, "mat3x4", 3, 4),
        float_type(0x8B69, "mat4x2", 4, 2),
        float_type(0x8B6A, "mat4x3", 4, 3),
    ];

    pub fn from_enum(gl_enum: u32) -> Option<Self> {
        Self::ALL.into_iter().find(|each| each.gl_enum == gl_enum)
    }

    pub fn from_name(name: &str) -> Option<Self> {
        let name = if matches!(name, "mat2x2" | "mat3x3" | "mat4x4") { &name[..4] } else { name };
        Self::ALL.into_iter().find(|each| each.name == name)
    }
}

/// Each column of a value takes one `vec4`. A declaration's vectors follow those of the one before, so the number of
/// vectors says which declarations a program was linked with.
#[derive(Clone, Debug, PartialEq)]
pub struct ViewportUniform {
    pub name: String,
    pub value_type: FloatType,
    /// How many vectors the earlier declarations take for one viewport.
    pub first_vector: usize,
}

impl ViewportUniform {
    /// A set of them fits into a `u32`.
    pub const MAX_COUNT: usize = 32;

    /// How many vectors all of `declared` take for one viewport.
    pub fn vectors_of(declared: &[Self]) -> u8 {
        declared.last().map_or(0, |last| last.first_vector + last.value_type.columns) as u8
    }

    /// The first of `declared`, which take `vectors` for one viewport.
    pub fn within(declared: &[Self], vectors: u8) -> &[Self] {
        &declared[..declared.partition_point(|each| each.first_vector < vectors.into())]
    }

    /// The index of a viewport's first vector among the values of all viewports. Those of one declaration lie together,
    /// so a later declaration moves none.
    pub fn vector_index(&self, viewport: usize, viewport_count: usize) -> usize {
        self.first_vector * viewport_count + viewport * self.value_type.columns
    }
}
