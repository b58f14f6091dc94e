use proptest::prelude::*;
use wva_glsl::{ShaderKey, ShaderScan, Stage, declaration_words, restore_names};
use wva_variant::{Method, Routing, ShaderUsage, VariantKey};

const HEAD: &str = "#version 300 es\n#extension GL_OES_viewport_array : enable\n";

fn usage_of(source: &str) -> ShaderUsage {
    ShaderScan::of(source).usage - ShaderUsage::ES_300 - ShaderUsage::NAMES_EXTENSION
}

#[test]
fn the_index_counts_only_as_a_whole_word_outside_comments() {
    for code in [
        "// gl_ViewportIndex",
        "/* gl_ViewportIndex",
        "// \\\r\ngl_ViewportIndex",
        "gl_ViewportIndex2",
        "agl_ViewportIndex",
    ] {
        assert_eq!(usage_of(&format!("{HEAD}{code}")), ShaderUsage::EXTENSION, "{code}");
    }
    for code in ["/*/ */gl_ViewportIndex", "//\rgl_ViewportIndex", "gl_View\\\nportIndex", "#define I gl_ViewportIndex"]
    {
        assert_eq!(usage_of(&format!("{HEAD}{code}")), ShaderUsage::EXTENSION | ShaderUsage::VIEWPORT_INDEX, "{code}");
    }
}

#[test]
fn the_extension_needs_a_well_formed_directive_in_es_300() {
    let heads = [
        "#version 300 es\n",
        "#extension GL_OES_viewport_array : enable\n",
        "#version 300 es\n#extension GL_OES_viewport_array : please\n",
        "#version 300 es\nint a;\n#extension GL_OES_viewport_array : enable\n",
        "#version 300 es\nint a; #extension GL_OES_viewport_array : enable\n",
    ];
    for head in heads {
        assert_eq!(usage_of(&format!("{head}gl_ViewportIndex")), ShaderUsage::empty(), "{head}");
    }
}

#[test]
fn assignments_are_told_from_reads() {
    let assigned = |code| usage_of(&format!("{HEAD}{code}")) & (ShaderUsage::ASSIGNS_INDEX | ShaderUsage::ASSIGNS_MASK);
    for code in ["gl_ViewportIndex = 1;", "gl_ViewportIndex /**/ += 1;", "#define SET gl_ViewportIndex = 1"] {
        assert_eq!(assigned(code), ShaderUsage::ASSIGNS_INDEX, "{code}");
    }
    for code in ["gl_ViewportMask[0] = 1;", "gl_ViewportMask[a[i]] |= 1;", "gl_ViewportMask = masks;"] {
        assert_eq!(assigned(code), ShaderUsage::ASSIGNS_MASK, "{code}");
    }
    for code in
        ["gl_ViewportIndex == 1", "gl_ViewportIndex <= 1", "a[gl_ViewportIndex] = 1;", "gl_ViewportMask[0] != 1"]
    {
        assert_eq!(assigned(code), ShaderUsage::empty(), "{code}");
    }
}

#[test]
fn a_write_to_the_mask_that_may_not_be_compiled_is_left_to_the_compiler() {
    for code in
        ["#if A\ngl_ViewportMask[0] = 1;\n#endif", "#define SET gl_ViewportMask[0] = 1", "F(gl_ViewportMask[0] = 1)"]
    {
        assert_eq!(usage_of(&format!("{HEAD}{code}")), ShaderUsage::EXTENSION | ShaderUsage::VIEWPORT_MASK, "{code}");
    }
}

#[test]
fn logs_get_the_users_names_back() {
    let log = "0:3: '_wva_ViewportIndex', '_wva_main', '_wva_DepthRangeParameters', é '_wva_views'";
    assert_eq!(restore_names(log), "0:3: 'gl_ViewportIndex', 'main', 'gl_DepthRangeParameters', é '_wva_views'");
}

#[test]
fn clip_names_are_made_unknown_and_come_back_in_logs() {
    let source = "#extension GL_ANGLE_clip_cull_distance : warn\n#ifdef GL_ANGLE_clip_cull_distance\ngl_ClipDistance";
    let mut scan = ShaderScan::of(source);
    scan.usage |= ShaderUsage::LACKS_CLIP_EXTENSION;
    let text = scan.rewrite(Stage::Vertex, ShaderKey::AS_WRITTEN, 16);
    assert_eq!(text.matches("istance_wva_off").count(), 3);
    assert_eq!(restore_names(&text), source);
}

