#version 300 es
#exten\
sion GL_OES_view\
port_array : \
require
layout(location = 0) in vec4 position;
layout(location = 1) in vec4 colour;
layout(location = 2) in float viewport;
out vec4 tint;
void ma\
in() {
  gl_Position = position;
  tint = colour; /\
/ gl_ViewportIndex = 2;
  gl_View\
portIndex = int(viewport);
}
