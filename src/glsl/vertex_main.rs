//! The vertex shader's new `main`: it finds the vertex's copy, calls the user's code, and places the result.
//!
//! `plan::uniforms` describes `_wva_views`. With `Routing::Given` and no table, the code is GLSL ES 1.00 too.

use super::Recipe;
use crate::form::{Facts, Matrices, Method, Routing};

const READ_PASS: &str = "void main() {
  vec4 _wva_pass = _wva_views[0];
";

/// OpenGL keeps or drops a point whole, by its centre. The real viewport is wider and would keep too many.
const DROP_OUTLYING_POINT: &str = "  bool _wva_drop = _wva_pass.x > 1.0 &&
    (_wva_p.x < -_wva_p.w || _wva_p.x > _wva_p.w || _wva_p.y < -_wva_p.w || _wva_p.y > _wva_p.w);
";

const DROP_BY_MASK: &str = "  if ((_wva_ViewportMask[_wva_i >> 5] >> (_wva_i & 31) & 1) == 0) _wva_drop = true;
";

const READ_PLACE: &str = "  vec4 _wva_place = _wva_views[1];
";

const PLACE_BY_PASS: &str = "  vec4 _wva_q = vec4(_wva_p.xy * _wva_place.xy + _wva_p.w * _wva_place.zw, _wva_p.zw);
  if (_wva_pass.z != 0.0) _wva_q.z = _wva_p.w * (_wva_pass.z - 1.0) - _wva_p.z;
";

const DROP_OTHER_PASSES: &str = "  int _wva_members = int(_wva_pass.w);
  int _wva_bit = _wva_i - (_wva_members >> 16);
  if (uint(_wva_bit) > 15u || (_wva_members >> _wva_bit & 1) == 0) _wva_drop = true;
";

/// An instance's copies follow one another, so that a multiplied divisor gives them all the same attributes.
const FIND_COPY: &str = "  vec4 _wva_table = _wva_views[1];
  int _wva_copies = int(_wva_pass.y), _wva_row = _wva_TOP;
  _wva_instance = gl_InstanceID;
  _wva_i = 0;
  if (_wva_copies != 0) {
    _wva_instance /= _wva_copies;
    _wva_row += _wva_STRIDE * (gl_InstanceID - _wva_instance * _wva_copies);
    _wva_i = int(_wva_views[_wva_row + 2].w);
  }
";

/// For a table of one row, whose pass makes one copy.
const TAKE_ONLY_COPY: &str = "  vec4 _wva_table = _wva_views[1];
  const int _wva_row = _wva_TOP;
  _wva_instance = gl_InstanceID;
  _wva_i = int(_wva_views[_wva_row + 2].w);
";

const FIND_WRITTEN_ROW: &str = "  int _wva_slot = _wva_i - int(_wva_table.x);
  bool _wva_inTable = uint(_wva_slot) < uint(_wva_table.y);
  _wva_row = _wva_inTable ? _wva_TOP + _wva_STRIDE * _wva_slot : _wva_TOP;
";

/// The clamp keeps rounding from pushing a vertex on the near or far plane, a skybox's for one, out of the volume.
const PLACE_BY_TABLE: &str = "  vec4 _wva_place = _wva_views[_wva_row];
  vec4 _wva_z = _wva_views[_wva_row + 2];
  vec4 _wva_q = vec4(_wva_p.xy * _wva_place.xy + _wva_p.w * _wva_place.zw, _wva_p.z * _wva_z.x + _wva_p.w * _wva_z.y, _wva_p.w);
  vec4 _wva_toEdges = vec4(_wva_q.xy * _wva_pass.zw, -_wva_q.xy * _wva_pass.zw) + _wva_p.w * _wva_views[_wva_row + 1];
  float _wva_near = _wva_table.w > 1.0 ? 0.0 : -_wva_p.w;
  vec2 _wva_toPlanes = vec2(_wva_p.z - _wva_near, _wva_p.w - _wva_p.z);
  if (_wva_table.w != 0.0 && _wva_toPlanes.x >= 0.0 && _wva_toPlanes.y >= 0.0)
    _wva_q.z = _wva_q.z > _wva_p.w ? _wva_p.w : _wva_q.z < _wva_near ? _wva_near : _wva_q.z;
