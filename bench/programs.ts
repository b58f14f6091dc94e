// The one shader of all contenders, with gaps for what differs between them.
import { link } from './link.js';

export interface ShaderParts {
  /** Directives and declarations of the vertex shader. */
  header?: string;
  /** How many matrices the uniform `cameras` holds. */
  cameras: number;
  /** Whether they lie in a uniform block, which a draw does not copy. */
  hasCameraBlock?: boolean;
  /** An expression that picks one of them. Without it, `cameras` is one matrix and no array. */
  camera?: string;
  /** Statements that follow the write of `gl_Position`. */
  vertex?: string;
  fragmentHeader?: string;
  fragment?: string;
  isTextured?: boolean;
}

/** Or whole sources, for a program that the gaps cannot express. */
export type Shader = ShaderParts | [vertex: string, fragment: string, geometry?: string];

export const BLOCK_BINDINGS = { Cameras: 0, Viewports: 1 };

export interface Program {
  program: WebGLProgram;
  cameras: WebGLUniformLocation | null;
  view: WebGLUniformLocation | null;
  model: WebGLUniformLocation | null;
  colour: WebGLUniformLocation | null;
}

function vertexSource({ header = '', cameras, hasCameraBlock, camera, vertex = '' }: ShaderParts): string {
  const [length, element] = camera === undefined ? ['', ''] : [`[${cameras}]`, `[${camera}]`];
  return `#version 300 es
${header}
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
uniform ${hasCameraBlock ? `Cameras { mat4 cameras${length}; }` : `mat4 cameras${length}`};
uniform mat4 model;
out vec3 worldNormal;
void main() {
  worldNormal = mat3(model) * normal;
  gl_Position = cameras${element} * (model * vec4(position, 1.0));
  ${vertex}
}`;
}

const fragmentSource = (
  { fragmentHeader = '', fragment = '', isTextured }: ShaderParts,
  material: number,
): string => `#version 300 es
precision highp float;
${fragmentHeader}
uniform vec3 colour;
${isTextured ? 'uniform sampler2D paint;' : ''}
in vec3 worldNormal;
out vec4 result;
void main() {
  ${fragment}
  float light = 0.5 + 0.5 * dot(normalize(worldNormal), vec3(0.48, 0.64, 0.6));
  result = vec4(colour * (0.2 + 0.8 * pow(light, ${material + 1}.5)), 1.0);
  ${isTextured ? 'result.rgb *= texture(paint, normalize(worldNormal).xy).rgb;' : ''}
}`;

export function linkProgram(gl: WebGL2RenderingContext, shader: Shader, material: number): Program {
  const program = Array.isArray(shader)
    ? link(gl, ...shader)
    : link(gl, vertexSource(shader), fragmentSource(shader, material));
  for (const [name, binding] of Object.entries(BLOCK_BINDINGS)) {
    const index = gl.getUniformBlockIndex(program, name);
    if (index !== gl.INVALID_INDEX) gl.uniformBlockBinding(program, index, binding);
  }
  const locate = (name: string): WebGLUniformLocation | null => gl.getUniformLocation(program, name);
  return {
    program,
    cameras: locate('cameras'),
    view: locate('view'),
    model: locate('model'),
    colour: locate('colour'),
  };
}
