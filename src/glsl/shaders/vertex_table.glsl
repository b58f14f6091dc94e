// The vertex `main` for a table of viewports: it finds the vertex's copy, calls the user's, and places the result.
#include <ListHeader>
#include <Row>
#if LAYERS
#include <PASS_BITS>
// A neutral draw may find the rows of an earlier one.
#define _wva_layerOf(row) (layers.columns > 0 ? row.pass >> _wva_PASS_BITS : 0)
#endif

uniform uvec4 _wva_list[_wva_LIST_LENGTH];

#if COPY_VARYING
flat out int _wva_copy;
#endif
#if DISCARD
// `fragment.glsl` says what these hold.
flat out vec4 _wva_edges;
centroid out vec4 _wva_varied;
#endif

void main() {
  _wva_ListHeader header = _wva_readListHeader(_wva_list[0].x);
  _wva_instance = gl_InstanceID;
  _wva_viewport = int(_wva_list[0].y & 255u);
#if COPIES
  // An instance's copies follow one another, so that a multiplied divisor gives them all the same attributes.
  if (header.copies > 1) {
    _wva_instance /= header.copies;
    int place = 4 + gl_InstanceID - _wva_instance * header.copies;
    _wva_viewport = int(_wva_list[place >> 4][place >> 2 & 3] >> 8 * (place & 3) & 255u);
  }
#endif
#if COPY_VARYING
  _wva_copy = header.reads_uniforms ? _wva_viewport : -1;
#endif
#if VIEWPORT_UNIFORMS
  _wva_loadUniforms(header.reads_uniforms ? _wva_viewport : -1);
#endif
#if LAYERS
  _wva_Layers layers = _wva_readLayers(_wva_views, _wva_LAYERS_VECTOR);
#endif
#if WRITES_LAYER
  _wva_Row rowOfCopy = _wva_readRow(_wva_table, _wva_FIRST_ROW + _wva_ROW_STRIDE * (_wva_viewport % _wva_ROWS));
  _wva_chosenLayer[0] = _wva_layerOf(rowOfCopy);
#endif

  _wva_main();
#if INDEX_VARYING
  _wva_index = _wva_viewport;
#endif

#if COPIES
  int rowStart = _wva_FIRST_ROW + _wva_ROW_STRIDE * int(uint(_wva_viewport) % uint(_wva_ROWS));
#else
  const int rowStart = _wva_FIRST_ROW;
#endif
  _wva_Row row = _wva_readRow(_wva_table, rowStart);
#if LAYERS
  int layer = _wva_layerOf(row);
  row.pass &= (1 << _wva_PASS_BITS) - 1;
#if WRITES_LAYER
#if WRITES_INDEX
  if (_wva_keepsLayer == 0) layer = _wva_chosenLayer[0];
#else
  layer = _wva_chosenLayer[0];
#endif
#endif
  vec2 tile = _wva_enterLayer(layers, layer);
#endif

  vec4 position = gl_Position;
#if ONE_TRANSFORM
  // This is read before the branch, for `Workaround::ReadUniformsOutsideBranches`.
  _wva_Transform transform = _wva_readTransform(_wva_views, 0);
  if (header.has_transforms) position = transform.matrix * position;
#endif
#if ROW_TRANSFORMS
  if (header.has_transforms) position = _wva_readTransform(_wva_table, rowStart + _wva_Row_VECTORS).matrix * position;
#endif
  bool isDropped = _wva_isDropped(position, header.placing);
#if WRITES_LAYER
  if (_wva_isInOtherPass(layers, layer)) isDropped = true;
#endif
#if WRITES_INDEX
  if (row.viewport != _wva_viewport || row.pass != header.pass) isDropped = true;
#endif

  float w = position.w;
  vec4 placed = vec4(position.xy * row.scale + w * row.offset, position.z * row.depth_scale + w * row.depth_offset, w);
  float near = _wva_nearPlane(header.remapped_depth, w);
  vec2 toPlanes = vec2(position.z - near, w - position.z);
  bool remapsDepth = header.remapped_depth != _wva_ClipDepth_Unused;
  // Rounding must not push a vertex on the near or far plane, a skybox's for one, out of the volume.
  if (remapsDepth && toPlanes.x >= 0.0 && toPlanes.y >= 0.0) {
    placed.z = placed.z > w ? w : placed.z < near ? near : placed.z;
  }

#if CLIP_DISTANCES
#if DropPointsBeyondPlanes
  if (remapsDepth && header.placing == _wva_Placing_Points && (toPlanes.x < 0.0 || toPlanes.y < 0.0)) isDropped = true;
#endif
#if ZeroUnusedClipDistances
  if (!remapsDepth) toPlanes = vec2(0.0);
#endif
  vec4 toEdges = header.cuts_edges ? vec4(placed.xy, -placed.xy) + w * row.edges : vec4(0.0);
  gl_ClipDistance[0] = toEdges.x;
  gl_ClipDistance[1] = toEdges.y;
  gl_ClipDistance[2] = toEdges.z;
  gl_ClipDistance[3] = toEdges.w;
  gl_ClipDistance[4] = toPlanes.x;
  gl_ClipDistance[5] = toPlanes.y;
#else
  if (!remapsDepth) toPlanes = vec2(0.0);
  bool cutsAcross = header.cuts_edges && header.placing == _wva_Placing_WideLines;
  _wva_edges = header.cuts_edges && !cutsAcross ? row.edges : vec4(1e6);
  _wva_varied = vec4(toPlanes, cutsAcross ? position.xy : vec2(0.0));
#if WRITES_LAYER
  vec2 origin = tile * layers.stride;
  _wva_edges += vec4(-origin, origin);
#endif
#endif
#if WRITES_LAYER
  placed.xy += w * (tile * layers.step);
#endif
  if (header.placing != _wva_Placing_Nothing) gl_Position = isDropped ? _wva_NOWHERE : placed;
}
