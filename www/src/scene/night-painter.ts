// Draws a scene by the light of a lamp, and beside it the six faces of the lamp's cube map.
import type { ReadonlyVec3 } from 'gl-matrix';
import { link } from '../../../bench/link.js';
import type { Rectangle } from '../stage/grid.js';
import { FACE_FRAGMENT, FACE_VERTEX, LAMPLIGHT } from './night-shaders.js';
import { type SceneObject, place } from './objects.js';
import { createBrush } from './painter.js';
import { PLAIN_VERTEX } from './shaders.js';
import { spectator } from './stone-circle.js';

interface Size {
  width: number;
  height: number;
}

type PaintNight = (size: Size, objects: SceneObject[], lamp: ReadonlyVec3) => void;

/** The faces go to the right of a wide picture, and below any other. shadows.css puts their labels in the same places. */
export function layOut({ width, height }: Size): { scene: Rectangle; faces: Rectangle[] } {
  const isWide = width / height >= 3 / 2;
  const [columns, rows, side] = isWide ? [2, 3, height / 3] : [6, 1, width / 6];
  const left = width - columns * side;
  const faces = Array.from({ length: 6 }, (_, face): Rectangle => {
    const [x, y] = [left + (face % columns) * side, (rows - 1 - Math.floor(face / columns)) * side];
    return [Math.round(x), Math.round(y), Math.ceil(side), Math.ceil(side)];
  });
  const bottom = Math.ceil(side);
  return { scene: isWide ? [0, 0, Math.round(left), height] : [0, bottom, width, height - bottom], faces };
}

/** Binds the cube map to unit 0 for comparisons, and to unit 1 for its depths. */
function bindTwice(gl: WebGL2RenderingContext, cube: WebGLTexture): void {
  for (const unit of [1, 0]) {
    const sampler = gl.createSampler();
    for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
      gl.samplerParameteri(sampler, filter, unit === 0 ? gl.LINEAR : gl.NEAREST);
    gl.samplerParameteri(sampler, gl.TEXTURE_COMPARE_MODE, unit === 0 ? gl.COMPARE_REF_TO_TEXTURE : gl.NONE);
    gl.bindSampler(unit, sampler);
    gl.activeTexture(gl.TEXTURE0 + unit);
    gl.bindTexture(gl.TEXTURE_CUBE_MAP, cube);
  }
}

export function createNightPainter(gl: WebGL2RenderingContext, cube: WebGLTexture): PaintNight {
  bindTwice(gl, cube);
  const { program, setCameras, draw } = createBrush(gl, PLAIN_VERTEX, LAMPLIGHT);
  const faceProgram = link(gl, FACE_VERTEX, FACE_FRAGMENT);
  const uniforms = { lamp: gl.getUniformLocation(program, 'lamp'), face: gl.getUniformLocation(faceProgram, 'face') };
  gl.useProgram(faceProgram);
  gl.uniform1i(gl.getUniformLocation(faceProgram, 'depths'), 1);

  return (size, objects, lamp) => {
    const { scene, faces } = layOut(size);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.viewport(...scene);
    gl.useProgram(program);
    gl.uniform3fv(uniforms.lamp, lamp);
    setCameras([spectator(scene[2] / scene[3])]);
    draw({ mesh: 'sphere', model: place(lamp, 0.2), colour: [1, 0.98, 0.88], surface: 'lamp' });
    for (const object of objects) draw(object);

    gl.useProgram(faceProgram);
    gl.bindVertexArray(null);
    for (const [face, viewport] of faces.entries()) {
      gl.viewport(...viewport);
      gl.uniform1i(uniforms.face, face);
      gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    }
  };
}
