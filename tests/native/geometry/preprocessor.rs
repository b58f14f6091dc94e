//! Directives and macros, seen through the value that they give a uniform.

use wva_translate::{Stage, needs_translation};

use super::{assert_refused, compile, initial_value};

fn value_of(directives: &str, expression: &str) -> f64 {
    initial_value(&format!("{directives}\nuniform int value = {expression};"))[0]
}

#[test]
fn macros_expand_as_in_c() {
    for (directives, expression, expected) in [
        ("#define A 1 + 2", "A * 3", 7.0),
        ("#define A B\n#define B 4", "A", 4.0),
        ("#define F(x, y) (x) * (y)", "F(1 + 1, F(2, 3))", 12.0),
        ("#define F(x) x", "F\n(\nmax(1, 2))", 2.0),
        ("#define F() 5", "F()", 5.0),
        ("#define F (5)", "F", 5.0),
        ("#define F(x) 1 x", "F()", 1.0),
        ("const int F = 3;\n#define F(x) 9", "F", 3.0),
        ("#define F(x) x * 2\n#define G F", "G(4)", 8.0),
        ("#define JOIN(a, b) a ## b\n#define AB 6\n#define A 1", "JOIN(A, B) + JOIN(1, 2) + JOIN(, 1)", 19.0),
        ("#define A 1\n#undef A\n#define A 2\n#define A 2", "A", 2.0),
        ("#define A 1 + \\\r\n 2 // é\r", "A", 3.0),
        ("", "__VERSION__ + __LINE__", 453.0),
        ("#line 70", "__LINE__", 70.0),
        ("#version 150\n#line 70", "__LINE__", 71.0),
    ] {
        assert_eq!(value_of(directives, expression), expected, "{directives}\n{expression}");
    }
}

#[test]
fn a_macro_never_expands_within_itself() {
    let head = "const int a = 1, b = 10;\n#define SAME(x) x\n#define a (a + b)\n#define b (2 * a)";
    for expression in ["a", "SAME(a)", "SAME(SAME(a))"] {
        assert_eq!(value_of(head, expression), 3.0, "{expression}");
    }
    assert_eq!(value_of("#define max(x, y) max(x, y) + 1", "max(max(1, 2), 0)"), 4.0);
}

#[test]
fn conditions_choose_one_branch() {
    for (condition, holds) in [
        ("1 + 2 * 3 == 7 && !(1 > 2)", true),
        ("-1 < 0 && (~0 & 0x10) == 020", true),
        ("defined ONE && defined(ONE) && !defined OTHER", true),
        ("ONE - 1", false),
        ("OTHER", false),
        ("0 && 1 / 0", false),
        ("GL_core_profile && GL_ARB_viewport_array && GL_ARB_shader_viewport_layer_array", true),
        ("defined GL_ES || defined GL_EXT_geometry_shader4", false),
    ] {
        let directives =
            format!("#define ONE 1\n#if {condition}\n#define R 1\n#elif 1\n#define R 0\n#else\n#error\n#endif");
        assert_eq!(value_of(&directives, "R"), f64::from(holds), "{condition}");
    }
    assert_eq!(value_of("#if 0\n#if )\n#else\n#error it's off\n#endif\n#unknown\n#endif", "1"), 1.0);
}

#[test]
fn mistaken_directives_are_refused_at_their_line() {
    for (source, line, words) in [
        ("#version 120", 1, "#version"),
        ("\n#version 310", 2, "#version"),
        ("\n#if 1", 3, "no #endif"),
        ("#endif", 2, "no #if"),
        ("#if 1\n#else\n#else\n#endif", 4, "no #if"),
        ("#if 1 +\n#endif", 2, "invalid condition"),
        ("#define A 1\n#define A 2", 3, "redefined"),
        ("#define GL_A", 2, "GL_A"),
        ("#define F(a,) a", 2, "parameters"),
        ("#define F(a) a\nint b = F(1, 2);", 3, "takes 1"),
        ("#define F(a) a ## +\nint b = F(1);", 3, "one token"),
        ("#include \"other\"", 2, "#include"),
        ("#extension GL_OES_viewport_array : maybe", 2, "maybe"),
    ] {
        assert_refused(Stage::Vertex, source, line, words);
    }
}

#[test]
fn only_foreign_extensions_reach_the_browser() {
    let reaches =
        |name: &str| compile(Stage::Geometry, &format!("#extension {name} : require")).unwrap().contains(name);
    for name in ["GL_ARB_viewport_array", "GL_EXT_geometry_shader4", "GL_ARB_geometry_shader4", "GL_EXT_gpu_shader4"] {
        assert!(!reaches(name), "{name}");
    }
    assert!(reaches("GL_ANGLE_multi_draw") && reaches("GL_ARB_bindless_texture"));
}

#[test]
fn webgl_keeps_the_shaders_that_it_can_read() {
    for (source, is_ours) in [
        ("void main() {}", false),
        ("#version 100", false),
        ("#version 300 es\n#extension GL_OES_viewport_array : require", false),
        ("#version 300 es\n#extension GL_EXT_shader_io_blocks : require", true),
        ("\u{FEFF}#version 300 es", true),
        ("#version 320 es", true),
        ("// é\r\n  #  version 330 core\r\n", true),
    ] {
        assert_eq!(needs_translation(source), is_ours, "{source}");
    }
}
