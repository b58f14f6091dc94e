//! The fragment shader's new `main`, which discards what lies outside the viewport.

use crate::form::Facts;

/// Distances in pixels: from the fragment's own position or, for a wide line, from its place along the line.
/// Without `centroid`, a partly covered pixel could seem to lie beyond a plane that its triangle only touches.
const MEASURE_FRAGMENT: &str = "in vec4 _wva_edges;
centroid in vec3 _wva_planes;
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

pub fn code(facts: Facts) -> String {
    let (before, after) =
        if facts.contains(Facts::DERIVATIVES) { (DISCARD_FAR_OUTSIDE, DISCARD) } else { (DISCARD, "") };
    [MEASURE_FRAGMENT, before, "  _wva_main();\n", after].concat()
}
