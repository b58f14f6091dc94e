// The shaders of a case. Both languages get this same text.
import type { PortCase } from './cases.js';

const COPIER = `#version 410 core
layout(triangles, invocations = 4) in;
layout(triangle_strip, max_vertices = 3) out;
in float vertexShade[];
out float shade;
void main() {
  for (int i = 0; i < 3; i++) {
    gl_ViewportIndex = gl_InvocationID;
    gl_Position = gl_in[i].gl_Position;
    shade = vertexShade[i];
    EmitVertex();
  }
}`;

export function shadersOf({
  frame,
  hasGeometryShader,
}: PortCase): [vertex: string, fragment: string, geometry?: string] {
  const header = hasGeometryShader ? '#version 410 core' : '#version 300 es\nprecision highp float;';
  const output = hasGeometryShader ? 'vertexShade' : 'shade';
  const vertex = `${header}
layout(location = 0) in vec2 position;
${frame === 'uniform_buffer' ? 'layout(std140) uniform Draw { vec4 place; };' : 'uniform vec4 place;'}
out float ${output};
void main() {
  ${output} = place.w;
  gl_Position = vec4(place.xy + place.z * position, 0, 1);
}`;
  const fragment = `${header}
in float shade;
out vec4 result;
void main() { result = vec4(shade, 1.0 - shade, 0.5, 1); }`;
  return [vertex, fragment, hasGeometryShader ? COPIER : undefined];
}
