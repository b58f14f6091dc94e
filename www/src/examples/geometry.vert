#version 410 core
layout(location = 0) in vec3 position;
uniform mat4 model;

void main() {
  gl_Position = model * vec4(position, 1);
}
