//! Declares what stands in for the built-ins that the user's code names.
//!
//! Declarations must follow every `#extension` and precede all code, and only the browser knows which branch
//! holds the first code. So this block goes before each candidate, and a guard lets only the first one count.

use super::survey::EXTENSIONS;
use super::{Recipe, Stage, Survey, part};
use crate::form::{Facts, Method, Routing};

/// Stands in for `gl_DepthRange`, which shows the range that we set for the draw and not viewport 0's.
fn depth_range(survey: &Survey) -> String {
    let (mut fields, mut values) = (String::new(), String::new());
    for (index, name) in ["near", "far", "diff"].into_iter().enumerate() {
        values += if index == 0 { "" } else { ", " };
        if survey.macros.iter().any(|defined| defined == name) {
            fields += &format!("#ifdef {name}\nhighp float _wva_{name};\n#else\nhighp float {name};\n#endif\n");
        } else {
            fields += &format!("highp float {name};\n");
            // This never holds, but keeps the built-in among the program's active uniforms.
            values += &format!("gl_DepthRange.{name} < -2.0 ? 0.0 : ");
        }
        values += &format!("_wva_depth[{index}]");
    }
    format!(
        "struct _wva_DepthRangeParameters {{\n{fields}}};\n\
         uniform highp vec3 _wva_depth;\n\
         #define _wva_DepthRange _wva_DepthRangeParameters({values})\n"
    )
}

/// What the routing does not allow to be written is no l-value, so the compiler finds any write that we missed.
fn vertex_outputs(routing: Option<Routing>, viewport_count: usize) -> String {
    let index = match routing {
        None => "highp int _wva_ViewportIndex = 0;",
        Some(Routing::Index) => "#define _wva_ViewportIndex _wva_i",
        Some(Routing::Given | Routing::Mask) => "#define _wva_ViewportIndex int(_wva_i)",
    };
    let qualifier = if matches!(routing, None | Some(Routing::Mask)) { "" } else { "const " };
    let zeros = part("0, 0, 0, 0", 0..3 * viewport_count.div_ceil(32) - 2);
    format!("{index}\n#ifdef _wva_NV\n{qualifier}highp int _wva_ViewportMask[] = int[]({zeros});\n#endif")
}

fn built_ins(stage: Stage, recipe: Recipe, viewport_count: usize) -> String {
    let [(_, oes), (_, arb), (_, amd), (_, nv)] = EXTENSIONS;
    let of_stage = match stage {
        Stage::Vertex => &vertex_outputs(recipe.routing, viewport_count),
        // A smooth varying, rounded: flat ones are costly to emulate on Metal and Direct3D.
        Stage::Fragment if recipe.index_varying => {
            "in highp float _wva_index;\n#define _wva_ViewportIndex int(_wva_index + 0.5)"
        }
        // 0, but no constant: the same code must compile with the varying and without it.
        Stage::Fragment => "highp int _wva_zero = 0;\n#define _wva_ViewportIndex int(_wva_zero)",
    };
    format!(
        "#if defined {oes} || defined {arb} || defined {amd} || defined {nv}\n\
         const highp int _wva_MaxViewports = {viewport_count};\n\
         {of_stage}\n\
         #endif\n"
    )
}

/// Whole lines, or nothing where the shader needs none.
pub fn declarations(survey: &Survey, stage: Stage, recipe: Recipe, viewport_count: usize) -> String {
    let mut text = String::new();
    if recipe.wrapper.method == Method::Clip {
        text += "#extension GL_ANGLE_clip_cull_distance : require\n";
    }
    if recipe.wrapper.has_table() {
        text += "highp int _wva_instance = 0;\n#define _wva_InstanceID int(_wva_instance)\n";
    }
    if survey.facts.contains(Facts::EXTENSION) {
        text += if recipe.routing.is_some() { "highp int _wva_i = 0;\n" } else { "" };
        text += &built_ins(stage, recipe, viewport_count);
    }
    if recipe.depth_uniform {
        text += &depth_range(survey);
    }
    if text.is_empty() { text } else { format!("#ifndef _wva_DECLARED\n#define _wva_DECLARED\n{text}#endif\n") }
}
