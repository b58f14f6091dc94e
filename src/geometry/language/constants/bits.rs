//! The built-in functions that work on the bits of constants.

use half::f16;

use crate::Scalar;

fn bits_of(number: f64) -> u32 {
    number as i64 as u32
}

/// One component of a function's result. `scalar` is the type of the first argument.
pub fn call(name: &str, scalar: Scalar, arguments: &[f64]) -> Option<f64> {
    let (first, is_signed) = (bits_of(arguments[0]), scalar == Scalar::Int);
    let mask = |bits: f64| u32::MAX.checked_shr(32_u32.wrapping_sub(bits_of(bits))).unwrap_or(0);
    let result = match (name, arguments) {
        ("floatBitsToInt" | "floatBitsToUint", &[x]) => (x as f32).to_bits(),
        ("intBitsToFloat" | "uintBitsToFloat", _) => return Some(f32::from_bits(first).into()),
        ("bitCount", _) => first.count_ones(),
        ("bitfieldReverse", _) => first.reverse_bits(),
        ("findLSB", _) if first == 0 => u32::MAX,
        ("findLSB", _) => first.trailing_zeros(),
        ("findMSB", &[x]) => (if x < 0.0 { !first } else { first }).checked_ilog2().unwrap_or(u32::MAX),
        ("bitfieldExtract", &[_, offset, bits]) => {
            let field = first.wrapping_shr(bits_of(offset)) & mask(bits);
            let is_negative = is_signed && field > mask(bits) >> 1;
            if is_negative { field | !mask(bits) } else { field }
        }
        ("bitfieldInsert", &[_, inserted, offset, bits]) => {
            let shifted = |bits: u32| bits.wrapping_shl(bits_of(offset));
            first & !shifted(mask(bits)) | shifted(bits_of(inserted) & mask(bits))
        }
        _ => return None,
    };
    Some(result.into())
}

/// Carries out one of the `pack…` and `unpack…` functions.
pub fn pack(name: &str, operand: &[f64]) -> Option<Vec<f64>> {
    let (prefix, rest) = name.split_once("pack")?;
    let (format, width) = rest.strip_suffix("2x16").zip(Some(16)).or(rest.strip_suffix("4x8").zip(Some(8)))?;
    let mask = u32::MAX >> (32 - width);
    let (least, scale) = if format == "Snorm" { (-1.0, f64::from(mask >> 1)) } else { (0.0, f64::from(mask)) };
    let encode = |x: f64| match format {
        "Half" => f16::from_f64(x).to_bits().into(),
        _ => bits_of((x.clamp(least, 1.0) * scale).round_ties_even()) & mask,
    };
    let decode = |bits: u32| match format {
        "Half" => f16::from_bits(bits as u16).to_f64(),
        "Snorm" => (f64::from((bits << (32 - width)) as i32 >> (32 - width)) / scale).max(least),
        _ => f64::from(bits) / scale,
    };
    let shifts = (0..32).step_by(width);
    Some(match prefix {
        "" => vec![operand.iter().zip(shifts).map(|(&x, shift)| encode(x) << shift).sum::<u32>().into()],
        _ => shifts.map(|shift| decode(bits_of(operand[0]) >> shift & mask)).collect(),
    })
}
