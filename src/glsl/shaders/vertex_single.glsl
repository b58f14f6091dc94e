// The vertex `main` for a pass with one viewport state: it calls the user's, and places the result.
#include <Single>
#include <MEMBER_BITS>
#if VIEWPORT_UNIFORMS
#include <Broadcast>
#endif

void main() {
  // All uniforms are read before the branch, for `Workaround::ReadUniformsOutsideBranches`.
  _wva_Single pass = _wva_readSingle(_wva_views, 0);
  _wva_viewport = pass.copy_viewport;
#if VIEWPORT_UNIFORMS
  _wva_loadUniforms(_wva_readBroadcast(_wva_views, _wva_BROADCAST_VECTOR).reads_uniforms ? _wva_viewport : -1);
#endif
#if LAYERS
  _wva_Layers layers = _wva_readLayers(_wva_views, _wva_LAYERS_VECTOR);
#endif
#if WRITES_LAYER
  _wva_chosenLayer[0] = layers.of_viewport;
#endif
  _wva_main();
#if WRITES_LAYER
  _wva_enterLayer(layers, _wva_chosenLayer[0]);
#else
#if LAYERS
  _wva_enterLayer(layers, layers.of_viewport);
#endif
#endif
#if INDEX_VARYING
  _wva_index = _wva_viewport;
#endif
#if ONE_TRANSFORM
  _wva_Transform transform = _wva_readTransform(_wva_views, _wva_Single_VECTORS);
#endif

  // An application that does not use the extension pays for this one uniform branch.
  if (pass.placing != _wva_Placing_Nothing) {
    vec4 position = gl_Position;
#if ONE_TRANSFORM
    position = transform.matrix * position;
#endif
#if BLOCK
    int transformStart = _wva_Transform_VECTORS * (pass.members >> _wva_MEMBER_BITS);
    position = _wva_readTransform(_wva_table, transformStart).matrix * position;
#endif
    bool isDropped = _wva_isDropped(position, pass.placing);
#if WRITES_LAYER
    if (_wva_isInOtherPass(layers, _wva_chosenLayer[0])) isDropped = true;
#endif
#if WRITES_INDEX
    int bit = _wva_viewport - (pass.members >> _wva_MEMBER_BITS);
    if (uint(bit) >= uint(_wva_MEMBER_BITS) || (pass.members >> bit & 1) == 0) isDropped = true;
#endif

    vec4 placed = vec4(position.xy * pass.scale + position.w * pass.offset, position.zw);
    if (pass.mirrored_depth != _wva_ClipDepth_Unused) {
      placed.z = (position.w + _wva_nearPlane(pass.mirrored_depth, position.w)) - position.z;
    }
    gl_Position = isDropped ? _wva_NOWHERE : placed;
  }
}
