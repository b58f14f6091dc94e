// A scene on a context, sorted out ahead of time so that a frame makes no redundant call.
import { type Mesh, upload } from './meshes.js';
import { type Program, type Shader, linkProgram } from './programs.js';
import type { SceneObject } from './scenes.js';

export interface Draw {
  program: Program;
  vertexArray: WebGLVertexArrayObject;
  indexCount: number;
  object: SceneObject;
  switchesProgram: boolean;
  switchesMesh: boolean;
  switchesCulling: boolean;
}

export interface DrawList {
  programs: Program[];
  draws: Draw[];
}

export function createDrawList(gl: WebGL2RenderingContext, objects: SceneObject[], shader: Shader): DrawList {
  const programs: Program[] = [];
  const vertexArrays = new Map<Mesh, WebGLVertexArrayObject>();
  const draws = objects.map((object, index) => {
    const previous = objects[index - 1];
    const vertexArray = vertexArrays.get(object.mesh) ?? upload(gl, object.mesh);
    vertexArrays.set(object.mesh, vertexArray);
    return {
      program: (programs[object.material] ??= linkProgram(gl, shader, object.material)),
      vertexArray,
      indexCount: object.mesh.indices.length,
      object,
      switchesProgram: object.material !== previous?.material,
      switchesMesh: object.mesh !== previous?.mesh,
      switchesCulling: object.isDoubleSided !== previous?.isDoubleSided,
    };
  });
  return { programs, draws };
}

export function setCameras(gl: WebGL2RenderingContext, { programs }: DrawList, matrices: Float32Array): void {
  for (const { program, cameras } of programs) {
    gl.useProgram(program);
    gl.uniformMatrix4fv(cameras, false, matrices);
  }
}

/** All that comes before the draw call. */
export function prepare(gl: WebGL2RenderingContext, draw: Draw): void {
  const { program, object } = draw;
  if (draw.switchesProgram) gl.useProgram(program.program);
  if (draw.switchesMesh) gl.bindVertexArray(draw.vertexArray);
  if (draw.switchesCulling) {
    if (object.isDoubleSided) gl.disable(gl.CULL_FACE);
    else gl.enable(gl.CULL_FACE);
  }
  gl.uniformMatrix4fv(program.model, false, object.model);
  gl.uniform3fv(program.colour, object.colour);
}

export function drawAll(gl: WebGL2RenderingContext, { draws }: DrawList): void {
  for (let index = 0; index < draws.length; index++) {
    const draw = draws[index]!;
    prepare(gl, draw);
    gl.drawElements(gl.TRIANGLES, draw.indexCount, gl.UNSIGNED_SHORT, 0);
  }
}

export function drawAllInstanced(gl: WebGL2RenderingContext, { draws }: DrawList, instances: number): void {
  for (let index = 0; index < draws.length; index++) {
    const draw = draws[index]!;
    prepare(gl, draw);
    gl.drawElementsInstanced(gl.TRIANGLES, draw.indexCount, gl.UNSIGNED_SHORT, 0, instances);
  }
}
