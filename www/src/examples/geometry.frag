#version 410 core
uniform float wireWidth;
in Fragment { vec3 colour, toEdges; };
out vec4 result;

void main() {
  vec3 pixels = toEdges / max(fwidth(toEdges), 1e-6);
  float nearest = min(pixels.x, min(pixels.y, pixels.z));
  float wire = clamp(wireWidth / 2 + 0.5 - nearest, 0, min(wireWidth, 1));
  result = vec4(mix(colour, colour + vec3(0.25, 0.45, 0.35), wire), 1);
}
