//! No source overflows the stack, or takes work or memory out of proportion to its length.

use wva_language::{MAX_NESTING, MAX_SOURCE_LENGTH};
use wva_translate::{Method, Stage};

use super::{EMPTY_MAIN, assert_refused, compile, link};

const LAYOUT: &str = "layout(points) in; layout(points, max_vertices = 8) out;";

fn numbered(count: usize, each: impl Fn(usize) -> String) -> String {
    (0..count).map(each).collect()
}

fn method(code: &str) -> Result<Method, String> {
    link(EMPTY_MAIN, Some(&format!("{LAYOUT}\n{code}")), EMPTY_MAIN).map(|linked| linked.geometry.unwrap().method)
}

/// The page's check of the wasm's stack reads the same file.
fn nestings(depth: usize) -> impl Iterator<Item = (&'static str, String)> {
    include_str!("nestings.txt").lines().filter(|line| !line.starts_with("//")).map(move |line| {
        let parts: Vec<&str> = line.split('|').collect();
        let repeated =
            |part: &str| numbered(depth, |at| part.replace('@', &at.to_string()).replace('$', &(at + 1).to_string()));
        (line, [parts[0], &repeated(parts[1]), parts[2], &repeated(parts[3]), parts[4]].concat().replace("\\n", "\n"))
    })
}

#[test]
fn each_kind_of_nesting_is_taken_up_to_a_depth() {
    // An unoptimized build has far larger frames than the wasm.
    std::thread::Builder::new().stack_size(8 << 20).spawn(try_nestings).unwrap().join().unwrap();
}

fn try_nestings() {
    for (kind, code) in nestings(MAX_NESTING / 2 - 4) {
        assert_eq!(method(&code).err(), None, "{kind}");
    }
    for (kind, code) in nestings(MAX_NESTING + 1).chain(nestings(10_000)) {
        let log = method(&code).expect_err(kind);
        assert!(log.contains("nested too deeply") || log.contains("macros may expand"), "{kind}: {log}");
    }
}

#[test]
fn a_source_may_be_as_long_as_stated() {
    let padded = |length: usize| format!("#version 450\n{}", " ".repeat(length - 13));
    assert!(compile(Stage::Vertex, &padded(MAX_SOURCE_LENGTH)).is_ok());
    assert_refused(Stage::Vertex, &padded(MAX_SOURCE_LENGTH + 1), 1, "too long");
}

#[test]
fn macros_that_multiply_are_refused() {
    let doubling = numbered(60, |at| format!("#define M{} M{at} M{at}\n", at + 1));
    assert_refused(Stage::Vertex, &format!("#define M0\n{doubling}M60"), 63, "macros may expand");
    for body in ["x x", "JOIN(x, x)"] {
        let calls = format!("{}a{}", "F(".repeat(60), ")".repeat(60));
        let source = format!("#define JOIN(a, b) a ## b\n#define F(x) {body}\n{calls}");
        assert_refused(Stage::Vertex, &source, 4, "macros may expand");
    }
}

#[test]
fn what_each_use_would_repeat_is_bounded() {
    let list = |count: usize, item: &str| numbered(count, |at| format!("{item}{at}, ")) + item;
    let name = "n".repeat(1000);
    for (source, words) in [
        (format!("int {name}{name};"), "1024 characters"),
        (format!("void f({});", list(256, "int a")), "parameters"),
        (numbered(300, |at| format!("void f(int a[{}]);", at + 1)), "overloads"),
        (format!("struct S {{ int {}; }};", list(5000, "a")), "members"),
        ("mat4 a[100000];".to_owned(), "components"),
        ("struct A { mat4 a[1000]; }; struct B { A a[60], b[60]; };".to_owned(), "components"),
        (
            format!("const mat4 m = mat4(1); uniform vec4 a = vec4(m{});", ", m".repeat(5000)),
            "too large to be worked out",
        ),
    ] {
        assert_refused(Stage::Vertex, &source, 2, words);
    }
    let with_maps = |code: &str| format!("uniform sampler2D maps[32]; uniform int n; void main() {{ {code} }}");
    let lookups = |depth: usize| format!("{}vec2(0){};", "texture(maps[n], ".repeat(depth), ").xy".repeat(depth));
    assert_refused(Stage::Vertex, &with_maps(&lookups(3)), 2, "1024 combinations");
    assert_refused(Stage::Vertex, &with_maps(&lookups(2).repeat(1000)), 1, "translation is too long");
    let one_index =
        "void f(sampler2D a, sampler2D b, sampler2D c) {}".to_owned() + &with_maps("f(maps[n], maps[n], maps[n]);");
    assert_eq!(compile(Stage::Vertex, &one_index).unwrap().matches("maps[31]").count(), 3);
}

#[test]
fn long_chains_need_no_stack() {
    let macros = numbered(10_000, |at| format!("#define M{} M{at}\n", at + 1));
    let code = format!("#define M0 EmitVertex();\n{macros}void main() {{ M10000 }}");
    assert_eq!(method(&code), Ok(Method::Copy { copies: 1 }));
    let code = format!("#if 0{}\nvoid main() {{ {} }}\n#endif", " + 1".repeat(10_000), ";".repeat(10_000));
    assert_eq!(method(&code), Ok(Method::Fetch { primitives: 0 }));
    let code = format!("uniform bool a; void main() {{ {} EndPrimitive(); }}", "if (a) {} else ".repeat(10_000));
    assert_eq!(method(&code), Ok(Method::Fetch { primitives: 0 }));
}

#[test]
fn an_analysis_gives_up_on_calls_without_end() {
    let chain = |count: usize, calls: usize, last: &str| {
        let functions = numbered(count, |at| format!("void f{}() {{ {} }}", at + 1, format!("f{at}();").repeat(calls)));
        format!("void f0() {{ {last} }} {functions} void main() {{ f{count}(); EmitVertex(); }}")
    };
    let recursion = "void f() { f(); } void main() { f(); EmitVertex(); }".to_owned();
    for code in [chain(5000, 1, ""), chain(40, 2, "EndPrimitive();"), recursion] {
        assert_eq!(method(&code), Ok(Method::Fetch { primitives: 8 }));
    }
    // Functions that emit nothing are read once each.
    assert_eq!(method(&chain(40, 2, "")), Ok(Method::Fetch { primitives: 1 }));
}
