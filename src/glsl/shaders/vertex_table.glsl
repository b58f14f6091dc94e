// The vertex `main` for a table of viewports: it finds the vertex's copy, calls the user's, and places the result.
#include <TablePass>
#include <Row>
#include <COPIES_PER_FLOAT>

#if BLOCK
layout(std140) uniform _wva_TableBlock { vec4 _wva_table[_wva_ROWS * _wva_ROW_STRIDE]; };
#else
#define _wva_table _wva_views
#endif

#if DISCARD
// `fragment.glsl` says what these hold.
flat out vec4 _wva_edges;
centroid out vec4 _wva_varied;
#endif

void main() {
  _wva_TablePass pass = _wva_readTablePass(_wva_views, _wva_PASS);
  _wva_instance = gl_InstanceID;
#if LIST
  _wva_viewport = 0;
  // An instance's copies follow one another, so that a multiplied divisor gives them all the same attributes.
  int copies = int(_wva_views[0].x) & 255;
  if (copies != 0) {
    _wva_instance /= copies;
    int copy = gl_InstanceID - _wva_instance * copies, group = copy / _wva_COPIES_PER_FLOAT;
    int listed = int(_wva_views[(group + 1) >> 2][(group + 1) & 3]);
    _wva_viewport = listed >> 8 * (copy - group * _wva_COPIES_PER_FLOAT) & 255;
  }
#else
  _wva_viewport = _wva_readRow(_wva_table, _wva_FIRST_ROW).viewport;
#endif

  _wva_main();
#if INDEX_VARYING
  _wva_index = _wva_viewport;
#endif

#if LIST
  int rowStart = _wva_FIRST_ROW + _wva_ROW_STRIDE * int(uint(_wva_viewport) % uint(_wva_ROWS));
#else
  const int rowStart = _wva_FIRST_ROW;
#endif
  _wva_Row row = _wva_readRow(_wva_table, rowStart);

  vec4 position = gl_Position;
#if ONE_TRANSFORM
  // Read outside of the branch: within one, llvmpipe loads a uniform for each vertex apart.
  _wva_Transform transform = _wva_readTransform(_wva_views, _wva_PASS + _wva_TablePass_VECTORS);
  if (pass.has_transforms) position = transform.matrix * position;
#endif
#if ROW_TRANSFORMS
  if (pass.has_transforms) position = _wva_readTransform(_wva_table, rowStart + _wva_Row_VECTORS).matrix * position;
#endif
  bool isDropped = _wva_isDropped(position, pass.placing);
#if WRITES_INDEX
  if (row.viewport != _wva_viewport || row.pass != int(_wva_views[0].x) >> 8) isDropped = true;
#endif

  float w = position.w;
  vec4 placed = vec4(position.xy * row.scale + w * row.offset, position.z * row.depth_scale + w * row.depth_offset, w);
  float near = _wva_nearPlane(pass.remapped_depth, w);
  vec2 toPlanes = vec2(position.z - near, w - position.z);
  bool remapsDepth = pass.remapped_depth != _wva_ClipDepth_Unused;
  // Rounding must not push a vertex on the near or far plane, a skybox's for one, out of the volume.
  if (remapsDepth && toPlanes.x >= 0.0 && toPlanes.y >= 0.0) {
    placed.z = placed.z > w ? w : placed.z < near ? near : placed.z;
  }

  // A cut that is not wanted must pass, as Mesa enables every clip distance that is written if none is enabled.
  if (!remapsDepth) toPlanes = vec2(0.0);
#if CLIP_DISTANCES
  vec4 toEdges = pass.cuts_edges ? vec4(placed.xy, -placed.xy) + w * row.edges : vec4(0.0);
  gl_ClipDistance[0] = toEdges.x;
  gl_ClipDistance[1] = toEdges.y;
  gl_ClipDistance[2] = toEdges.z;
  gl_ClipDistance[3] = toEdges.w;
  gl_ClipDistance[4] = toPlanes.x;
  gl_ClipDistance[5] = toPlanes.y;
#else
  bool cutsAcross = pass.cuts_edges && pass.placing == _wva_Placing_WideLines;
  _wva_edges = pass.cuts_edges && !cutsAcross ? row.edges : vec4(1e6);
  _wva_varied = vec4(toPlanes, cutsAcross ? position.xy : vec2(0.0));
#endif
  if (pass.placing != _wva_Placing_Nothing) gl_Position = isDropped ? _wva_NOWHERE : placed;
}
