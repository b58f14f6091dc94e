#version 410 core
layout(triangles, invocations = 4) in;
layout(triangle_strip, max_vertices = 7) out;

uniform mat4 cameras[4];
uniform vec2 pixel;
uniform float normalLength, explode;
out Fragment { vec3 colour, toEdges; };

void emit(vec3 point, vec2 shift, vec3 tint, vec3 edges) {
  gl_ViewportIndex = gl_InvocationID;
  gl_Position = cameras[gl_InvocationID] * vec4(point, 1);
  gl_Position.xy += shift * pixel * gl_Position.w;
  colour = tint;
  toEdges = edges;
  EmitVertex();
}

vec2 project(vec3 point) {
  vec4 clip = cameras[gl_InvocationID] * vec4(point, 1);
  return clip.xy / clip.w / pixel;
}

void main() {
  mat3 p;
  for (int i = 0; i < 3; i++) p[i] = gl_in[i].gl_Position.xyz;
  vec3 n = normalize(cross(p[1] - p[0], p[2] - p[0]));

  // The face. Its wires are where toEdges nears 0.
  float light = 0.5 + 0.5 * dot(n, vec3(0.36, 0.8, 0.48));
  vec3 face = mix(vec3(0.07, 0.1, 0.26), vec3(0.16, 0.42, 0.75), light);
  for (int i = 0; i < 3; i++)
    emit(p[i] + explode * n, vec2(0), face, mat3(1)[i]);
  EndPrimitive();

  // Its normal, as a thin quad that faces the camera.
  vec3 foot = p * vec3(1) / 3 + explode * n;
  vec3 tip = foot + normalLength * n;
  vec2 along = project(tip) - project(foot);
  if (length(along) < 0.5) return;
  vec2 side = 0.6 * normalize(vec2(-along.y, along.x));
  for (int i = -1; i < 2; i += 2) {
    emit(foot, i * side, vec3(1, 0.45, 0.4), vec3(1));
    emit(tip, i * side, vec3(1, 0.85, 0.4), vec3(1));
  }
}
