//! Appends the `main` that calls the user's, so that it runs after any early return.
//!
//! The appended code calls no built-in function, since a user's global may hide one.

use wva_variant::Method;

use crate::lexer::{Kind, Lexer};
use crate::template::{Template, shader};
use crate::{ShaderScan, Stage};

fn added_code(template: Template, viewport_count: usize) -> String {
    let mut code = String::from("precision highp float;\nprecision highp int;\n");
    let (variant, is_vertex) = (template.key.wrapper, template.stage == Stage::Vertex);
    if is_vertex {
        code += &format!("const int _wva_VIEWS_LENGTH = {};\n", variant.views_vectors());
    }
    if is_vertex && variant.knows_layers() {
        code += &format!("const int _wva_LAYERS_VECTOR = {};\n", variant.layers_vector());
    }
    if variant.in_block {
        code += &format!("const int _wva_TABLE_LENGTH = {};\n", variant.block_vectors(viewport_count));
    }
    if is_vertex && variant.has_table() {
        let (list, rows, stride) = (variant.list_vectors(), variant.rows, variant.row_vectors());
        let first_row = if variant.in_block { 0 } else { variant.header_vectors() };
        code += &format!(
            "const int _wva_LIST_LENGTH = {list}, _wva_ROWS = {rows}, _wva_FIRST_ROW = {first_row}, _wva_ROW_STRIDE = {stride};\n"
        );
    }
    template.append(&mut code, shader!("block.glsl"));
    if is_vertex {
        template.append(&mut code, shader!("vertex_shared.glsl"));
    }
    if let Some(uniforms) = template.uniforms {
        code += &uniforms.load_function();
    }
    let main = match template.stage {
        Stage::Fragment => shader!("fragment.glsl"),
        Stage::Vertex if variant.has_table() => shader!("vertex_table.glsl"),
        Stage::Vertex => shader!("vertex_single.glsl"),
    };
    template.append(&mut code, main);
    code
}

pub fn append_main(text: &mut String, scan: &ShaderScan, template: Template, viewport_count: usize) {
    if template.key.wrapper.method == Method::AsWritten {
        return;
    }
    let code = added_code(template, viewport_count);
    // The space keeps a backslash at the end of the source from swallowing the line break.
    text.push_str(" \n");
    undefine_clashing_macros(text, scan, &code);
    text.push_str(&code);
    if scan.is_tail_in_comment {
        text.push_str("//");
    }
}

fn undefine_clashing_macros(text: &mut String, scan: &ShaderScan, code: &str) {
    if scan.macros.is_empty() {
        return;
    }
    let mut words = Vec::new();
    for token in Lexer::new(code) {
        if token.kind == Kind::Word && !words.contains(&token.word) {
            words.push(token.word);
        }
    }
    for name in &scan.macros {
        if words.contains(name) {
            words.retain(|word| word != name);
            *text += &format!("#undef {name}\n");
        }
    }
}
