//! Which of WebGL's calls sets a uniform of each type.

/// The part of the setter's name between `uniform` and `v`. `glsl_type` is a type from `getActiveUniform`.
pub fn setter_infix(glsl_type: u32) -> &'static str {
    match glsl_type {
        0x1405 => "1ui",
        0x1406 => "1f",
        0x8B50 => "2f",
        0x8B51 => "3f",
        0x8B52 => "4f",
        0x8B53 | 0x8B57 => "2i",
        0x8B54 | 0x8B58 => "3i",
        0x8B55 | 0x8B59 => "4i",
        0x8B5A => "Matrix2f",
        0x8B5B => "Matrix3f",
        0x8B5C => "Matrix4f",
        0x8B65 => "Matrix2x3f",
        0x8B66 => "Matrix2x4f",
        0x8B67 => "Matrix3x2f",
        0x8B68 => "Matrix3x4f",
        0x8B69 => "Matrix4x2f",
        0x8B6A => "Matrix4x3f",
        0x8DC6 => "2ui",
        0x8DC7 => "3ui",
        0x8DC8 => "4ui",
        // int, bool and every sampler.
        _ => "1i",
    }
}

/// How many numbers a value of the type has.
pub fn components(glsl_type: u32) -> u32 {
    let product: u32 = setter_infix(glsl_type).chars().filter_map(|letter| letter.to_digit(10)).product();
    // The setter of a square matrix names only one side.
    if (0x8B5A..=0x8B5C).contains(&glsl_type) { product * product } else { product }
}

pub fn is_sampler(glsl_type: u32) -> bool {
    setter_infix(glsl_type) == "1i" && !matches!(glsl_type, 0x1404 | 0x8B56)
}
