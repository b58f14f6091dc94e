// The size of a program's default uniform block, which WebGL has no query for.

export type UniformQueries = Pick<WebGL2RenderingContext, 'getProgramParameter' | 'getActiveUniforms'>;

const VECTOR_BYTES = 16;

function columnsOf(type: number): number {
  const GL = WebGL2RenderingContext;
  const is = (pattern: RegExp): boolean =>
    Object.keys(GL).some((name) => pattern.test(name) && Reflect.get(GL, name) === type);
  if (is(/SAMPLER_/)) return 0;
  return [2, 3, 4].find((columns) => is(new RegExp(`^FLOAT_MAT${columns}`))) ?? 1;
}

/** Drivers pack it in their own ways. Here each scalar, vector and matrix column takes 16 bytes, and a sampler none. */
export function defaultBlockBytes(gl: UniformQueries, program: WebGLProgram): number {
  const { ACTIVE_UNIFORMS, UNIFORM_BLOCK_INDEX, UNIFORM_TYPE, UNIFORM_SIZE } = WebGL2RenderingContext;
  const indices = [...Array(gl.getProgramParameter(program, ACTIVE_UNIFORMS) as number).keys()];
  const ask = (name: number): number[] => gl.getActiveUniforms(program, indices, name) as number[];
  const [blocks, types, sizes] = [ask(UNIFORM_BLOCK_INDEX), ask(UNIFORM_TYPE), ask(UNIFORM_SIZE)];
  return indices
    .filter((index) => blocks[index] === -1)
    .reduce((bytes, index) => bytes + VECTOR_BYTES * columnsOf(types[index]!) * sizes[index]!, 0);
}
