//! Declares what stands in for the built-ins that the user's code names.
//!
//! Declarations must follow every `#extension` and precede all code, and only the browser knows which branch
//! holds the first code. So this block goes before each candidate, and a guard lets only the first one count.

use super::survey::EXTENSIONS;
use super::{Facts, Recipe, Stage};
use crate::MAX_VIEWPORTS;
use crate::form::Form;

/// The browser's `gl_DepthRange` shows the range that we set for the draw, not viewport 0's.
/// It is still read, in a test that never holds, so that it stays among the program's active uniforms.
const DEPTH_RANGE: &str = "\
struct _wva_DepthRangeParameters { highp float near, far, diff; };
uniform highp vec3 _wva_depth;
#define _wva_FIELD(name, i) (gl_DepthRange.name < -2.0 ? 0.0 : _wva_depth[i])
#define _wva_DepthRange _wva_DepthRangeParameters(_wva_FIELD(near, 0), _wva_FIELD(far, 1), _wva_FIELD(diff, 2))
";

/// Whole lines, or nothing where the shader needs none.
pub fn declarations(stage: Stage, facts: Facts, recipe: Recipe) -> String {
    let mut text = String::new();
    if recipe.wrapper == Form::Clip {
        text += "#extension GL_ANGLE_clip_cull_distance : require\n";
    }
    if facts.contains(Facts::EXTENSION) {
        let [(_, oes), (_, arb), (_, amd)] = EXTENSIONS;
        let index = match stage {
            Stage::Vertex => "highp int _wva_ViewportIndex = 0;",
            // A smooth varying, rounded: flat ones are costly to emulate on Metal and Direct3D.
            Stage::Fragment if recipe.index_varying => {
                "in highp float _wva_index;\n#define _wva_ViewportIndex int(_wva_index + 0.5)"
            }
            Stage::Fragment => "const highp int _wva_ViewportIndex = 0;",
        };
        text += &format!(
            "#if defined {oes} || defined {arb} || defined {amd}\n\
             #define _wva_ENABLED\n\
             const highp int _wva_MaxViewports = {MAX_VIEWPORTS};\n\
             {index}\n\
             #endif\n"
        );
    }
    if recipe.depth_uniform {
        text += DEPTH_RANGE;
    }
    if text.is_empty() { text } else { format!("#ifndef _wva_DECLARED\n#define _wva_DECLARED\n{text}#endif\n") }
}
