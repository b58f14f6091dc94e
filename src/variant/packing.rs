//! Packs plain structs into floats, and describes their fields, so that the build can generate GLSL that unpacks them.

pub type Vec2 = [f32; 2];
pub type Vec3 = [f32; 3];
pub type Vec4 = [f32; 4];
pub type Mat4 = [f32; 16];

/// A value that is kept as floats in an array of `vec4`.
pub trait Packed: Sized {
    const GLSL_TYPE: &str;
    const FLOATS: usize;
    const VECTORS: usize = Self::FLOATS.div_ceil(4);

    fn pack(&self, out: &mut Vec<f32>);
    /// Takes the value off the front of `floats`, as the shader would.
    fn unpack(floats: &mut &[f32]) -> Self;
}

pub struct GlslField {
    pub name: &'static str,
    pub glsl_type: &'static str,
    pub floats: usize,
}

pub struct GlslStruct {
    pub name: &'static str,
    pub fields: &'static [GlslField],
}

pub struct GlslEnum {
    pub name: &'static str,
    /// The variants' names, in the order of their values.
    pub variants: &'static [&'static str],
}

/// Each type comes with its GLSL name, its size, and its conversions to and from an array of floats.
macro_rules! packed_values {
    ($($type:ty: $glsl:literal, $floats:literal, $pack:expr, $unpack:expr;)*) => {$(
        impl $crate::Packed for $type {
            const GLSL_TYPE: &str = $glsl;
            const FLOATS: usize = $floats;

            fn pack(&self, out: &mut Vec<f32>) {
                let pack: fn(Self) -> [f32; $floats] = $pack;
                out.extend_from_slice(&pack(*self));
            }

            fn unpack(floats: &mut &[f32]) -> Self {
                let unpack: fn([f32; $floats]) -> Self = $unpack;
                let (own, rest) = floats.split_first_chunk().expect("the array must hold the whole value");
                *floats = rest;
                unpack(*own)
            }
        }
    )*};
}

packed_values! {
    bool: "bool", 1, |value| [value.into()], |[float]| float != 0.0;
    i32: "int", 1, |value| [value as f32], |[float]| float as i32;
    f32: "float", 1, |value| [value], |[float]| float;
    Vec2: "vec2", 2, |value| value, |floats| floats;
    Vec3: "vec3", 3, |value| value, |floats| floats;
    Vec4: "vec4", 4, |value| value, |floats| floats;
    Mat4: "mat4", 16, |value| value, |floats| floats;
}

/// Defines the enums, and `ENUMS`, which describes them.
macro_rules! glsl_enums {
    ($($(#[$doc:meta])* pub enum $name:ident { $($variant:ident),* })*) => {
        $(
            $(#[$doc])*
            #[derive(Clone, Copy, Debug, PartialEq)]
            pub enum $name { $($variant),* }

            $crate::packing::packed_values! {
                $name: "int", 1, |value| [f32::from(value as u8)], |[float]| [$(Self::$variant),*][float as usize];
            }
        )*

        pub const ENUMS: &[$crate::GlslEnum] =
            &[$($crate::GlslEnum { name: stringify!($name), variants: &[$(stringify!($variant)),*] }),*];
    };
}

/// Defines the structs, and `STRUCTS`, which describes them.
macro_rules! glsl_structs {
    ($($(#[$doc:meta])* pub struct $name:ident { $($(#[$field_doc:meta])* $field:ident: $type:ty,)* })*) => {
        $(
            $(#[$doc])*
            #[derive(Clone, Copy, Debug, PartialEq)]
            pub struct $name { $($(#[$field_doc])* pub $field: $type,)* }

            impl $crate::Packed for $name {
                const GLSL_TYPE: &str = stringify!($name);
                const FLOATS: usize = 0 $(+ <$type as $crate::Packed>::FLOATS)*;

                fn pack(&self, out: &mut Vec<f32>) {
                    $(self.$field.pack(out);)*
                }

                fn unpack(floats: &mut &[f32]) -> Self {
                    Self { $($field: $crate::Packed::unpack(floats)),* }
                }
            }
        )*

        pub const STRUCTS: &[$crate::GlslStruct] = &[$($crate::GlslStruct {
            name: stringify!($name),
            fields: &[$($crate::GlslField {
                name: stringify!($field),
                glsl_type: <$type as $crate::Packed>::GLSL_TYPE,
                floats: <$type as $crate::Packed>::FLOATS,
            }),*],
        }),*];
    };
}

pub(crate) use {glsl_enums, glsl_structs, packed_values};
