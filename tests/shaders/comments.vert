#version 300 es
// #extension GL_OES_viewport_array : disable
/* void main() { gl_ViewportIndex = 3; }
#endif */
/* before */ # /* a
*/ extension /* b */ GL_ARB_shader_viewport_layer_array/**/:enable // after
layout(location = 0) in vec4 position;
layout(location = 1) in vec4 colour;
layout(location = 2) in float viewport;
out vec4 tint;
// A continued comment, with a naïve accent \
gl_ViewportIndex = 5;
void /* main */ main /* ( */ (void) {
  gl_Position = position;
  tint = colour;
  gl_ViewportIndex/**/= int(viewport);
} // The end.
