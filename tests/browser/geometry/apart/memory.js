// What can be collected. The page's `collectGarbage` and `arrayBytes` come from the test.
import { wasmBytes } from '../../page/wasm.js';
import { assert } from 'chai';
import { install } from 'webgl-viewport-array/geometry';
import { test } from '../../page/harness.js';
import { indices } from '../objects.js';
import { CORNERS, geometryOf, assertStripes, setStage, stagesWith, useStripes, withGeometry } from '../stripes.js';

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

test("a large index buffer's copy is freed with it, and takes none of wasm's memory", async () => {
  const size = 2 ** 26;
  const context = withGeometry();
  const { gl } = context;
  setStage(context);
  useStripes(context);
  const heldBytes = async () => {
    for (let round = 0; round < 3; round++) await globalThis.collectGarbage();
    return globalThis.arrayBytes();
  };
  const [before, wasmBefore] = [await heldBytes(), wasmBytes()];
  const large = indices(gl, size);
  gl.bufferSubData(gl.ELEMENT_ARRAY_BUFFER, size - 6, Uint8Array.of(0, 1, 2, 3, 4, 5));
  gl.drawElements(gl.TRIANGLES, 6, gl.UNSIGNED_BYTE, size - 6);
  assertStripes(gl);
  assert.isAbove((await heldBytes()) - before, size / 2);
  gl.deleteBuffer(large);
  assert.isBelow((await heldBytes()) - before, size / 64);
  assert.isBelow(wasmBytes() - wasmBefore, size / 64);
});
