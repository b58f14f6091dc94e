//! The list of the locations that `layout(location)` gives uniforms.

use wva_translate::UniformLocation;

use super::{EMPTY_MAIN, link};

const POINTS: &str = "layout(points) in; layout(points, max_vertices = 1) out;";

/// Takes the declarations of each stage.
fn locations(vertex: &str, geometry: &str, fragment: &str) -> Vec<UniformLocation> {
    let [vertex, geometry, fragment] =
        [vertex, &format!("{POINTS} {geometry}"), fragment].map(|text| format!("{text}\n{EMPTY_MAIN}"));
    link(&vertex, Some(&geometry), &fragment).unwrap().uniform_locations
}

fn entries(list: &[UniformLocation]) -> Vec<(&str, u32, u32)> {
    list.iter().map(|each| (&*each.name, each.location, each.size)).collect()
}

#[test]
fn each_element_and_member_takes_one_location() {
    let vertex = "
        #define BASE 2
        const int NEXT = BASE * 2;
        struct Cone { mat3 turn; float cut__off[2]; };
        struct Light { vec3 colour; Cone cone; };
        layout(location = 12) uniform Light lights[2];
        layout(location = BASE + 1) uniform mat4 view;
        layout(location = NEXT) uniform mat2 weights[8];
        layout(location = 0) uniform sampler2D a__map;";
    let expected = [
        ("a__map", 0, 1),
        ("view", 3, 1),
        ("weights", 4, 8),
        ("lights[0].colour", 12, 1),
        ("lights[0].cone.turn", 13, 1),
        ("lights[0].cone.cut__off", 14, 2),
        ("lights[1].colour", 16, 1),
        ("lights[1].cone.turn", 17, 1),
        ("lights[1].cone.cut__off", 18, 2),
    ];
    assert_eq!(entries(&locations(vertex, "", "")), expected);
}

#[test]
fn a_uniform_is_listed_once_whichever_stages_give_its_location() {
    let list = locations(
        "uniform vec4 late; layout(location = 1) uniform int both; layout(location = 5) uniform float grown[];",
        "layout(location = 1) uniform int overlapping;",
        "layout(location = 0) uniform vec4 late; layout(location = 1) uniform int both; uniform float grown[3];",
    );
    assert_eq!(entries(&list), [("late", 0, 1), ("both", 1, 1), ("overlapping", 1, 1), ("grown", 5, 3)]);
}

#[test]
fn only_the_default_block_s_uniforms_with_a_location_are_listed() {
    let vertex = "
        uniform float plain;
        layout(location = 1) uniform Block { float member; };
        layout(location = 2) in vec4 position;
        subroutine void Step(); subroutine(Step) void stay() {} layout(location = 3) subroutine uniform Step next;
        #if 0
        layout(location = 4) uniform float skipped;
        #endif";
    assert_eq!(locations(vertex, "", ""), []);
}

#[test]
fn the_list_is_bounded_and_keeps_the_lowest_locations() {
    for (member, most) in [("m".to_owned(), 1 << 14), ("m".repeat(1000), 1050)] {
        let vertex = format!("struct S {{ float {member}; }}; layout(location = 1) uniform S all[1000000];");
        let list = locations(&vertex, "", "layout(location = 0) uniform vec4 tint;");
        assert!((1000..=most).contains(&list.len()), "{}", list.len());
        assert_eq!(entries(&list[..2]), [("tint", 0, 1), (&*format!("all[0].{member}"), 1, 1)]);
    }
    let last = "struct S { int a, b; }; layout(location = 2147483647) uniform S s;";
    assert_eq!(entries(&locations(last, "", "")), [("s.a", i32::MAX as u32, 1)]);
}
