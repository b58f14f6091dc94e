// What can be collected. The page's `collectGarbage` comes from the test.
import { assert } from 'chai';
import { install } from 'webgl-viewport-array/geometry';
import { test } from '../../page/harness.js';
import { CORNERS, geometryOf, setStage, stagesWith, useStripes, withGeometry } from '../stripes.js';

/** Makes the entry keep all that it can: copies, its own objects, and a program that it has linked again. */
function useEverything(context, corner) {
  const { gl, ext } = context;
  const buffers = setStage(context);
  const { program, shaders, at } = useStripes(context, stagesWith(geometryOf(corner)));
  gl.drawElements(gl.TRIANGLES, 6, gl.UNSIGNED_SHORT, 0);
  gl.viewport(0, 0, 8, 8);
  gl.drawElements(gl.TRIANGLES, 6, gl.UNSIGNED_SHORT, 0);
  const location = at('tints');
  useStripes(context, {
    ...stagesWith(undefined),
    vertex: 'uniform vec4 tints[4]; out vec4 colour; void main() { colour = tints[3]; }',
  });
  gl.drawElements(ext.TRIANGLES_ADJACENCY, 6, gl.UNSIGNED_SHORT, 0);
  for (const each of Object.values(shaders)) gl.deleteShader(each);
  for (const each of Object.values(buffers)) gl.deleteBuffer(each);
  gl.deleteProgram(program);
  return [program, location, ...Object.values(shaders), ...Object.values(buffers)];
}

async function survivors(make) {
  const references = Object.values(CORNERS)
    .flatMap(make)
    .map((object) => new WeakRef(object));
  for (let round = 0; round < 3; round++) await globalThis.collectGarbage();
  return references.flatMap((reference) => reference.deref()?.constructor.name ?? []);
}

test('deleted objects can be collected', async () => {
  assert.deepEqual(await survivors((corner) => useEverything(withGeometry(), corner)), []);
});

test('a context that is dropped can be collected', async () => {
  const useAndDrop = (corner) => {
    const gl = new OffscreenCanvas(8, 8).getContext('webgl2');
    useEverything({ gl, ext: install(gl) }, corner);
    return gl;
  };
  assert.deepEqual(await survivors(useAndDrop), []);
});
