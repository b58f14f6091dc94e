//! Appends the `main` that calls the user's, so that it runs after any early return.
//!
//! `plan::uniforms` describes `_wva_views`. The code calls no built-in function, since a user's global may hide one.

use super::lexer::{Kind, Lexer};
use super::{Facts, Recipe, Stage, Survey};
use crate::MAX_VIEWPORTS;
use crate::form::Form;
use crate::plan::uniforms;

const READ_POSITION: &str = "  _wva_main();
  vec4 _wva_p = gl_Position;
  vec4 _wva_pass = _wva_views[0];
";

/// With no index to look up, an application that does not use the extension pays for one uniform branch.
const BEGIN_PLACING: &str = "  if (_wva_pass.x != 0.0) {
";

const READ_INDEX: &str = "#ifdef _wva_ENABLED
  int _wva_i = _wva_ViewportIndex;
#else
  int _wva_i = 0;
#endif
";

/// OpenGL keeps or drops a point whole, by its centre. The real viewport is wider and would keep too many.
const DROP_OUTLYING_POINT: &str = "  bool _wva_drop = _wva_pass.y != 0.0 &&
    (_wva_p.x < -_wva_p.w || _wva_p.x > _wva_p.w || _wva_p.y < -_wva_p.w || _wva_p.y > _wva_p.w);
";

const PLACE_BY_PASS: &str = "  vec4 _wva_place = _wva_views[1];
  vec4 _wva_q = vec4(_wva_p.xy * _wva_place.xy + _wva_p.w * _wva_place.zw, _wva_p.z * _wva_pass.z, _wva_p.w);
";

const DROP_BY_MASK: &str = "  if (!_wva_inRange || (int(_wva_pass.w) >> _wva_i & 1) == 0) _wva_drop = true;
";

/// The clamp keeps rounding from pushing a vertex on the near or far plane, a skybox's for one, out of the volume.
const PLACE_BY_TABLE: &str = "  int _wva_row = _wva_inRange ? 1 + 3 * _wva_i : 1;
  vec4 _wva_place = _wva_views[_wva_row];
  vec4 _wva_z = _wva_views[_wva_row + 2];
  vec4 _wva_q = vec4(_wva_p.xy * _wva_place.xy + _wva_p.w * _wva_place.zw, _wva_p.z * _wva_z.x + _wva_p.w * _wva_z.y, _wva_p.w);
  vec4 _wva_toEdges = vec4(_wva_q.xy * _wva_pass.zw, -_wva_q.xy * _wva_pass.zw) + _wva_p.w * _wva_views[_wva_row + 1];
  vec2 _wva_toPlanes = vec2(_wva_p.w + _wva_p.z, _wva_p.w - _wva_p.z);
  if (_wva_toPlanes.x >= 0.0 && _wva_toPlanes.y >= 0.0)
    _wva_q.z = _wva_q.z > _wva_p.w ? _wva_p.w : _wva_q.z < -_wva_p.w ? -_wva_p.w : _wva_q.z;
  if (!_wva_inRange || _wva_z.z == 0.0) _wva_drop = true;
";

const CUT_BY_CLIP_DISTANCES: &str = "  gl_ClipDistance[0] = _wva_toEdges.x;
  gl_ClipDistance[1] = _wva_toEdges.y;
  gl_ClipDistance[2] = _wva_toEdges.z;
  gl_ClipDistance[3] = _wva_toEdges.w;
  gl_ClipDistance[4] = _wva_toPlanes.x;
  gl_ClipDistance[5] = _wva_toPlanes.y;
";

const CUT_BY_VARYINGS: &str = "  bool _wva_byFragment = _wva_pass.x != 0.0 && _wva_pass.z == 0.0;
  _wva_edges = _wva_byFragment ? _wva_views[_wva_row + 1] : _wva_toEdges;
  _wva_planes = vec3(_wva_toPlanes * _wva_z.w, float(_wva_byFragment));
";

