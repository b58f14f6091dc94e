// The frames of `frames.c`, as they are best written in JavaScript.
import { install } from 'webgl-viewport-array/geometry';
import { link } from '../link.js';
import type { PortCase } from './cases.js';
import { DRAWS, type Frame, type Scene, VERTEX_ARRAYS } from './scene.js';
import { shadersOf } from './shaders.js';

/** WebGL2 has no base vertex, so the indices are rebased ahead of time. */
function createVertexArray(gl: WebGL2RenderingContext, { vertices, rebased }: Scene): WebGLVertexArrayObject {
  const array = gl.createVertexArray();
  gl.bindVertexArray(array);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, vertices, gl.STATIC_DRAW);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(0);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, rebased, gl.STATIC_DRAW);
  return array;
}

export function setUpScript(gl: WebGL2RenderingContext, chosen: PortCase, scene: Scene): Frame {
  const { places, ranges, viewports } = scene;
  const ext = install(gl);
  const program = link(gl, ...shadersOf(chosen));
  gl.useProgram(program);
  const place = gl.getUniformLocation(program, 'place');
  const arrays = Array.from({ length: VERTEX_ARRAYS }, () => createVertexArray(gl, scene));
  if (chosen.hasGeometryShader) ext.viewportArrayv(0, 4, viewports);

  if (chosen.frame === 'uniform_buffer') {
    gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, gl.createBuffer());
    gl.bufferData(gl.UNIFORM_BUFFER, 4 * places.BYTES_PER_ELEMENT, gl.DYNAMIC_DRAW);
    return (indexCount) => {
      gl.clear(gl.COLOR_BUFFER_BIT);
      for (let at = 0; at < DRAWS; at++) {
        gl.bufferSubData(gl.UNIFORM_BUFFER, 0, places, 4 * at, 4);
        gl.drawElements(gl.TRIANGLES, indexCount, gl.UNSIGNED_INT, 4 * ranges[2 * at]!);
      }
    };
  }
  const isSwitching = chosen.frame === 'switching';
  return (indexCount) => {
    gl.clear(gl.COLOR_BUFFER_BIT);
    for (let at = 0; at < DRAWS; at++) {
      if (isSwitching) gl.bindVertexArray(arrays[at % VERTEX_ARRAYS]!);
      gl.uniform4f(place, places[4 * at]!, places[4 * at + 1]!, places[4 * at + 2]!, places[4 * at + 3]!);
      gl.drawElements(gl.TRIANGLES, indexCount, gl.UNSIGNED_INT, 4 * ranges[2 * at]!);
    }
  };
}
