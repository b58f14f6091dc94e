// Programs that write depth alone. As in the worlds, their cameras lie in a uniform block.
import type { Shader, ShaderParts } from '../programs.js';

const [ES, DESKTOP] = ['#version 300 es', '#version 410 core'];
const INPUTS = 'layout(location = 0) in vec3 position;\nuniform mat4 model;';
const cameraBlock = (cameras: number): string => `layout(std140) uniform Cameras { mat4 cameras[${cameras}]; };`;

export const depthOnly = ({ header = '', cameras, camera }: ShaderParts): Shader => [
  `${ES}
${header}
${INPUTS}
${cameraBlock(cameras)}
void main() { gl_Position = cameras[${camera}] * (model * vec4(position, 1.0)); }`,
  `${ES}\nvoid main() {}`,
];

export const copyToLayers = (layers: number): Shader => [
  `${DESKTOP}
${INPUTS}
void main() { gl_Position = model * vec4(position, 1); }`,
  `${DESKTOP}\nvoid main() {}`,
  `${DESKTOP}
layout(triangles) in;
layout(triangle_strip, max_vertices = ${3 * layers}) out;
${cameraBlock(layers)}
void main() {
  for (int layer = 0; layer < ${layers}; layer++) {
    for (int i = 0; i < 3; i++) {
      gl_Layer = layer;
      gl_Position = cameras[layer] * gl_in[i].gl_Position;
      EmitVertex();
    }
    EndPrimitive();
  }
}`,
];
