// The fragment `main`, which loads the viewport uniforms and discards what lies outside the viewport. Without a table,
// it must also be valid GLSL ES 1.00.

#if VIEWPORT_UNIFORMS
#if TABLE
// The viewport whose values this copy reads, or -1 for the application's own.
flat in int _wva_copy;
#else
#include <Single>
#include <Broadcast>
#define _wva_copy (_wva_readBroadcast(_wva_views, _wva_BROADCAST_VECTOR).reads_uniforms ? _wva_readSingle(_wva_views, 0).copy_viewport : -1)
#endif
#endif

#if DISCARD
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
#endif

void main() {
#if VIEWPORT_UNIFORMS
  _wva_loadUniforms(_wva_copy);
#endif
#if DISCARD
#if DERIVATIVES
  // Derivatives need all four fragments of a quad, so those next to an edge must live through the user's code.
  if (_wva_isOutside(2.0)) discard;
  _wva_main();
  if (_wva_isCut()) discard;
#else
  if (_wva_isCut()) discard;
  _wva_main();
#endif
#else
  _wva_main();
#endif
}
