// A scene on a context, with a cache of the bindings, so that a frame makes no redundant call.
import { type Mesh, upload } from './meshes.js';
import { BLOCK_BINDINGS, type Program, type Shader, linkProgram } from './programs.js';
import { type SceneObject, scatter } from './scenes.js';

export interface Draw {
  program: Program;
  vertexArray: WebGLVertexArrayObject;
  texture: WebGLTexture | null;
  indexCount: number;
  object: SceneObject;
}

export interface DrawList {
  programs: Program[];
  draws: Draw[];
  /** Null where each program has the cameras among its own uniforms. */
  cameraBuffer: WebGLBuffer | null;
  bound: {
    program: Program | null;
    vertexArray: WebGLVertexArrayObject | null;
    texture: WebGLTexture | null;
    isDoubleSided: boolean;
  };
}

/** It has four texels, of colours that depend on `number`. */
function createTexture(gl: WebGL2RenderingContext, number: number): WebGLTexture {
  const texture = gl.createTexture();
  const texels = Uint8Array.from({ length: 16 }, (_, at) => 255 - 128 * scatter(16 * number + at, 23));
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, 2, 2);
  gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 2, 2, gl.RGBA, gl.UNSIGNED_BYTE, texels);
  return texture;
}

export function createCameraBuffer(gl: WebGL2RenderingContext, cameras: number): WebGLBuffer {
  const buffer = gl.createBuffer();
  gl.bindBufferBase(gl.UNIFORM_BUFFER, BLOCK_BINDINGS.Cameras, buffer);
  gl.bufferData(gl.UNIFORM_BUFFER, 64 * cameras, gl.DYNAMIC_DRAW);
  return buffer;
}

export function createDrawList(gl: WebGL2RenderingContext, objects: SceneObject[], shader: Shader): DrawList {
  const programs: Program[] = [];
  const textures: WebGLTexture[] = [];
  const vertexArrays = new Map<Mesh, WebGLVertexArrayObject>();
  const draws = objects.map((object) => {
    const { mesh, material, texture } = object;
    const vertexArray = vertexArrays.get(mesh) ?? upload(gl, mesh);
    vertexArrays.set(mesh, vertexArray);
    return {
      program: (programs[material] ??= linkProgram(gl, shader, material)),
      vertexArray,
      texture: texture === undefined ? null : (textures[texture] ??= createTexture(gl, texture)),
      indexCount: mesh.indices.length,
      object,
    };
  });
  return {
    programs,
    draws,
    cameraBuffer: !Array.isArray(shader) && shader.hasCameraBlock ? createCameraBuffer(gl, shader.cameras) : null,
    bound: { program: null, vertexArray: null, texture: null, isDoubleSided: true },
  };
}

export function setEmpty({ draws }: DrawList, isEmpty: boolean): void {
  for (const draw of draws) draw.indexCount = isEmpty ? 0 : draw.object.mesh.indices.length;
}

export function setCameras(gl: WebGL2RenderingContext, list: DrawList, matrices: Float32Array): void {
  if (list.cameraBuffer) {
    gl.bindBuffer(gl.UNIFORM_BUFFER, list.cameraBuffer);
    gl.bufferSubData(gl.UNIFORM_BUFFER, 0, matrices);
    return;
  }
  for (const program of list.programs) {
    gl.useProgram((list.bound.program = program).program);
    gl.uniformMatrix4fv(program.cameras, false, matrices);
  }
}

/** All that comes before the draw call. */
export function prepare(gl: WebGL2RenderingContext, { bound }: DrawList, draw: Draw): void {
  const { program, vertexArray, texture, object } = draw;
  if (program !== bound.program) gl.useProgram((bound.program = program).program);
  if (vertexArray !== bound.vertexArray) gl.bindVertexArray((bound.vertexArray = vertexArray));
  if (texture !== bound.texture) gl.bindTexture(gl.TEXTURE_2D, (bound.texture = texture));
  if (object.isDoubleSided !== bound.isDoubleSided) {
    bound.isDoubleSided = object.isDoubleSided;
    if (object.isDoubleSided) gl.disable(gl.CULL_FACE);
    else gl.enable(gl.CULL_FACE);
  }
  gl.uniformMatrix4fv(program.model, false, object.model);
  if (program.colour) gl.uniform3fv(program.colour, object.colour);
}

export const drawOnce = (gl: WebGL2RenderingContext, draw: Draw): void =>
  gl.drawElements(gl.TRIANGLES, draw.indexCount, gl.UNSIGNED_SHORT, 0);

export function drawAll(gl: WebGL2RenderingContext, list: DrawList): void {
  for (let index = 0; index < list.draws.length; index++) {
    const draw = list.draws[index]!;
    prepare(gl, list, draw);
    drawOnce(gl, draw);
  }
}

export function drawAllInstanced(gl: WebGL2RenderingContext, list: DrawList, instances: number): void {
  for (let index = 0; index < list.draws.length; index++) {
    const draw = list.draws[index]!;
    prepare(gl, list, draw);
    gl.drawElementsInstanced(gl.TRIANGLES, draw.indexCount, gl.UNSIGNED_SHORT, 0, instances);
  }
}
