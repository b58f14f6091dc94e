// Draws a scene with plain WebGL2, one call for each object. It knows nothing of viewports.
import type { ReadonlyMat4 } from 'gl-matrix';
import { link } from '../../../bench/link.js';
import { upload } from '../../../bench/meshes.js';
import { MESHES } from './meshes.js';
import { SURFACES, type SceneObject } from './objects.js';
import { FRAGMENT, PLAIN_VERTEX } from './shaders.js';

/** `cameras` fills the vertex shader's array of that name. */
export type Paint = (objects: SceneObject[], cameras: ReadonlyMat4[], instances?: number) => void;

/** The steps of a `Paint`, for a page that does something between objects. */
export interface Brush {
  /** It must be in use. A new brush's is. */
  program: WebGLProgram;
  setCameras: (cameras: ReadonlyMat4[]) => void;
  draw: (object: SceneObject, instances?: number) => void;
}

export function createBrush(gl: WebGL2RenderingContext, vertexShader: string, fragmentShader: string): Brush {
  const program = link(gl, vertexShader, fragmentShader);
  const locate = (name: string): WebGLUniformLocation | null => gl.getUniformLocation(program, name);
  const uniforms = {
    cameras: locate('cameras'),
    model: locate('model'),
    colour: locate('colour'),
    surface: locate('surface'),
  };
  const vertexArrays = new Map(Object.values(MESHES).map((mesh) => [mesh, upload(gl, mesh)]));
  gl.useProgram(program);
  gl.enable(gl.DEPTH_TEST);
  gl.clearColor(0.07, 0.085, 0.13, 1);

  return {
    program,
    setCameras(cameras) {
      const numbers = cameras.flatMap((camera) => [...camera]);
      gl.uniformMatrix4fv(uniforms.cameras, false, numbers);
    },
    draw({ mesh, model, colour, surface = 'lit' }, instances = 1) {
      gl.bindVertexArray(vertexArrays.get(MESHES[mesh])!);
      gl.uniformMatrix4fv(uniforms.model, false, model);
      gl.uniform3fv(uniforms.colour, colour);
      gl.uniform1i(uniforms.surface, SURFACES[surface]);
      gl.drawElementsInstanced(gl.TRIANGLES, MESHES[mesh].indices.length, gl.UNSIGNED_SHORT, 0, instances);
    },
  };
}

export function createPainter(gl: WebGL2RenderingContext, vertexShader = PLAIN_VERTEX): Paint {
  const { setCameras, draw } = createBrush(gl, vertexShader, FRAGMENT);
  return (objects, cameras, instances) => {
    setCameras(cameras);
    for (const object of objects) draw(object, instances);
  };
}
