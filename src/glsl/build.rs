//! Prepares `shaders/*.glsl` for embedding in the wasm. It drops their comments, and replaces each `#include <Name>`
//! with the GLSL for that type of `wva_variant::layout`.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use wva_variant::layout::{CONSTANTS, ENUMS, ListHeader, STRUCTS};
use wva_variant::{GlslEnum, GlslStruct};

/// `Placing::Points` becomes the constant `_wva_Placing_Points`.
fn enum_code(GlslEnum { name, variants }: &GlslEnum) -> String {
    let constant = |(number, variant)| format!("const int _wva_{name}_{variant} = {number};\n");
    variants.iter().enumerate().map(constant).collect()
}

/// The GLSL expressions that read `count` floats of a struct, starting at its float number `first`.
fn floats(first: usize, count: usize) -> Vec<String> {
    let vector = |float: usize| format!("array[at + {}]", float / 4);
    if first.is_multiple_of(4) && count.is_multiple_of(4) {
        return (first..first + count).step_by(4).map(vector).collect();
    }
    let swizzle = "xyzw".get(first % 4..first % 4 + count).expect("a field must not straddle two vectors");
    vec![format!("{}.{swizzle}", vector(first))]
}

/// `Row` becomes the struct `_wva_Row` and `_wva_readRow(array, at)`. The reader is a macro, so that a constant index
/// stays constant.
fn struct_code(GlslStruct { name, fields }: &GlslStruct) -> String {
    let (mut members, mut values, mut size) = (String::new(), Vec::new(), 0);
    for field in *fields {
        members += &format!(" {} {};", field.glsl_type, field.name);
        values.push(format!("{}({})", field.glsl_type, floats(size, field.floats).join(", ")));
        size += field.floats;
    }
    assert!(size.is_multiple_of(4), "{name} must fill whole vectors");
    format!(
        "struct _wva_{name} {{{members} }};\n\
         const int _wva_{name}_VECTORS = {};\n\
         #define _wva_read{name}(array, at) _wva_{name}({})\n",
        size / 4,
        values.join(", ")
    )
}

/// The struct `_wva_ListHeader`, and `_wva_readListHeader(bits)`.
fn list_header_code() -> String {
    let (mut members, mut values, mut shift) = (String::new(), Vec::new(), 0);
    for (name, glsl_type, width) in ListHeader::FIELDS {
        members += &format!(" {glsl_type} {name};");
        values.push(format!("{glsl_type}(bits >> {shift} & {}u)", (1 << width) - 1));
        shift += width;
    }
    let values = values.join(", ");
    format!("struct _wva_ListHeader {{{members} }};\n#define _wva_readListHeader(bits) _wva_ListHeader({values})\n")
}

fn included(name: &str) -> String {
    if name == "ListHeader" {
        return list_header_code();
    }
    let of_enum = ENUMS.iter().find(|each| each.name == name).map(enum_code);
    let of_struct = STRUCTS.iter().find(|each| each.name == name).map(struct_code);
    let constant =
        CONSTANTS.iter().find(|each| each.0 == name).map(|each| format!("const int _wva_{name} = {};\n", each.1));
    of_enum.or(of_struct).or(constant).unwrap_or_else(|| panic!("the layout has no {name}"))
}

fn preprocess_line(line: &str) -> String {
    match line.trim_start() {
        code if code.is_empty() || code.starts_with("//") => String::new(),
        code => match code.strip_prefix("#include <").and_then(|rest| rest.strip_suffix('>')) {
            Some(name) => included(name),
            None => format!("{line}\n"),
        },
    }
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=shaders");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for entry in Path::new("shaders").read_dir()? {
        let entry = entry?;
        fs::write(
            out.join(entry.file_name()),
            fs::read_to_string(entry.path())?.lines().map(preprocess_line).collect::<String>(),
        )?;
    }
    Ok(())
}
