// Code that both vertex `main`s share. Without a table, a block or a routing, it must also be valid GLSL ES 1.00.
#include <Placing>
#include <ClipDepth>
#include <Transform>
#if DECLARES_VIEWS_FIRST
#else
#if VIEWS
#if OMITS_UNIFORMS
vec4 _wva_views[_wva_VIEWS_LENGTH];
#else
uniform vec4 _wva_views[_wva_VIEWS_LENGTH];
#endif
#endif
#endif
#if BLOCK
#else
#define _wva_table _wva_views
#endif

#if EXTENSION
// The user's code needs `_wva_viewport`, so that is declared before it.
#else
int _wva_viewport;
#endif
#if INDEX_VARYING
flat out int _wva_index;
#endif

#if LAYERS
#include <Layers>
#if LAYER_VARYING
flat out int _wva_layer;
#endif
#if ORIGIN_VARYING
flat out vec4 _wva_origin;
#endif

// Returns the column and the row of the layer's tile, and tells the fragment shader of both.
vec2 _wva_enterLayer(_wva_Layers layers, int layer) {
  int place = layer - layers.first_on_page, row = place / (layers.columns > 0 ? layers.columns : 1);
  vec2 tile = vec2(place - row * layers.columns, row);
#if LAYER_VARYING
  _wva_layer = layer;
#endif
#if ORIGIN_VARYING
  _wva_origin = vec4(tile * layers.stride, 0.0, 0.0);
#endif
  return tile;
}

#if WRITES_LAYER
// As in OpenGL, the layer has no effect on a framebuffer without layers.
bool _wva_isInOtherPass(_wva_Layers layers, int layer) {
  return layers.columns > 0 && (layer < layers.first || layer >= layers.end);
}
#endif
#endif

// Outside the clip volume, both before and after the division by w.
const vec4 _wva_NOWHERE = vec4(-9.0, -9.0, -9.0, -1.0);

bool _wva_isDropped(vec4 position, int placing) {
  // OpenGL keeps or drops a point whole, by its centre. The real viewport is wider, and would keep too many.
  bool isDropped = placing == _wva_Placing_Points &&
    (position.x < -position.w || position.x > position.w || position.y < -position.w || position.y > position.w);
#if WRITES_MASK
  if ((_wva_ViewportMask[_wva_viewport >> 5] >> (_wva_viewport & 31) & 1) == 0) isDropped = true;
#endif
  return isDropped;
}

float _wva_nearPlane(int clipDepth, float w) {
  return clipDepth == _wva_ClipDepth_ZeroToOne ? 0.0 : -w;
}
