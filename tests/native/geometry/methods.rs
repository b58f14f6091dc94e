//! Which geometry shaders copy, and how many primitives the others may emit.

use proptest::prelude::*;
use wva_translate::Method;

use super::{EMPTY_MAIN, link};

const ONCE: &str = "layout(triangles) in; layout(triangle_strip, max_vertices = 3) out;";
const INVOKED: &str = "layout(triangles, invocations = 4) in; layout(triangle_strip, max_vertices = 3) out;";
const LOOPED: &str = "layout(triangles) in; layout(triangle_strip, max_vertices = 12) out;";
const POINTS: &str = "layout(points) in; layout(points, max_vertices = 1) out;";
const LINES: &str = "layout(lines) in; layout(line_strip, max_vertices = 2) out;";

const HEAD: &str = "
    #define EACH(more) for (int i = 0; i < gl_in.length(); i++) { gl_Position = gl_in[i].gl_Position; more; EmitVertex(); }
    #define VIEWS(bound, more) for (int v = 0; bound; v++) { gl_ViewportIndex = v; more; EndPrimitive(); }
    #define ROUTE gl_ViewportIndex = gl_InvocationID
    uniform int n; uniform bool on; uniform mat4 m[4];
    in vec4 shade[]; out vec4 colour; vec4 total;
    void corner(int at) { gl_Position = gl_in[at].gl_Position; EmitVertex(); }
    void add(inout vec4 sum) { sum += 1.0; }
    vec4 count() { return total += 1.0; }
    void maybe(vec4 value) { if (value.x > 0.0) return; colour = value; }";

fn method_after(vertex: &str, layout: &str, main: &str) -> Method {
    let geometry = format!("{layout} {HEAD} void main() {{ {main} }}");
    let linked = link(&format!("out vec4 shade; {vertex}"), Some(&geometry), EMPTY_MAIN);
    linked.unwrap_or_else(|log| panic!("{main}\n{log}")).geometry.unwrap().method
}

fn method(layout: &str, main: &str) -> Method {
    method_after(EMPTY_MAIN, layout, main)
}

#[test]
fn shaders_that_only_copy_need_no_texture() {
    for (layout, main, copies) in [
        (ONCE, "EACH(colour = shade[i])", 1),
        (ONCE, "gl_ViewportIndex = n; corner(0); corner(1); corner(2); EndPrimitive();", 1),
        (ONCE, "if (on) return; EACH(if (on) colour = shade[i]; else colour = vec4(n))", 1),
        (POINTS, "gl_Position = gl_in[0].gl_Position; EmitVertex(); EndPrimitive();", 1),
        (LINES, "EACH(gl_ViewportIndex = n + 1)", 1),
        (INVOKED, "EACH(ROUTE; gl_Position = m[gl_InvocationID] * gl_Position)", 4),
        (INVOKED, "int view = gl_InvocationID; gl_ViewportIndex = view; if (view < n) EACH()", 4),
        (INVOKED, "ROUTE; for (uint i = 0u; i <= 2u; i += 1u) corner(int(i));", 4),
        (INVOKED, "EACH(ROUTE; vec4 own = shade[i]; add(own); colour = own)", 4),
        (INVOKED, "EACH(gl_Layer = gl_InvocationID)", 4),
        (INVOKED, "EACH(ROUTE; gl_Layer = gl_InvocationID)", 4),
        (INVOKED, "EACH(ROUTE; gl_Layer = n)", 4),
        (LOOPED, "for (int f = 0; f < 4; f++) { gl_Layer = f; EACH() EndPrimitive(); }", 4),
        (LOOPED, "VIEWS(v < 3, EACH())", 3),
        (LOOPED, "VIEWS(v <= 1, corner(0); corner(1); corner(2))", 2),
        (LOOPED, "VIEWS(v < 9, EACH())", 4),
        (LOOPED, "VIEWS(v < n, EACH())", 4),
        (LOOPED, "VIEWS(v < 4, if (v != n) EACH())", 4),
    ] {
        assert_eq!(method(layout, main), Method::Copy { copies }, "{main}");
    }
}

