// The vertex `main` for a table of viewports: it finds the vertex's copy, calls the user's, and places the result.
#include <Table>
#include <Row>
#include <COPIES_PER_FLOAT>

#if DISCARD
// `fragment.glsl` says what these hold.
flat out vec4 _wva_edges;
centroid out vec4 _wva_varied;
#endif

void main() {
  _wva_Table table = _wva_readTable(_wva_TABLE);
  int rowStart = _wva_FIRST_ROW;
  _wva_instance = gl_InstanceID;
#if ONE_ROW
  _wva_viewport = _wva_readRow(_wva_FIRST_ROW).copy_viewport;
#else
  _wva_viewport = 0;
  // An instance's copies follow one another, so that a multiplied divisor gives them all the same attributes.
  int copies = int(_wva_views[0].x);
  if (copies != 0) {
    _wva_instance /= copies;
    int copy = gl_InstanceID - _wva_instance * copies, group = copy / _wva_COPIES_PER_FLOAT;
    int listedRows = int(_wva_views[(group + 1) >> 2][(group + 1) & 3]);
    rowStart += _wva_ROW_STRIDE * (listedRows >> 8 * (copy - group * _wva_COPIES_PER_FLOAT) & 255);
    _wva_viewport = _wva_readRow(rowStart).copy_viewport;
  }
#endif

  _wva_main();
#if INDEX_VARYING
  _wva_index = _wva_viewport;
#endif

#if WRITES_INDEX
  int rowNumber = _wva_viewport - table.first_viewport;
  bool hasRow = uint(rowNumber) < uint(table.row_count);
  rowStart = hasRow ? _wva_FIRST_ROW + _wva_ROW_STRIDE * rowNumber : _wva_FIRST_ROW;
#endif
  _wva_Row row = _wva_readRow(rowStart);

  vec4 position = gl_Position;
#if ONE_TRANSFORM
  // Read outside of the branch: within one, llvmpipe loads a uniform for each vertex apart.
  _wva_Transform transform = _wva_readTransform(_wva_TABLE + _wva_Table_VECTORS);
  if (table.has_transforms) position = transform.matrix * position;
#endif
#if ROW_TRANSFORMS
  if (table.has_transforms) position = _wva_readTransform(rowStart + _wva_Row_VECTORS).matrix * position;
#endif
  bool isDropped = _wva_isDropped(position, table.placing);
#if WRITES_INDEX
  if (!hasRow || !row.is_member) isDropped = true;
#endif

  float w = position.w;
  vec4 placed = vec4(position.xy * row.scale + w * row.offset, position.z * row.depth_scale + w * row.depth_offset, w);
  float near = _wva_nearPlane(table.remapped_depth, w);
  vec2 toPlanes = vec2(position.z - near, w - position.z);
  bool remapsDepth = table.remapped_depth != _wva_ClipDepth_Unused;
  // Rounding must not push a vertex on the near or far plane, a skybox's for one, out of the volume.
  if (remapsDepth && toPlanes.x >= 0.0 && toPlanes.y >= 0.0) {
    placed.z = placed.z > w ? w : placed.z < near ? near : placed.z;
  }

  // A cut that is not wanted must pass, as Mesa enables every clip distance that is written if none is enabled.
  if (!remapsDepth) toPlanes = vec2(0.0);
#if CLIP_DISTANCES
  vec2 pixels = placed.xy * table.pixels_per_unit;
  vec4 toEdges = table.cuts_edges ? vec4(pixels, -pixels) + w * row.edges : vec4(0.0);
  gl_ClipDistance[0] = toEdges.x;
  gl_ClipDistance[1] = toEdges.y;
  gl_ClipDistance[2] = toEdges.z;
  gl_ClipDistance[3] = toEdges.w;
  gl_ClipDistance[4] = toPlanes.x;
  gl_ClipDistance[5] = toPlanes.y;
#else
  bool cutsAcross = table.cuts_edges && table.placing == _wva_Placing_WideLines;
  _wva_edges = table.cuts_edges && !cutsAcross ? row.edges : vec4(1e6);
  _wva_varied = vec4(toPlanes, cutsAcross ? position.xy : vec2(0.0));
#endif
  if (table.placing != _wva_Placing_Nothing) gl_Position = isDropped ? _wva_NOWHERE : placed;
}
