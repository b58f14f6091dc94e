//! What a link makes of several shader objects, of names, of attributes and of the names to capture.

use wva_translate::{AttributeArray, Namespace, Options};

use super::{EMPTY_MAIN, LIMITS, link, link_objects};

#[test]
fn shader_objects_that_disagree_fail_the_link() {
    for (first, second, words) in [
        ("float a;", "int a;", "'a' : it differs"),
        ("uniform float a;", "float a;", "'a' : it differs"),
        ("uniform float a = 1;", "uniform float a = 2;", "'a' : it differs"),
        ("struct S { int n; }; S a;", "struct S { float n; }; S a;", "'a' : it differs"),
        ("in B { float a; };", "in B { float a, b; };", "'B' : it differs"),
        ("float a[]; float b = a[5];", "float a[5];", "beyond this size"),
        ("void f() {}", "void f() {}", "already has a body"),
        ("void f();", "int f();", "another type of result"),
        ("layout(origin_upper_left) in vec4 gl_FragCoord;", "in vec4 gl_FragCoord;", "contradicts"),
    ] {
        let log = link_objects([&[EMPTY_MAIN], &[], &[first, second, EMPTY_MAIN]], Options::new(LIMITS)).err();
        assert!(log.as_ref().is_some_and(|log| log.contains(words)), "{first} {second}: {log:?}");
    }
}

#[test]
fn a_function_that_never_runs_needs_no_body() {
    let helpers = "float absent(); float unused() { return absent(); }";
    assert_eq!(link_objects([&[helpers, EMPTY_MAIN], &[], &[]], Options::new(LIMITS)).err(), None);
}

#[test]
fn a_uniform_array_without_a_size_gets_the_largest_that_any_stage_needs() {
    let stage =
        |index: u32| format!("uniform float a[]; uniform B {{ int b[]; }}; void main() {{ a[{index}] + b[{index}]; }}");
    let linked = link(&stage(6), None, &stage(2)).unwrap();
    for text in [linked.vertex, linked.fragment] {
        assert!(text.contains("uniform float a[7];") && text.contains("int b[7];"), "{text}");
    }
}

#[test]
fn only_names_that_cannot_stay_are_changed_and_each_changes_back() {
    let vertex =
        "struct S { int input_, a__b; }; uniform S plain[2], step; in float twice, once; void main() { twice + once; }";
    let fragment = "uniform float twice; uniform patch { int n; } block; out vec4 once; void main() {}";
    let names = link(vertex, None, fragment).unwrap().interface.names;
    for (namespace, path, stays) in [
        (Namespace::Uniform, "plain[1].input_", true),
        (Namespace::Uniform, "plain[1].a__b", false),
        (Namespace::Uniform, "step.input_", false),
        (Namespace::Uniform, "twice", true),
        (Namespace::Uniform, "patch.n", false),
        (Namespace::Block, "patch", false),
        (Namespace::Attribute, "twice", false),
        (Namespace::Attribute, "once", true),
        (Namespace::Output, "once", false),
    ] {
        let real = names.real(namespace, path);
        assert_eq!((real == path, &*names.own(&real)), (stays, path), "{real}");
    }
}

#[test]
fn a_function_that_wraps_a_built_in_does_not_call_itself() {
    let text = link("float sign(float x) { return sign(int(x)); } void main() {}", None, EMPTY_MAIN).unwrap().vertex;
    assert!(text.contains("float(sign(int("), "{text}");
}

#[test]
fn an_array_of_attributes_finds_room_between_the_given_locations() {
    let arrays = |declarations: &str| {
        let vertex = format!(
            "in vec4 bound; layout(location = 5) in vec4 fixed_; {declarations} void main() {{ bound; fixed_; a; }}"
        );
        let options = Options { bound: &[("bound".to_owned(), 1)], ..Options::new(LIMITS) };
        link_objects([&[&vertex], &[], &[]], options).map(|linked| linked.interface.attribute_arrays)
    };
    let named_a = |locations: &[u32]| Ok(vec![AttributeArray { name: "a".into(), locations: locations.to_vec() }]);
    assert_eq!(arrays("in float a[3];"), named_a(&[2, 3, 4]));
    assert_eq!(arrays("in mat2 a[2];"), named_a(&[6, 8]));
    assert!(arrays("in float a[11];").is_err_and(|log| log.contains("16 locations")));
}

#[test]
fn a_name_that_cannot_be_captured_is_named() {
    for (name, words) in [("absent", "no output"), ("list[2]", "no output"), ("gl_SkipComponents1", "gaps")] {
        let options = Options { captured: &[name.to_owned()], ..Options::new(LIMITS) };
        let log = link_objects([&["out float list[2]; void main() {}"], &[], &[]], options).err().unwrap_or_default();
        assert!(log.contains(name) && log.contains(words), "{name}: {log}");
    }
}

#[test]
fn only_what_contributes_to_a_precise_value_is_guarded() {
    let guards = |code: &str| {
        let text = link(&format!("uniform float a, b; void main() {{ {code} }}"), None, EMPTY_MAIN).unwrap().vertex;
        text.split("main()").nth(1).unwrap().matches("operate(").count()
    };
    assert_eq!(guards("float x = a + b, y = x * a;"), 0);
    assert_eq!(guards("float x = a + b, y = a * b; precise float z = x - (1.0 + 2.0);"), 2);
}
