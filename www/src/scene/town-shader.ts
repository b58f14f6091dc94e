// The town's daylight, streets and windows. None of it depends on the eye.
import { SURFACES } from './objects.js';
import { BLOCK, REACH, SKY_RADIUS } from './town.js';

export const DAYLIGHT = `#version 300 es
precision highp float;
uniform vec3 colour;
uniform int surface;
in vec3 world, worldNormal;
out vec4 result;
const vec3 HAZE = vec3(0.93, 0.89, 0.84);
const vec3 SUN = normalize(vec3(0.7, 0.8, 0.35));
const float BLOCK = float(${BLOCK}), EDGE = BLOCK * ${REACH + 0.5}, SKY = float(${SKY_RADIUS});

// Edges are soft, as multisampling does not smooth what a shader draws.
float below(float limit, float value) { return 1.0 - smoothstep(limit - 0.05, limit + 0.05, value); }

vec3 ground() {
  vec2 toStreet = abs(fract(world.xz / BLOCK) - 0.5) * BLOCK;
  float away = max(min(toStreet.x, toStreet.y), max(abs(world.x), abs(world.z)) - EDGE);
  vec3 paved = mix(vec3(0.8, 0.76, 0.7), vec3(0.42, 0.43, 0.48), below(0.85, away));
  return mix(mix(colour, paved, below(1.35, away)), HAZE, smoothstep(EDGE, 0.9 * SKY, length(world.xz)));
}

vec3 solid() {
  vec3 n = normalize(worldNormal);
  vec2 toPane = abs(fract(vec2(abs(n.x) > 0.5 ? world.z : world.x, world.y - 0.05) + vec2(0.5, 0)) - 0.5);
  float pane = surface == ${SURFACES.wall} ? below(0.17, toPane.x) * below(0.24, toPane.y) : 0.0;
  vec3 light = vec3(0.6, 0.62, 0.72) + vec3(0.55, 0.48, 0.33) * max(dot(n, SUN), 0.0);
  return mix(colour, vec3(0.25, 0.34, 0.48), pane) * light * min(0.82 + 0.12 * world.y, 1.0);
}

void main() {
  vec3 sky = mix(HAZE, colour, 1.0 - exp(-6.0 * max(world.y, 0.0) / SKY));
  result = vec4(surface == ${SURFACES.floor} ? ground() : surface == ${SURFACES.sky} ? sky : solid(), 1);
}`;
