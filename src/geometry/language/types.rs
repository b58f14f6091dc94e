//! GLSL's types.

/// From `Int` on, each scalar type converts implicitly to the later ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Scalar {
    Bool,
    Int,
    Uint,
    Float,
}

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub enum Base {
    Void,
    /// The type of an invalid expression.
    Unknown,
    /// A scalar or a vector has one column.
    Numeric {
        scalar: Scalar,
        columns: u8,
        rows: u8,
    },
    /// One of `SAMPLERS`.
    Sampler(&'static str),
    /// An index into the shader's `structs`.
    Struct(usize),
}

/// Every sampler type that WebGL2 has.
pub const SAMPLERS: [&str; 15] = [
    "sampler2D",
    "sampler3D",
    "samplerCube",
    "sampler2DArray",
    "sampler2DShadow",
    "samplerCubeShadow",
    "sampler2DArrayShadow",
    "isampler2D",
    "isampler3D",
    "isamplerCube",
    "isampler2DArray",
    "usampler2D",
    "usampler3D",
    "usamplerCube",
    "usampler2DArray",
];

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub struct Type {
    pub base: Base,
    /// The length, if this is an array. It is 0 while the array has no size.
    pub length: Option<u32>,
}

impl Type {
    pub const VOID: Self = Self::of(Base::Void);
    pub const UNKNOWN: Self = Self::of(Base::Unknown);
    pub const BOOL: Self = Self::vector(Scalar::Bool, 1);
    pub const INT: Self = Self::vector(Scalar::Int, 1);
    pub const FLOAT: Self = Self::vector(Scalar::Float, 1);
    pub const VEC4: Self = Self::vector(Scalar::Float, 4);

    pub const fn of(base: Base) -> Self {
        Self { base, length: None }
    }

    pub const fn vector(scalar: Scalar, rows: u8) -> Self {
        Self::of(Base::Numeric { scalar, columns: 1, rows })
    }

    pub const fn matrix(columns: u8, rows: u8) -> Self {
        Self::of(Base::Numeric { scalar: Scalar::Float, columns, rows })
    }

    pub const fn array(self, length: u32) -> Self {
        Self { length: Some(length), ..self }
    }

    pub const fn element(self) -> Self {
        Self::of(self.base)
    }

    /// The type of a variable that is declared as both, of which one may lack its size.
    pub fn merged_with(self, other: Self) -> Option<Self> {
        let may_take_size = |ty: Self, from: Self| ty.length == Some(0) && from.length.is_some();
        let fits = self.length == other.length || may_take_size(self, other) || may_take_size(other, self);
        (self.base == other.base && fits).then_some(Self { length: self.length.max(other.length), ..self })
    }

    /// The type that a keyword names.
    pub fn named(word: &str) -> Option<Self> {
        let size = |digit: &u8| digit - b'0';
        Some(match word.as_bytes() {
            b"void" => Self::VOID,
            b"bool" => Self::BOOL,
            b"int" => Self::INT,
            b"uint" => Self::vector(Scalar::Uint, 1),
            b"float" => Self::FLOAT,
            [prefix @ .., b'v', b'e', b'c', rows @ b'2'..=b'4'] => {
                let scalar = match prefix {
                    b"" => Scalar::Float,
                    b"b" => Scalar::Bool,
                    b"i" => Scalar::Int,
                    b"u" => Scalar::Uint,
                    _ => return None,
                };
                Self::vector(scalar, size(rows))
            }
            [b'm', b'a', b't', side @ b'2'..=b'4'] => Self::matrix(size(side), size(side)),
            [b'm', b'a', b't', columns @ b'2'..=b'4', b'x', rows @ b'2'..=b'4'] => {
                Self::matrix(size(columns), size(rows))
            }
            [b's', b'a', ..] | [_, b's', b'a', ..] => {
                Self::of(Base::Sampler(SAMPLERS.iter().find(|name| **name == word)?))
            }
            _ => return None,
        })
    }

    /// The scalar, the columns and the rows of anything numeric that is no array.
    pub fn shape(self) -> Option<(Scalar, u8, u8)> {
        match self {
            Self { base: Base::Numeric { scalar, columns, rows }, length: None } => Some((scalar, columns, rows)),
            _ => None,
        }
    }

    pub fn scalar(self) -> Option<Scalar> {
        Some(self.shape()?.0)
    }

    pub fn with_scalar(self, scalar: Scalar) -> Self {
        self.shape().map_or(self, |(_, columns, rows)| Self::of(Base::Numeric { scalar, columns, rows }))
    }

    /// Whether desktop GLSL converts it implicitly.
    pub fn converts_to(self, wanted: Self) -> bool {
        matches!((self.scalar(), wanted.scalar()), (Some(from), Some(to))
            if from != Scalar::Bool && from < to && self.with_scalar(to) == wanted)
    }

    /// The type of `value[i]`.
    pub fn indexed(self) -> Self {
        match self.shape() {
            Some((scalar, 1, _)) => Self::vector(scalar, 1),
            Some((scalar, _, rows)) => Self::vector(scalar, rows),
            None if self.length.is_some() => self.element(),
            None => Self::UNKNOWN,
        }
    }

    /// The answer of `value.length()`.
    pub fn count(self) -> Option<u32> {
        match self.shape() {
            Some((_, 1, 1)) => None,
            Some((_, 1, count) | (_, count, _)) => Some(count.into()),
            None => self.length.filter(|&length| length > 0),
        }
    }
}

impl Base {
    /// `None` for a struct.
    pub fn keyword(self) -> Option<String> {
        Some(match self {
            Self::Void | Self::Unknown => "void".to_owned(),
            Self::Numeric { scalar, columns: 1, rows: 1 } => {
                ["bool", "int", "uint", "float"][scalar as usize].to_owned()
            }
            Self::Numeric { scalar, columns: 1, rows } => format!("{}vec{rows}", ["b", "i", "u", ""][scalar as usize]),
            Self::Numeric { columns, rows, .. } if columns == rows => format!("mat{rows}"),
            Self::Numeric { columns, rows, .. } => format!("mat{columns}x{rows}"),
            Self::Sampler(name) => name.to_owned(),
            Self::Struct(_) => return None,
        })
    }
}

/// Whether any version of GLSL has a type of this name.
pub fn is_type_keyword(word: &str) -> bool {
    Type::named(word).is_some() || unsupported_feature(word).is_some()
}

/// For a type that WebGL2 lacks, the name of the feature that it belongs to.
pub fn unsupported_feature(word: &str) -> Option<&'static str> {
    let is_of = |family: &str| {
        let shape = ["", "i", "u"].iter().find_map(|prefix| word.strip_prefix(prefix)?.strip_prefix(family));
        shape.is_some_and(|shape| ["1D", "2D", "3D", "Cube", "Buffer"].iter().any(|start| shape.starts_with(start)))
    };
    match word.as_bytes() {
        b"double" | [b'd', b'v', b'e', b'c', b'2'..=b'4'] | [b'd', b'm', b'a', b't', b'2'..=b'4', ..] => {
            Some("doubles")
        }
        b"float16_t" | [b'f', b'1', b'6', b'v' | b'm', ..] => Some("floats of 16 bits"),
        b"int64_t" | b"uint64_t" | [b'i' | b'u', b'6', b'4', b'v', b'e', b'c', _] => Some("integers of 64 bits"),
        b"atomic_uint" => Some("atomic counters"),
        [b'i' | b'u' | b's', ..] if is_of("image") => Some("images"),
        [b'i' | b'u' | b's', ..] if is_of("sampler") => Some("samplers of this type"),
        _ => None,
    }
}
