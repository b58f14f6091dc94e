//! What is refused before the browser sees it.

use wva_translate::{Stage, restore_names};

use super::{EMPTY_MAIN, assert_refused, compile, link};

#[test]
fn mistakes_are_named_with_their_line() {
    for (source, line, words) in [
        ("void main() {\nint a = 1\n}", 4, "expected ',' or ';'"),
        ("void main() {\n", 2, "end of the source"),
        ("/*\r\n*/ int a;\r\nfloat a;", 4, "'a' : redefinition"),
        ("#define WRITE gl_InvocationID = 1;\nvoid main() {\nWRITE }", 4, "read-only"),
        ("uniform int a; void set(out int b) {}\nvoid main() { set(a); }", 3, "read-only"),
        ("#line 40\nint gl_Own;", 40, "reserved"),
        ("// é\nint\u{A0}a;", 3, "not ASCII"),
        ("int _wva_copy;", 2, "reserved"),
        ("const int a;", 2, "initializer"),
        ("uniform int a;\nuniform int b = a;", 3, "not constant"),
        ("uniform int a;\nfloat b[a];", 3, "constant integer"),
        ("vec2 a = { 1, 2, 3 };", 2, "wrong number"),
        ("void f() {}\nvoid f() {}", 3, "already has a body"),
        ("int main() {}", 2, "void main()"),
        ("void main() { discard; }", 2, "only a fragment shader"),
        ("in vec4 early[2];\nlayout(triangles) in;", 2, "3 vertices"),
        ("layout(max_vertices = 3) out;\nlayout(max_vertices = 4) out;", 3, "contradicts"),
        ("layout(invocations = 0) in;", 2, "from 1 to 32"),
        ("layout(line_strip) in;", 2, "invalid layout"),
        ("void main() { gl_in.length(); }", 2, "size is known"),
        ("uniform int n; float a[];\nfloat b = a[n];", 3, "only constant indices"),
        ("float a[]; float b = a[3];\nfloat a[3];", 3, "beyond this size"),
        ("void f(float a[]);", 2, "needs a size"),
        ("layout(origin_upper_left) in vec4 a[];", 2, "cannot qualify"),
        ("subroutine(T) void f() {}", 2, "no subroutine type"),
        ("subroutine void T();\nsubroutine(T) void f(int a) {}", 3, "differs from its subroutine type"),
        ("subroutine void T();\nsubroutine(T) void f();", 3, "needs its body"),
        ("subroutine void T(); layout(location = 1) subroutine uniform T a[2],\nb;", 3, "share a number"),
        ("subroutine void T();\nsubroutine uniform T a[1025];", 3, "room for 1024"),
    ] {
        assert_refused(Stage::Geometry, source, line, words);
    }
}

#[test]
fn what_webgl_lacks_is_named() {
    for (source, feature) in [
        ("float a = 1.0lf;", "doubles"),
        ("uniform image2D a;", "images"),
        ("uniform samplerBuffer a;", "samplers of this type"),
        ("uniform atomic_uint a;", "atomic counters"),
        ("float16_t a;", "16 bits"),
        ("float a[2][2];", "arrays of arrays"),
        ("layout(early_fragment_tests) in; void main() { discard; }", "early fragment tests in a shader that discards"),
        ("float a = dFdxFine(1.0);", "fine derivatives"),
        ("bool a = gl_HelperInvocation;", "helper invocations"),
        ("layout(location = 0, index = 1) out vec4 a;", "second colours"),
        ("int a = gl_SampleID;", "each sample"),
        ("uniform sampler2D a; vec4 b = textureGather(a, vec2(0));", "texture gathers"),
        ("uniform sampler2D a; int b = textureQueryLevels(a);", "levels"),
    ] {
        assert_refused(Stage::Fragment, source, 2, feature);
    }
}

#[test]
fn stages_that_do_not_fit_fail_the_link() {
    for (vertex, fragment, words) in [
        ("", "in vec4 a; vec4 b = a;", "no output of the vertex shader"),
        ("out vec3 a;", "in vec4 a; vec4 b = a;", "another type"),
        ("layout(location = 0) out vec4 a;", "layout(location = 1) in vec4 a; vec4 b = a;", "no output"),
        ("out vec4 a[300];", "", "too many components"),
        ("out float a[2];", "in float a[]; float b = a[2];", "another type"),
        ("float f(); float a = f();", "", "'f' : the vertex shader does not define it"),
        ("", "subroutine void T(); subroutine uniform T a;", "no subroutine has its type"),
    ] {
        let log = link(&format!("{vertex} {EMPTY_MAIN}"), None, &format!("{fragment} {EMPTY_MAIN}")).err();
        assert!(log.as_ref().is_some_and(|log| log.contains(words)), "{vertex} {fragment}: {log:?}");
    }
}

#[test]
fn the_user_s_names_can_be_restored() {
    let text = compile(Stage::Geometry, "struct Pair { int x__y; }; Pair _a___b;").unwrap();
    assert!(!text.contains("__"), "{text}");
    assert!(["struct Pair { int x__y; };", "Pair _a___b;"].iter().all(|own| restore_names(&text).contains(own)));
}
