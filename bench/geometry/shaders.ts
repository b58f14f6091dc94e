// Desktop programs, and the port by hand that needs sources of its own. All shade as `../programs.ts` does.
import type { Shader } from '../programs.js';

const DESKTOP = '#version 410 core';

const ATTRIBUTES = `
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
uniform mat4 model;`;

const VERTEX = `${DESKTOP}
${ATTRIBUTES}
out vec3 vertexNormal;
void main() {
  vertexNormal = mat3(model) * normal;
  gl_Position = model * vec4(position, 1);
}`;

const fragment = (header: string, interpolation: 'smooth' | 'flat'): string => `${header}
uniform vec3 colour;
${interpolation} in vec3 worldNormal;
out vec4 result;
void main() {
  float light = 0.5 + 0.5 * dot(normalize(worldNormal), vec3(0.48, 0.64, 0.6));
  result = vec4(colour * (0.2 + 0.8 * pow(light, 1.5)), 1.0);
}`;

const geometryHeader = (views: number, invocations: number): string => `${DESKTOP}
layout(triangles, invocations = ${invocations}) in;
layout(triangle_strip, max_vertices = ${(3 * views) / invocations}) out;
uniform mat4 cameras[${views}];`;

const emitTriangle = (view: string, normal: string): string => `
  for (int i = 0; i < gl_in.length(); i++) {
    gl_ViewportIndex = ${view};
    gl_Position = cameras[${view}] * gl_in[i].gl_Position;
    worldNormal = ${normal};
    EmitVertex();
  }
  EndPrimitive();`;

const copier = (header: string, body: string): Shader => [
  VERTEX,
  fragment(DESKTOP, 'smooth'),
  `${header}
in vec3 vertexNormal[];
out vec3 worldNormal;
void main() {${body}
}`,
];

export const copyByInvocations = (views: number): Shader =>
  copier(geometryHeader(views, views), emitTriangle('gl_InvocationID', 'vertexNormal[i]'));

export const copyByLoop = (views: number): Shader =>
  copier(
    geometryHeader(views, 1),
    `for (int view = 0; view < ${views}; view++) {${emitTriangle('view', 'vertexNormal[i]')}}`,
  );

/** Each output vertex depends on the whole triangle, so the entry must fetch it from textures. */
export const addFaceNormals = (views: number): Shader => [
  VERTEX,
  fragment(DESKTOP, 'flat'),
  `${geometryHeader(views, views)}
flat out vec3 worldNormal;
void main() {
  vec3 corner = gl_in[0].gl_Position.xyz;
  vec3 faceNormal = normalize(cross(gl_in[1].gl_Position.xyz - corner, gl_in[2].gl_Position.xyz - corner));
  ${emitTriangle('gl_InvocationID', 'faceNormal')}
}`,
];

/** For meshes from `withFaceNormals`. */
export const readFaceNormals = (views: number): Shader => [
  `#version 300 es
#extension GL_OES_viewport_array : require
${ATTRIBUTES}
uniform mat4 cameras[${views}];
flat out vec3 worldNormal;
void main() {
  worldNormal = mat3(model) * normal;
  gl_Position = cameras[gl_ViewportIndex] * (model * vec4(position, 1.0));
}`,
  fragment('#version 300 es\nprecision highp float;', 'flat'),
];
