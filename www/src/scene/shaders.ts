// The scenes' shading. It does not depend on the eye, so every way of drawing a view gives the same picture.
import { SURFACES } from './objects.js';

/** For a vertex shader. `worldPosition` also passes on what the fragment shader needs. */
export const WORLD_POSITION = `
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
uniform mat4 model;
out vec3 world, worldNormal;
vec4 worldPosition() {
  mat3 axes = mat3(model);
  worldNormal = mat3(cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1])) * normal;
  world = (model * vec4(position, 1)).xyz;
  return vec4(world, 1);
}`;

/** It knows one camera, and nothing of viewports. */
export const PLAIN_VERTEX = `#version 300 es
${WORLD_POSITION}
uniform mat4 cameras[1];
void main() { gl_Position = cameras[0] * worldPosition(); }`;

export const FRAGMENT = `#version 300 es
precision highp float;
uniform vec3 colour;
uniform int surface;
in vec3 world, worldNormal;
out vec4 result;
const vec3 HORIZON = vec3(0.2, 0.22, 0.4);
const vec3 SUN = normalize(vec3(0.6, 1, 0.45));

vec3 tiles() {
  vec2 wave = sin(world.xz * 2.5);
  vec2 side = clamp(wave / (fwidth(world.xz) * 2.5 + 1e-4), -1.0, 1.0);
  return mix(colour * (1.0 + 0.09 * side.x * side.y), HORIZON, smoothstep(5.0, 20.0, length(world.xz)));
}

vec3 lit() {
  vec3 n = normalize(worldNormal);
  float sun = max(dot(n, SUN), 0.0);
  vec3 ambient = mix(vec3(0.24, 0.22, 0.32), vec3(0.42, 0.46, 0.62), 0.5 + 0.5 * n.y);
  return colour * (ambient + vec3(0.74, 0.66, 0.52) * sun) + 0.12 * pow(sun, 24.0);
}

void main() {
  vec3 ground = tiles();
  vec3 sky = mix(HORIZON, colour, smoothstep(0.0, 12.0, world.y));
  result = vec4(surface == ${SURFACES.floor} ? ground : surface == ${SURFACES.sky} ? sky : lit(), 1);
}`;