#[test]
fn the_declarations_hold_no_word_that_a_macro_could_reach_unnoticed() {
    let source = format!("{HEAD}gl_ViewportIndex gl_DepthRange");
    let scan = ShaderScan::of(&source);
    for (stage, routing) in
        [(Stage::Fragment, Routing::Index), (Stage::Vertex, Routing::Index), (Stage::Vertex, Routing::Mask)]
    {
        let key = ShaderKey::new(VariantKey::table(Method::Clip, routing, 16), stage, scan.usage, scan.usage);
        let text = scan.rewrite(stage, key, 16);
        let declarations = text.split_once("_wva_DECLARED").unwrap().1.split_once("#line").unwrap().0;
        assert!(declarations.contains("uniform"));
        for line in declarations.lines().filter(|line| !line.starts_with('#') || line.starts_with("#define")) {
            // A macro's body expands among the user's macros. The depth range's leaves out the fields that they hide.
            let allowed = if line.starts_with('#') {
                vec!["define", "near", "far", "diff"]
            } else {
                declaration_words().collect()
            };
            for word in line.split(|letter: char| !letter.is_alphanumeric() && letter != '_') {
                let is_name = word.starts_with(char::is_alphabetic) && !word.starts_with("gl_");
                assert!(!is_name || allowed.contains(&word), "{word} in {line}");
            }
        }
    }
}

/// The number that a compiler would give the line that holds `marker`, were every branch taken.
fn line_of(text: &str, marker: &str) -> Option<u32> {
    let mut number = 1;
    for line in text.lines() {
        if line.contains(marker) {
            return Some(number);
        }
        number = line.strip_prefix("#line ").and_then(|next| next.parse().ok()).unwrap_or(number + 1);
    }
    None
}

const LINES: &[&str] = &[
    "",
    "// comment",
    "/* two\nlines */",
    "#if A",
    "#else",
    "#endif",
    "#define B main",
    "#define highp",
    "#undef int",
    "int a;",
    "void main() {}",
    "gl_View\\\nportIndex;",
    "gl_DepthRange.far;",
    "#extension GL_OES_viewport_array \\\n: warn",
    "#line 500",
];
const FRAGMENTS: &[&str] = &[
    "#",
    "if",
    "endif",
    "else",
    "define",
    "line",
    "extension",
    "version",
    "300",
    "4294967295",
    " ",
    "\n",
    "\r",
    "\\",
    "/",
    "*",
    ":",
    "(",
    ";",
    ".",
    "main",
    "highp",
    "é",
    "\u{1F600}",
    "\0",
    "gl_Position",
    "gl_DepthRange",
];

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn rewriting_keeps_line_numbers(lines in prop::collection::vec(prop::sample::select(LINES), 0..20), variant in crate::wrapping_variant()) {
        let source = format!("{HEAD}{}\nmarker;\n", lines.join("\n"));
        let scan = ShaderScan::of(&source);
        for stage in [Stage::Vertex, Stage::Fragment] {
            let text = scan.rewrite(stage, ShaderKey::new(variant, stage, scan.usage, scan.usage), 128);
            prop_assert_eq!(line_of(&text, "marker"), line_of(&source, "marker"));
            prop_assert!(text.starts_with("#version 300 es\n"));
        }
    }

    #[test]
    fn any_text_keeps_the_rules(
        head in prop::sample::select(&["", HEAD][..]),
        parts in prop::collection::vec(prop::sample::select(FRAGMENTS), 0..60),
    ) {
        crate::rewrite_rules::check(&format!("{head}{}", parts.concat()));
    }

    #[test]
    fn any_text_with_the_extension_gets_a_main(parts in prop::collection::vec(prop::sample::select(FRAGMENTS), 0..60)) {
        let source = format!("{HEAD}{}", parts.concat());
        let scan = ShaderScan::of(&source);
        let variant = VariantKey::table(Method::Clip, Routing::Index, 16);
        let text = scan.rewrite(Stage::Vertex, ShaderKey::new(variant, Stage::Vertex, scan.usage, scan.usage), 16);
        let appended = "\nvoid main() {\n  _wva_ListHeader header";
        prop_assert!(text.contains(appended));
    }
}

#[test]
fn tokens_are_spelled_without_comments_and_continuations() {
    let spelled = wva_glsl::spell_tokens("a+=b /* c */ d\\\r\ne // f\nü");
    assert_eq!(spelled.split('\0').collect::<Vec<_>>(), ["a", "+", "=", "b", " de", " \n", "ü", ""]);
}
