// Links one of three's programs again, and keeps what three has cached about it true.
import type { Program, UniformNode } from './internals.js';

export type Sources = Map<WebGLShader, string>;

export function link(gl: WebGL2RenderingContext, program: WebGLProgram, sources: Sources): void {
  for (const [shader, source] of sources) {
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
  }
  gl.linkProgram(program);
}

/** The leaves of three's tree of uniforms, each with its name in GL. */
function leavesOf(node: UniformNode, name: string): [string, UniformNode][] {
  if (!node.map) {
    if (!node.cache || node.addr === undefined) throw new Error(`the uniform ${name} has no location or no cache`);
    return [[name, node]];
  }
  const nameOf = (key: string): string => (/^\d/.test(key) ? `${name}[${key}]` : name ? `${name}.${key}` : key);
  return Object.entries(node.map).flatMap(([key, child]) => leavesOf(child!, nameOf(key)));
}

/** Gives the browser the same sources again. Attribute locations and block bindings stay as they are. */
export function relink(gl: WebGL2RenderingContext, threeProgram: Program): void {
  const { program, vertexShader, fragmentShader } = threeProgram;
  const uniforms = leavesOf(threeProgram.getUniforms(), '');
  for (const [name, { location }] of Object.entries(threeProgram.getAttributes())) {
    if (location >= 0) gl.bindAttribLocation(program, location, name);
  }
  const length = gl.getProgramParameter(program, gl.ACTIVE_UNIFORM_BLOCKS) as number;
  const bindings = Array.from({ length }, (_, block) => ({
    name: gl.getActiveUniformBlockName(program, block)!,
    binding: gl.getActiveUniformBlockParameter(program, block, gl.UNIFORM_BLOCK_BINDING) as number,
  }));
  link(gl, program, new Map([vertexShader, fragmentShader].map((each) => [each, gl.getShaderSource(each) ?? ''])));
  for (const { name, binding } of bindings) {
    const block = gl.getUniformBlockIndex(program, name);
    if (block !== gl.INVALID_INDEX) gl.uniformBlockBinding(program, block, binding);
  }
  // A link voids all locations and values.
  for (const [name, uniform] of uniforms) {
    uniform.addr = gl.getUniformLocation(program, name);
    uniform.cache!.length = 0;
  }
}
