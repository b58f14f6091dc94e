#version 300 es
#extension GL_OES_viewport_array : require
precision mediump float;
in vec4 tint;
out vec4 result;
void main() {
  result = vec4(float(gl_ViewportIndex) / float(gl_MaxViewports), gl_DepthRange.near, fwidth(tint.b), 1.0);
}
