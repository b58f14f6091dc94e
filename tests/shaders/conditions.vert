#version 300 es
#if 0
void main() { gl_ViewportIndex = 9; }
#elif defined(GL_OES_viewport_array) && GL_OES_viewport_array == 1
#extension GL_OES_viewport_array : enable
#else
#error The macro is missing.
#endif
#ifdef NEVER
#extension GL_OES_viewport_array : disable
#endif
#ifndef GL_ARB_shader_viewport_layer_array
float never;
#else
layout(location = 0) in vec4 position;
layout(location = 1) in vec4 colour;
layout(location = 2) in float viewport;
out vec4 tint;
#endif
void main() {
  gl_Position = position;
  tint = colour;
#ifdef GL_AMD_vertex_shader_viewport_index
  gl_ViewportIndex = __LINE__ == 24 ? int(viewport) : -1;
#endif
}
