// Loads `frames.c`, which `scripts/browsers/benchmark-program.js` compiles, and gives it the scene.
import type { PortCase } from './cases.js';
import { DRAWS, type Frame, type Scene } from './scene.js';
import { shadersOf } from './shaders.js';

interface Program extends Record<`_draw_${PortCase['frame']}`, Frame> {
  HEAPU8: Uint8Array;
  specialHTMLTargets: Record<string, unknown>;
  stringToNewUTF8(text: string): number;
  _malloc(size: number): number;
  _create_context(canvas: number): void;
  _use_program(vertex: number, fragment: number, geometry: number): void;
  _set_meshes(vertices: number, vertexBytes: number, indices: number, indexBytes: number): void;
  _set_draws(places: number, ranges: number, count: number): void;
  _set_viewports(viewports: number, count: number): void;
  _use_uniform_buffer(): void;
}

const BASE_VERTEX = 'WEBGL_draw_instanced_base_vertex_base_instance';

/** The port reads indices back once, to rebase them. The null driver would give it whatever its memory held. */
function answerIndexReads(gl: WebGL2RenderingContext, indices: Uint16Array): void {
  gl.getBufferSubData = (_target, offset, { buffer, byteOffset, byteLength }) =>
    new Uint8Array(buffer, byteOffset, byteLength).set(new Uint8Array(indices.buffer, offset, byteLength));
}

export async function setUpProgram(gl: WebGL2RenderingContext, chosen: PortCase, scene: Scene): Promise<Frame> {
  const hasBaseVertex = chosen.frame === 'base_vertex' || chosen.frame === 'switching';
  if (hasBaseVertex && gl.getSupportedExtensions()?.includes(BASE_VERTEX))
    throw new Error(`${chosen.title}: this case needs a browser without ${BASE_VERTEX}`);
  if (hasBaseVertex) answerIndexReads(gl, scene.indices);

  const url = new URL('frames.js', import.meta.url).href;
  const program = await ((await import(url)) as { default: () => Promise<Program> }).default();
  const text = (value?: string): number => (value ? program.stringToNewUTF8(value) : 0);
  const copy = ({ buffer, byteLength }: ArrayBufferView): number => {
    const pointer = program._malloc(byteLength);
    program.HEAPU8.set(new Uint8Array(buffer), pointer);
    return pointer;
  };

  // The canvas gives Emscripten the context that it already has, which the benchmark may be watching.
  program.specialHTMLTargets['!canvas'] = gl.canvas;
  program._create_context(text('!canvas'));
  const [vertex, fragment, geometry] = shadersOf(chosen);
  program._use_program(text(vertex), text(fragment), text(geometry));
  const indices = hasBaseVertex ? scene.indices : scene.rebased;
  program._set_meshes(copy(scene.vertices), scene.vertices.byteLength, copy(indices), indices.byteLength);
  program._set_draws(copy(scene.places), copy(scene.ranges), DRAWS);
  if (chosen.hasGeometryShader) program._set_viewports(copy(scene.viewports), 4);
  if (chosen.frame === 'uniform_buffer') program._use_uniform_buffer();
  return program[`_draw_${chosen.frame}`];
}
