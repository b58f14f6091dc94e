// Draws a scene with plain WebGL2, one call for each object. It knows nothing of viewports.
import type { ReadonlyMat4 } from 'gl-matrix';
import { link } from '../../../bench/link.js';
import { upload } from '../../../bench/meshes.js';
import { MESHES } from './meshes.js';
import { SURFACES, type SceneObject } from './objects.js';
import { FRAGMENT, PLAIN_VERTEX } from './shaders.js';

/** `cameras` fills the vertex shader's array of that name. */
export type Paint = (objects: SceneObject[], cameras: ReadonlyMat4[], instances?: number) => void;

export function createPainter(gl: WebGL2RenderingContext, vertexShader = PLAIN_VERTEX): Paint {
  const program = link(gl, vertexShader, FRAGMENT);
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

  return (objects, cameras, instances = 1) => {
    gl.uniformMatrix4fv(
      uniforms.cameras,
      false,
      cameras.flatMap((camera) => [...camera]),
    );
    for (const { mesh, model, colour, surface = 'lit' } of objects) {
      gl.bindVertexArray(vertexArrays.get(MESHES[mesh])!);
      gl.uniformMatrix4fv(uniforms.model, false, model);
      gl.uniform3fv(uniforms.colour, colour);
      gl.uniform1i(uniforms.surface, SURFACES[surface]);
      gl.drawElementsInstanced(gl.TRIANGLES, MESHES[mesh].indices.length, gl.UNSIGNED_SHORT, 0, instances);
    }
  };
}