#[test]
fn shaders_that_nearly_copy_must_fetch() {
    for (layout, main) in [
        // A vertex depends on more than its own corner.
        (ONCE, "EACH(colour = shade[0])"),
        (ONCE, "EACH(colour = shade[2 - i])"),
        (ONCE, "EACH(colour = vec4(i))"),
        (ONCE, "EACH(int j = i; j++; colour = shade[j])"),
        (ONCE, "EACH(colour = vec4(gl_PrimitiveIDIn))"),
        (ONCE, "EACH(vec4 all[3] = shade; colour = all[0])"),
        (ONCE, "if (shade[0].x > 0.0) EACH()"),
        (ONCE, "corner(0); corner(2); corner(1);"),
        (ONCE, "corner(0); corner(1); colour = vec4(1); corner(2);"),
        (ONCE, "colour = vec4(0); corner(0); colour = vec4(1); corner(1); colour = vec4(2); corner(2);"),
        // Something carries over from one corner or copy to the next.
        (ONCE, "EACH(colour += shade[i])"),
        (ONCE, "EACH(colour = count())"),
        (ONCE, "vec4 sum = vec4(0); EACH(add(sum); colour = sum)"),
        (ONCE, "vec4 whole; EACH(colour = whole; modf(shade[i], whole))"),
        (ONCE, "EACH(if (shade[i].x > 0.0) colour = shade[i])"),
        (ONCE, "EACH(shade[i].x > 0.0 && (colour = shade[i]).x > 0.0)"),
        (ONCE, "EACH(maybe(shade[i]))"),
        (ONCE, "EACH(colour[int(shade[i].x)] = 1.0)"),
        (ONCE, "EACH(colour.x = colour.y; colour.y = shade[i].y)"),
        (ONCE, "EACH(switch (int(shade[i].x)) { case 0: colour = shade[i]; })"),
        (ONCE, "for (int i = 0; i < 3; i++) { corner(i); colour = shade[i]; }"),
        (LOOPED, "VIEWS(v < 4, if (v == n) colour = vec4(1); EACH())"),
        (LOOPED, "VIEWS(v < 4, total += 1.0; EACH(colour = total))"),
        // The primitive is not emitted whole, or not once.
        (ONCE, "EACH(if (shade[i].x > 0.0) continue)"),
        (ONCE, "EACH(if (shade[i].x > 0.0) return)"),
        (ONCE, "EACH(if (on) EndPrimitive())"),
        (ONCE, "EACH(i++)"),
        (ONCE, "for (int i = 0; i < 3; i++) if (shade[i].x > 0.0) corner(i);"),
        (ONCE, "for (int i = 0; i < n; i++) corner(i);"),
        (LOOPED, "EACH() EndPrimitive(); EACH()"),
        (LOOPED, "for (int v = 0; v < 4; v++) { gl_ViewportIndex = v; EACH() }"),
        (LOOPED, "VIEWS(v < 4, if (v == n) break; EACH())"),
        (LOOPED, "VIEWS(v < 9, if (v != n) EACH())"),
        (LOOPED, "VIEWS(v < (v == 1 ? 0 : 4), EACH())"),
        ("layout(triangles) in; layout(line_strip, max_vertices = 3) out;", "EACH()"),
        // Copy n does not go to layer n alone.
        (ONCE, "EACH(gl_Layer = int(shade[i].x))"),
        (INVOKED, "EACH(gl_Layer = 3 - gl_InvocationID)"),
        (INVOKED, "EACH(gl_Layer = gl_InvocationID; gl_ViewportIndex = n)"),
        (INVOKED, "EACH(ROUTE; gl_Layer = int(shade[i].x))"),
        // Copy n does not go to viewport n alone.
        (ONCE, "EACH(gl_ViewportIndex = int(shade[i].x))"),
        (ONCE, "EACH(gl_ViewportIndex = 0; if (shade[i].x > 0.0) gl_ViewportIndex = 1)"),
        (INVOKED, "EACH()"),
        (INVOKED, "EACH() ROUTE;"),
        (INVOKED, "if (on) ROUTE; EACH()"),
        (INVOKED, "EACH(ROUTE + 1)"),
        (INVOKED, "ROUTE; gl_ViewportIndex++; EACH()"),
        (INVOKED, "int view = gl_InvocationID; view /= 2; EACH(gl_ViewportIndex = view)"),
        (INVOKED, "EACH(ROUTE; gl_ViewportMask[0] = 3)"),
        (&format!("{LINES} layout(invocations = 2) in;"), "EACH(ROUTE)"),
    ] {
        assert!(matches!(method(layout, main), Method::Fetch { .. }), "{main}");
    }
    assert_eq!(method_after("void main() { gl_DrawID; }", ONCE, "EACH()"), Method::Fetch { primitives: 1 });
}

const STRIPS: &str = "layout(points) in; layout(triangle_strip, max_vertices = 20) out;\n#define E EmitVertex();\n";

#[test]
fn a_fetching_draw_pays_for_what_may_be_emitted() {
    for (main, primitives) in [
        ("E E", 0),
        ("E E E E", 2),
        ("E E EndPrimitive(); E E E", 1),
        ("E E if (on) EndPrimitive(); E E E", 3),
        ("if (on) { E E E return; } E E E E", 2),
        ("for (int i = 1; i <= 5; i++) E", 3),
        ("for (int i = 0; i < 5; i++) { E if (on) i--; }", 18),
        ("for (int i = 0; i < 5; i++) { if (on) continue; E }", 3),
        ("while (on) { E E E EndPrimitive(); }", 6),
        ("do { E E E break; } while (on);", 1),
        ("switch (n) { case 0: E case 1: E E E break; default: E }", 2),
    ] {
        assert_eq!(method(STRIPS, main), Method::Fetch { primitives }, "{main}");
    }
    assert_eq!(method(&format!("layout(invocations = 5) in; {STRIPS}"), "E E E E"), Method::Fetch { primitives: 10 });
}

