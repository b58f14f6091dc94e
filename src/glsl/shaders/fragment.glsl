// The fragment `main`, which discards what lies outside the viewport.

// The distances in pixels from the window's origin to the left, bottom, right and top cut. They must be flat: near a
// horizon, interpolating equal values gives results that are far from equal.
flat in vec4 _wva_edges;
// Two values share this vector, as varyings are scarce. Each is zero where it is not used. Without `centroid`, a partly
// covered pixel could seem to lie beyond a plane that its triangle only touches.
centroid in vec4 _wva_varied;
// The distances to the near and far planes.
#define _wva_toPlanes _wva_varied.xy
// The position along a wide line, in its viewport's clip space. Such a line is only shortened, never trimmed at its
// sides.
#define _wva_linePosition _wva_varied.zw

bool _wva_isOutside(float margin) {
  vec4 toEdges = _wva_edges + vec4(gl_FragCoord.xy, -gl_FragCoord.xy);
  return toEdges.x < -margin || toEdges.y < -margin || toEdges.z < -margin || toEdges.w < -margin;
}

bool _wva_isCut() {
  vec2 onLine = _wva_linePosition * gl_FragCoord.w;
#if MultiplyPlaneDistances
  // No point lies beyond both planes, so this is the same as the test below.
  bool isBeyondPlane = _wva_toPlanes.x * _wva_toPlanes.y < 0.0;
#else
  bool isBeyondPlane = _wva_toPlanes.x < 0.0 || _wva_toPlanes.y < 0.0;
#endif
  return _wva_isOutside(0.0) || isBeyondPlane || onLine.x * onLine.x > 1.0 || onLine.y * onLine.y > 1.0;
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
