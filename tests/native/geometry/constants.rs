//! Constant expressions, and the values that a program starts with.

use super::{EMPTY_MAIN, initial_value, link};

#[test]
fn constant_expressions_have_glsl_s_values() {
    let cases: [(&str, &str, &[f64]); 22] = [
        ("int", "7 / 2 + 7 % 4 - -1", &[7.0]),
        ("int", "0x7FFFFFFF + 1", &[-2147483648.0]),
        ("int", "-8 >> 1", &[-4.0]),
        ("uint", "0xFFFFFFFFu * 0xFFFFFFFFu", &[1.0]),
        ("uint", "~0u >> 28 ^ 010", &[7.0]),
        ("uint", "-1", &[4294967295.0]),
        ("float", "1 / 2 + 1 / 2.0 + 1e1f + .25", &[10.75]),
        ("vec4", "vec4(1., 1.e2, 25E-2F, 1f)", &[1.0, 100.0, 0.25, 1.0]),
        ("vec4", "vec4(sin(radians(30)), cos(0), tan(radians(45)), pow(4, 1.5))", &[0.5, 1.0, 1.0, 8.0]),
        ("float", "16777217", &[16777216.0]),
        ("float", "1 < 2 ? 3 : 4.5", &[3.0]),
        ("bool", "vec2(1, 2) == ivec2(1, 2) ^^ false", &[1.0]),
        ("ivec3", "ivec3(vec4(1.9, -1.9, true, 7))", &[1.0, -1.0, 1.0]),
        ("vec3", "vec4(1, 2, 3, 4).wzx * 2", &[8.0, 6.0, 2.0]),
        ("vec2", "clamp(vec2(-1, 5), 0, 2) + length(vec2(3, 4))", &[5.0, 7.0]),
        ("mat2", "mat2(3)", &[3.0, 0.0, 0.0, 3.0]),
        ("mat3x2", "mat3x2(mat2(1, 2, 3, 4))", &[1.0, 2.0, 3.0, 4.0, 0.0, 0.0]),
        ("mat2", "mat2(1, 2, 3, 4) * mat2(0, 1, 1, 0)", &[3.0, 4.0, 1.0, 2.0]),
        ("vec2", "mat3x2(1, 2, 3, 4, 5, 6) * vec3(1, 0, 1)", &[6.0, 8.0]),
        ("vec3", "vec2(1, 1) * mat3x2(1, 2, 3, 4, 5, 6)", &[3.0, 7.0, 11.0]),
        ("float[]", "{ 1, float[](2, 3)[1], vec3(0).length(), }", &[1.0, 3.0, 3.0]),
        ("ivec2", "ivec2(gl_MaxViewports, gl_MaxClipDistances)", &[16.0, 8.0]),
    ];
    for (ty, expression, expected) in cases {
        assert_eq!(initial_value(&format!("uniform {ty} value = {expression};")), expected, "{expression}");
    }
}

#[test]
fn a_malformed_float_is_no_initial_value() {
    for literal in ["1.5.2", "1e", "2.0x"] {
        let vertex = format!("uniform float value = {literal}; {EMPTY_MAIN}");
        assert!(link(&vertex, None, EMPTY_MAIN).is_err(), "{literal}");
    }
}

#[test]
fn a_choice_between_constant_structs_is_constant() {
    let source = "struct S { int n; }; const S chosen = 1 > 2 ? S(3) : S(4); uniform int value = chosen.n;";
    assert_eq!(initial_value(source), [4.0]);
}

#[test]
fn a_struct_s_initializer_is_set_member_by_member() {
    let vertex = "struct Light { bvec2 on; mat2x3 turn; uint ids[2]; };
        const Light FIRST = Light(bvec2(true, false), mat2x3(2), uint[](3, 4));
        uniform Light lights[1] = { FIRST };
        uniform uint second = FIRST.ids[1];
        void main() {}";
    let values = link(vertex, None, EMPTY_MAIN).unwrap().initial_values;
    let found: Vec<_> = values.iter().map(|each| (&*each.name, &*each.setter_infix, &each.components[..])).collect();
    let expected: [(&str, &str, &[f64]); 4] = [
        ("lights[0].on", "2i", &[1.0, 0.0]),
        ("lights[0].turn", "Matrix2x3f", &[2.0, 0.0, 0.0, 0.0, 2.0, 0.0]),
        ("lights[0].ids", "1ui", &[3.0, 4.0]),
        ("second", "1ui", &[4.0]),
    ];
    assert_eq!(found, expected);
}

#[test]
fn an_array_takes_the_bindings_that_follow_its_first() {
    let declarations = "const int FIRST = 2;
        layout(binding = FIRST + 1) uniform sampler2D maps[2];
        layout(binding = 1) uniform One { vec4 a, b; };
        layout(binding = FIRST) uniform Many { vec4 c; } many[2];";
    assert_eq!(initial_value(declarations), [3.0, 4.0]);
    let blocks = link(EMPTY_MAIN, None, &format!("{declarations} {EMPTY_MAIN}")).unwrap().block_bindings;
    assert_eq!(blocks, [("One", 1), ("Many[0]", 2), ("Many[1]", 3)].map(|(name, at)| (name.to_owned(), at)));
}
