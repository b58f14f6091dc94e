//! The types of GLSL's built-in functions.

use crate::{Base, Scalar, Type};

/// A function's overloads, each as its result, `=` and its parameters.
///
/// `F`, `I`, `U` and `B` are scalars or vectors, all of one size. `f`, `i`, `u` and `b` are scalars, and a digit is a
/// vector of floats. `v` is `void`.
fn overloads(name: &str) -> Option<&'static str> {
    Some(match name {
        "radians" | "degrees" | "sin" | "cos" | "tan" | "asin" | "acos" | "sinh" | "cosh" | "tanh" | "asinh"
        | "acosh" | "atanh" | "exp" | "log" | "exp2" | "log2" | "sqrt" | "inversesqrt" | "floor" | "trunc"
        | "round" | "roundEven" | "ceil" | "fract" | "normalize" | "dFdx" | "dFdy" | "fwidth" => "F=F",
        "noise1" => "f=F",
        "noise2" => "2=F",
        "noise3" => "3=F",
        "noise4" => "4=F",
        "atan" => "F=F F=FF",
        "pow" | "reflect" | "modf" => "F=FF",
        "abs" | "sign" => "F=F I=I",
        "mod" => "F=FF F=Ff",
        "min" | "max" => "F=FF F=Ff I=II I=Ii U=UU U=Uu",
        "clamp" => "F=FFF F=Fff I=III I=Iii U=UUU U=Uuu",
        "mix" => "F=FFF F=FFf F=FFB I=IIB U=UUB B=BBB",
        "step" => "F=FF F=fF",
        "smoothstep" => "F=FFF F=ffF",
        "isnan" | "isinf" => "B=F",
        "floatBitsToInt" => "I=F",
        "floatBitsToUint" => "U=F",
        "intBitsToFloat" => "F=I",
        "uintBitsToFloat" => "F=U",
        "packSnorm2x16" | "packUnorm2x16" | "packHalf2x16" => "u=2",
        "unpackSnorm2x16" | "unpackUnorm2x16" | "unpackHalf2x16" => "2=u",
        "length" => "f=F",
        "distance" | "dot" => "f=FF",
        "cross" => "3=33",
        "faceforward" | "fma" => "F=FFF",
        "refract" => "F=FFf",
        "lessThan" | "lessThanEqual" | "greaterThan" | "greaterThanEqual" => "B=FF B=II B=UU",
        "equal" | "notEqual" => "B=FF B=II B=UU B=BB",
        "any" | "all" => "b=B",
        "not" => "B=B",
        "ldexp" | "frexp" => "F=FI",
        "uaddCarry" | "usubBorrow" => "U=UUU",
        "umulExtended" => "v=UUUU",
        "imulExtended" => "v=IIII",
        "packUnorm4x8" | "packSnorm4x8" => "u=4",
        "unpackUnorm4x8" | "unpackSnorm4x8" => "4=u",
        "bitCount" | "findLSB" | "findMSB" => "I=I I=U",
        "bitfieldReverse" => "I=I U=U",
        "bitfieldExtract" => "I=Iii U=Uii",
        "bitfieldInsert" => "I=IIii U=UUii",
        _ => return None,
    })
}

fn type_of_letter(letter: u8, size: u8) -> Type {
    let scalar = match letter.to_ascii_lowercase() {
        b'i' => Scalar::Int,
        b'u' => Scalar::Uint,
        b'b' => Scalar::Bool,
        _ => Scalar::Float,
    };
    match letter {
        b'v' => Type::VOID,
        b'2'..=b'4' => Type::vector(scalar, letter - b'0'),
        b'A'..=b'Z' => Type::vector(scalar, size),
        _ => Type::vector(scalar, 1),
    }
}

pub struct Signature {
    pub result: Type,
    pub parameters: Vec<Type>,
}

/// The overloads of `name` that may suit `arguments`.
pub fn signatures(name: &str, arguments: &[Type]) -> Vec<Signature> {
    let Some(overloads) = overloads(name) else {
        return texture_signature(name, arguments).or_else(|| matrix_signature(name, arguments)).into_iter().collect();
    };
    let size = arguments.iter().filter_map(|ty| Some(ty.shape()?.2)).max().unwrap_or(1);
    let signature = |letters: &[u8]| Signature {
        result: type_of_letter(letters[0], size),
        parameters: letters[2..].iter().map(|&letter| type_of_letter(letter, size)).collect(),
    };
    overloads.as_bytes().split(|&byte| byte == b' ').map(signature).collect()
}

