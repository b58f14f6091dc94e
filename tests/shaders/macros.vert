#version 300 es
#extension GL_AMD_vertex_shader_viewport_index : warn
#define ENTRY main
#define SEND_TO(index) gl_ViewportIndex = (index) % gl_MaxViewports
#define x 1.0
#define w oops
layout(location = 0) in vec4 position;
layout(location = 1) in vec4 colour;
layout(location = 2) in float viewport;
out vec4 tint;
uniform vec4 unused[gl_MaxViewports];
void ENTRY() {
  gl_Position = position * x;
  tint = colour;
  SEND_TO(int(viewport));
}
