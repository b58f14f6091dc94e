#version 300 es
#extension GL_OES_viewport_array : require
layout(location = 0) in vec4 position;
layout(location = 1) in vec4 colour;
layout(location = 2) in float viewport;
out vec4 tint;
void main() {
  gl_Position = position;
  tint = colour;
  gl_ViewportIndex = int(viewport);
}
