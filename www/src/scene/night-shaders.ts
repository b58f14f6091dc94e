// What reads a lamp's cube map of depths: the scene's shading, and the pictures of the faces.
import { SURFACES } from './objects.js';
import { NEAR, RANGE } from './stone-circle.js';

const START = `#version 300 es
precision highp float;
const float NEAR = float(${NEAR}), RANGE = float(${RANGE});
out vec4 result;`;

export const LAMPLIGHT = `${START}
uniform highp samplerCubeShadow cube;
uniform vec3 lamp, colour;
uniform int surface;
in vec3 world, worldNormal;

float lightAt(vec3 point) {
  vec3 direction = point - lamp, size = abs(direction);
  float along = max(size.x, max(size.y, size.z));
  return texture(cube, vec4(direction, (1.0 - NEAR / along) * RANGE / (RANGE - NEAR)));
}

float tiles() {
  vec2 side = clamp(sin(world.xz * 2.5) / (fwidth(world.xz) * 2.5 + 1e-4), -1.0, 1.0);
  return surface == ${SURFACES.floor} ? 1.0 + 0.05 * side.x * side.y : 1.0;
}

void main() {
  vec3 n = normalize(worldNormal);
  float away = distance(lamp, world);
  // The point moves off its surface by about two texels, so that the surface does not shadow itself.
  float direct = lightAt(world + 0.008 * away * n) * sqrt(max(dot(n, lamp - world) / away, 0.0));
  direct *= (1.0 - smoothstep(0.4 * RANGE, RANGE, away)) / (1.0 + 0.03 * away * away);
  vec3 moon = vec3(0.13, 0.16, 0.3) * (1.0 + 0.45 * dot(n, vec3(-0.5, 0.3, 0.8)));
  vec3 lit = 1.0 - exp(-1.3 * colour * tiles() * (moon + vec3(2.6, 1.55, 0.55) * direct));
  result = vec4(surface == ${SURFACES.lamp} ? colour : lit, 1);
}`;

export const FACE_VERTEX = `#version 300 es
uniform int face;
out vec3 direction;
void main() {
  vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
  vec3 forward = vec3(0);
  forward[face / 2] = face % 2 == 0 ? 1.0 : -1.0;
  // GL keeps the four side faces upside down. Here they are upright.
  vec3 up = face / 2 == 1 ? vec3(0, 0, forward.y) : vec3(0, 1, 0);
  direction = forward + corner.x * cross(forward, up) + corner.y * up;
  gl_Position = vec4(corner, 0, 1);
}`;

export const FACE_FRAGMENT = `${START}
uniform highp samplerCube depths;
in vec3 direction;
void main() {
  float along = NEAR / (1.0 - texture(depths, direction).r * (RANGE - NEAR) / RANGE);
  float nearness = exp(-0.22 * along * length(direction));
  result = vec4(mix(vec3(0.09, 0.11, 0.22), vec3(1), pow(vec3(nearness), vec3(1.3, 1.05, 0.8))), 1);
}`;
