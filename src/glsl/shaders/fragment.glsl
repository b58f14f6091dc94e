// The fragment `main`, which discards what lies outside the viewport.

// Pixels to the left, bottom, right and top cut: from the window's origin or, for a wide line, from the fragment's
// place along the line.
in vec4 _wva_edges;
// Two values share this vector, as varyings are scarce. Without `centroid`, a partly covered pixel could seem to lie
// beyond a plane that its triangle only touches.
centroid in vec3 _wva_planes;
#define _wva_toPlanes _wva_planes.xy
#define _wva_cutsByFragment (_wva_planes.z > 0.5)

bool _wva_isOutside(float margin) {
  vec4 toEdges =
    _wva_cutsByFragment ? _wva_edges + vec4(gl_FragCoord.xy, -gl_FragCoord.xy) : _wva_edges * gl_FragCoord.w;
  return toEdges.x < -margin || toEdges.y < -margin || toEdges.z < -margin || toEdges.w < -margin;
}

bool _wva_isCut() {
  return _wva_isOutside(0.0) || _wva_toPlanes.x < 0.0 || _wva_toPlanes.y < 0.0;
}

void main() {
#if DERIVATIVES
  // Derivatives need all four fragments of a quad, so those next to an edge must live through the user's code.
  if (_wva_isOutside(2.0)) discard;
  _wva_main();
  if (_wva_isCut()) discard;
#else
  if (_wva_isCut()) discard;
  _wva_main();
#endif
}