#[test]
fn each_call_of_a_function_counts_what_it_emits() {
    let functions = "
        void cut() { EndPrimitive(); }
        void two() { maybe(total); corner(0); count(); corner(0); }
        void later() { if (on) return; two(); }";
    for (main, primitives) in [
        ("E E E cut(); E E E cut(); E E E", 3),
        ("two(); two(); two();", 4),
        ("later(); count(); later(); later();", 4),
        ("E E maybe(total); E maybe(total); E", 2),
    ] {
        let geometry = format!("{STRIPS} {HEAD} {functions} void main() {{ {main} }}");
        let linked = link("out vec4 shade; void main() {}", Some(&geometry), EMPTY_MAIN).unwrap();
        assert_eq!(linked.geometry.unwrap().method, Method::Fetch { primitives }, "{main}");
    }
}

/// Code whose conditions a test can decide.
#[derive(Clone, Debug)]
enum Code {
    Emit,
    End,
    /// `break` or `continue` in a loop, and `return` outside of any.
    Jump(bool),
    If(Vec<Code>, Vec<Code>),
    /// With a count, or else for as long as a condition holds.
    Loop(Option<u32>, Vec<Code>),
}

fn any_code() -> impl Strategy<Value = Vec<Code>> {
    let leaf = prop_oneof![6 => Just(Code::Emit), 2 => Just(Code::End), 1 => any::<bool>().prop_map(Code::Jump)];
    let list = |each| prop::collection::vec(each, 0..5);
    list(
        leaf.prop_recursive(3, 24, 4, move |inner| {
            prop_oneof![
                (list(inner.clone()), list(inner.clone())).prop_map(|(first, second)| Code::If(first, second)),
                (prop::option::weighted(0.8, 0..4u32), list(inner)).prop_map(|(count, body)| Code::Loop(count, body)),
            ]
        })
        .boxed(),
    )
}

fn text_of(code: &[Code], is_in_loop: bool) -> String {
    let each = |code: &Code| match code {
        Code::Emit => "E ".to_owned(),
        Code::End => "EndPrimitive();".to_owned(),
        Code::Jump(_) if !is_in_loop => "return;".to_owned(),
        Code::Jump(breaks) => if *breaks { "break;" } else { "continue;" }.to_owned(),
        Code::If(first, second) => {
            format!("if (on) {{ {} }} else {{ {} }}", text_of(first, is_in_loop), text_of(second, is_in_loop))
        }
        Code::Loop(Some(count), body) => format!("for (int i = 0; i < {count}; i++) {{ {} }}", text_of(body, true)),
        Code::Loop(None, body) => format!("while (on) {{ {} }}", text_of(body, true)),
    };
    code.iter().map(each).collect()
}

#[derive(Default)]
struct Run {
    conditions: Vec<bool>,
    vertices: u32,
    strip: u32,
    triangles: u32,
}

impl Run {
    /// `Err` means that the code has jumped.
    fn run(&mut self, code: &[Code]) -> Result<(), bool> {
        for each in code {
            match each {
                Code::Emit => {
                    (self.vertices, self.strip) = (self.vertices + 1, self.strip + 1);
                    self.triangles += u32::from(self.strip >= 3 && self.vertices <= 20);
                }
                Code::End => self.strip = 0,
                Code::Jump(breaks) => return Err(*breaks),
                Code::If(first, second) => {
                    let holds = self.conditions.pop() == Some(true);
                    self.run(if holds { first } else { second })?;
                }
                Code::Loop(count, body) => {
                    for _ in 0..count.unwrap_or(u32::MAX) {
                        if (count.is_none() && self.conditions.pop() != Some(true)) || self.run(body) == Err(true) {
                            break;
                        }
                    }
                }
            }
        }
        Ok(())
    }
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn no_run_emits_more_than_the_bound(
        code in any_code(),
        runs in prop::collection::vec(prop::collection::vec(prop::bool::weighted(0.7), 24), 16),
    ) {
        let Method::Fetch { primitives } = method(STRIPS, &text_of(&code, false)) else { panic!("it copies") };
        for conditions in runs {
            let mut run = Run { conditions, ..Run::default() };
            _ = run.run(&code);
            prop_assert!(run.triangles <= primitives);
        }
    }
}

#[test]
fn the_fuzzer_s_rules_hold_for_either_method() {
    for main in ["EACH(ROUTE)", "EACH(colour = shade[0])", "EACH("] {
        let vertex = "#version 330\nin vec4 tint; out vec4 shade; void main() { shade = tint; }";
        super::rules::check(&format!("#version 410\n{INVOKED} {HEAD} void main() {{ {main} }}\x0C{vertex}"));
    }
}