/// The dropped position is outside the volume both before and after the division by w.
const WRITE_POSITION: &str =
    "  if (_wva_pass.x != 0.0) gl_Position = _wva_drop ? vec4(-9.0, -9.0, -9.0, -1.0) : _wva_q;
";

/// Distances in pixels: from the fragment's own position or, for a wide line, from its place along the line.
const MEASURE_FRAGMENT: &str = "in vec4 _wva_edges;
in vec3 _wva_planes;
bool _wva_outside(float _wva_limit) {
  vec4 _wva_d = _wva_planes.z > 0.5 ? _wva_edges + vec4(gl_FragCoord.xy, -gl_FragCoord.xy) : _wva_edges * gl_FragCoord.w;
  return _wva_d.x < _wva_limit || _wva_d.y < _wva_limit || _wva_d.z < _wva_limit || _wva_d.w < _wva_limit;
}
void main() {
";

const DISCARD: &str = "  if (_wva_outside(0.0) || _wva_planes.x < 0.0 || _wva_planes.y < 0.0) discard;
";

/// Derivatives need all four fragments of a quad, so those next to an edge must live through the user's code.
const DISCARD_FAR_OUTSIDE: &str = "  if (_wva_outside(-2.0)) discard;
";

pub fn append_main(text: &mut String, survey: &Survey, stage: Stage, recipe: Recipe) {
    let code = match (recipe.wrapper, stage) {
        (Form::AsWritten, _) => return,
        (_, Stage::Vertex) => vertex_main(recipe),
        (_, Stage::Fragment) => fragment_main(survey.facts),
    };
    let code = ["precision highp float;\nprecision highp int;\n", &code, "}\n"].concat();
    // The space keeps a backslash at the end of the source from swallowing the line break.
    text.push_str(" \n");
    undefine_clashing_macros(text, survey, &code);
    text.push_str(&code);
}

fn undefine_clashing_macros(text: &mut String, survey: &Survey, code: &str) {
    let mut words: Vec<_> = Lexer::new(code).filter(|token| token.kind == Kind::Word).map(|token| token.word).collect();
    for name in &survey.macros {
        if words.contains(name) {
            words.retain(|word| word != name);
            *text += &format!("#undef {name}\n");
        }
    }
}

fn vertex_main(recipe: Recipe) -> String {
    let form = recipe.wrapper;
    let mut code = format!("uniform vec4 _wva_views[{}];\n", uniforms::vector_count(form));
    if recipe.index_varying {
        code += "out float _wva_index;\n";
    }
    if form == Form::Discard {
        code += "out vec4 _wva_edges;\nout vec3 _wva_planes;\n";
    }
    code += "void main() {\n";
    code += READ_POSITION;
    if form.selects_viewports() {
        code += READ_INDEX;
        code += &format!("  bool _wva_inRange = uint(_wva_i) < {MAX_VIEWPORTS}u;\n");
    }
    if recipe.index_varying {
        code += "  _wva_index = float(_wva_i);\n";
    }
    let steps: &[&str] = match form {
        Form::Clip => &[DROP_OUTLYING_POINT, PLACE_BY_TABLE, CUT_BY_CLIP_DISTANCES, WRITE_POSITION],
        Form::Discard => &[DROP_OUTLYING_POINT, PLACE_BY_TABLE, CUT_BY_VARYINGS, WRITE_POSITION],
        Form::Replay => &[DROP_OUTLYING_POINT, PLACE_BY_PASS, DROP_BY_MASK, WRITE_POSITION],
        Form::Fixed | Form::AsWritten => &[BEGIN_PLACING, DROP_OUTLYING_POINT, PLACE_BY_PASS, WRITE_POSITION, "  }\n"],
    };
    code + &steps.concat()
}

fn fragment_main(facts: Facts) -> String {
    let (before, after) =
        if facts.contains(Facts::DERIVATIVES) { (DISCARD_FAR_OUTSIDE, DISCARD) } else { (DISCARD, "") };
    [MEASURE_FRAGMENT, before, "  _wva_main();\n", after].concat()
}