fn matrix_signature(name: &str, arguments: &[Type]) -> Option<Signature> {
    let (_, columns, rows) = arguments.first()?.shape()?;
    let result = match name {
        "matrixCompMult" | "inverse" => arguments[0],
        "transpose" => Type::matrix(rows, columns),
        "determinant" => Type::FLOAT,
        "outerProduct" => Type::matrix(arguments.get(1)?.shape()?.2, rows),
        _ => return None,
    };
    Some(Signature { result, parameters: arguments.iter().map(|ty| ty.with_scalar(Scalar::Float)).collect() })
}

fn is_texture_function(name: &str) -> bool {
    let plain_name = name.strip_suffix("Offset").unwrap_or(name);
    let variant = plain_name.strip_prefix("textureProj").or(plain_name.strip_prefix("texture"));
    matches!(variant, Some("" | "Lod" | "Grad")) || name == "textureSize" || plain_name == "texelFetch"
}

pub fn is_built_in_function(name: &str) -> bool {
    overloads(name).is_some() || is_texture_function(name) || matrix_signature(name, &[Type::VEC4; 2]).is_some()
}

fn texture_signature(name: &str, arguments: &[Type]) -> Option<Signature> {
    let Base::Sampler(sampler) = arguments.first()?.base else { return None };
    if !is_texture_function(name) {
        return None;
    }
    let result = match sampler.as_bytes()[0] {
        _ if name == "textureSize" => {
            Type::vector(Scalar::Int, if sampler.contains("3D") || sampler.contains("Array") { 3 } else { 2 })
        }
        _ if sampler.ends_with("Shadow") => Type::FLOAT,
        b'i' => Type::vector(Scalar::Int, 4),
        b'u' => Type::vector(Scalar::Uint, 4),
        _ => Type::VEC4,
    };
    let takes_integers = |at: usize| match name {
        "textureSize" | "texelFetch" | "texelFetchOffset" => true,
        "textureOffset" | "textureProjOffset" => at == 2,
        _ => name.ends_with("Offset") && at == arguments.len() - 1,
    };
    let parameter =
        |(at, ty): (usize, &Type)| ty.with_scalar(if takes_integers(at) { Scalar::Int } else { Scalar::Float });
    Some(Signature { result, parameters: arguments.iter().enumerate().map(parameter).collect() })
}

/// Gives a function that has several names the one of GLSL ES 3.00.
pub fn current_name(name: &str) -> &str {
    match name.strip_suffix("ARB").unwrap_or(name) {
        "texture2D" | "texture3D" | "textureCube" | "texture2DArray" => "texture",
        "texture2DLod" | "texture3DLod" | "textureCubeLod" | "texture2DArrayLod" => "textureLod",
        "texture2DGrad" | "texture3DGrad" | "textureCubeGrad" => "textureGrad",
        "texture2DProj" | "texture3DProj" => "textureProj",
        "texture2DProjLod" | "texture3DProjLod" => "textureProjLod",
        "texture2DProjGrad" | "texture3DProjGrad" => "textureProjGrad",
        "dFdxCoarse" => "dFdx",
        "dFdyCoarse" => "dFdy",
        "fwidthCoarse" => "fwidth",
        _ => name,
    }
}

/// Whether GLSL ES 3.00 lacks the function, so that the translation must define it.
pub fn is_supplied(name: &str, result: Type) -> bool {
    matches!(name, "fma" | "ldexp" | "frexp" | "findLSB" | "findMSB" | "uaddCarry" | "usubBorrow")
        || name.ends_with("mulExtended")
        || name.starts_with("bit")
        || name.starts_with("noise")
        || name.ends_with("4x8")
        || (name == "mix" && result.scalar() != Some(Scalar::Float))
}

/// For a built-in function that WebGL2 lacks, the name of the feature that it belongs to.
pub fn unsupported_feature(name: &str) -> Option<&'static str> {
    const FEATURES: [(&str, &str); 15] = [
        ("dFdxFine", "fine derivatives"),
        ("dFdyFine", "fine derivatives"),
        ("fwidthFine", "fine derivatives"),
        ("anyInvocation", "votes among invocations"),
        ("allInvocations", "votes among invocations"),
        ("memoryBarrier", "images"),
        ("textureGather", "texture gathers"),
        ("textureQuery", "queries of a texture's levels"),
        ("interpolateAt", "interpolation functions"),
        ("atomic", "atomic operations"),
        ("imageLoad", "images"),
        ("imageStore", "images"),
        ("packDouble", "doubles"),
        ("unpackDouble", "doubles"),
        ("barrier", "tessellation shaders"),
    ];
    FEATURES.iter().find(|(start, _)| name.starts_with(start)).map(|&(_, feature)| feature)
}
