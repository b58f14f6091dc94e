// Built-in functions that GLSL ES 3.00 lacks.

uint _wva_packBytes(vec4 values) {
  uvec4 bytes = (uvec4(ivec4(round(values))) & 255u) << ivec4(0, 8, 16, 24);
  return bytes.x | bytes.y | bytes.z | bytes.w;
}

uint _wva_9packUnorm4x8(vec4 values) {
  return _wva_packBytes(clamp(values, 0.0, 1.0) * 255.0);
}

uint _wva_9packSnorm4x8(vec4 values) {
  return _wva_packBytes(clamp(values, -1.0, 1.0) * 127.0);
}

vec4 _wva_9unpackUnorm4x8(uint bytes) {
  return vec4(uvec4(bytes) >> ivec4(0, 8, 16, 24) & 255u) / 255.0;
}

vec4 _wva_9unpackSnorm4x8(uint bytes) {
  return max(vec4(ivec4(uvec4(bytes) << ivec4(24, 16, 8, 0)) >> 24) / 127.0, -1.0);
}
