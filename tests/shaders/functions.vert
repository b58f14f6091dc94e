#version 300 es
#extension GL_OES_viewport_array : require
precision lowp int;
layout(location = 0) in vec4 position;
layout(location = 1) in vec4 colour;
layout(location = 2) in float viewport;
out vec4 tint;
invariant gl_Position;
struct Lights { float main; };
const float my_gl_ViewportIndex = 1.0;
void main();
void addTo(inout highp int index, int amount) { index += amount; }
void route() { addTo(gl_ViewportIndex, int(viewport)); }
void main() {
  Lights lights = Lights(my_gl_ViewportIndex);
  gl_Position = position;
  tint = colour * lights.main;
  if (viewport < 0.5) return;
  route();
  if (gl_ViewportIndex > 0) return;
  gl_ViewportIndex = 7;
}