";

const DROP_OTHER_ROWS: &str = "  if (!_wva_inTable || _wva_z.z == 0.0) _wva_drop = true;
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
  _wva_planes = vec3(_wva_toPlanes * _wva_table.w, float(_wva_byFragment));
";

/// An application that does not use the extension pays for this one uniform branch.
const IF_PLACING: &str = "  if (_wva_pass.x != 0.0) {
";

/// The dropped position is outside the volume both before and after the division by w.
const WRITE_POSITION: &str = "  gl_Position = _wva_drop ? vec4(-9.0, -9.0, -9.0, -1.0) : _wva_q;
  }
";

const READ_POSITION: &str = "  vec4 _wva_p = gl_Position;
";

/// Outside of any branch: within one, llvmpipe loads a uniform for each vertex apart.
const READ_MATRIX: &str = "  mat4 _wva_matrix = mat4(_wva_views[2], _wva_views[3], _wva_views[4], _wva_views[5]);
";

const IF_TRANSFORMING: &str = "  if (_wva_table.z != 0.0)
";

const TRANSFORM_BY_MATRIX: &str = "  _wva_p = _wva_matrix * _wva_p;
";

const TRANSFORM_BY_ROW: &str = "  _wva_p = mat4(_wva_views[_wva_row + 3], _wva_views[_wva_row + 4], _wva_views[_wva_row + 5], _wva_views[_wva_row + 6]) * _wva_p;
";

fn globals(facts: Facts, recipe: Recipe) -> String {
    let form = recipe.wrapper;
    let mut code = format!("uniform vec4 _wva_views[{}];\n", form.vector_count());
    if form.has_table() {
        let (top, stride) = (form.header_vectors(), form.row_vectors());
        code += &format!("const int _wva_TOP = {top}, _wva_STRIDE = {stride};\n");
    }
    // With the extension, the user's code needs it, so it is declared before that.
    if !facts.contains(Facts::EXTENSION) {
        code += "int _wva_i;\n";
    }
    if recipe.index_varying {
        code += "out float _wva_index;\n";
    }
    if form.method == Method::Discard {
        code += "out vec4 _wva_edges;\ncentroid out vec3 _wva_planes;\n";
    }
    code
}

/// All but the closing brace.
pub fn code(facts: Facts, recipe: Recipe) -> String {
    let form = recipe.wrapper;
    let (has_table, is_indexed) = (form.has_table(), form.routing == Routing::Index);
    let steps = [
        (true, READ_PASS),
        (form.rows == 0, "  _wva_i = int(_wva_pass.y);\n"),
        (form.rows == 1, TAKE_ONLY_COPY),
        (form.rows > 1, FIND_COPY),
        (true, "  _wva_main();\n"),
        (recipe.index_varying, "  _wva_index = float(_wva_i);\n"),
        (form.matrices == Matrices::One, READ_MATRIX),
        (!has_table, READ_PLACE),
        (!has_table, IF_PLACING),
        (has_table && is_indexed, FIND_WRITTEN_ROW),
        (true, READ_POSITION),
        (has_table, IF_TRANSFORMING),
        (form.matrices == Matrices::One, TRANSFORM_BY_MATRIX),
        (form.matrices == Matrices::EachRow, TRANSFORM_BY_ROW),
        (true, DROP_OUTLYING_POINT),
        (form.routing == Routing::Mask, DROP_BY_MASK),
        (!has_table, PLACE_BY_PASS),
        (has_table, PLACE_BY_TABLE),
        (!has_table && is_indexed, DROP_OTHER_PASSES),
        (has_table && is_indexed, DROP_OTHER_ROWS),
        (form.method == Method::Clip, CUT_BY_CLIP_DISTANCES),
        (form.method == Method::Discard, CUT_BY_VARYINGS),
        (has_table, IF_PLACING),
        (true, WRITE_POSITION),
    ];
    let mut code = globals(facts, recipe);
    for &(is_needed, step) in &steps {
        if is_needed {
            code += step;
        }
    }
    code
}
