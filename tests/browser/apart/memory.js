// What stays in memory. The page's `collectGarbage`, `heapBytes` and `report` come from the test.
import { exported, heldReferences, usedBytes } from '../page/wasm.js';
import { assert } from 'chai';
import * as THREE from 'three';
import { cameraTransforms, install } from 'webgl-viewport-array';
import { renderViews } from 'webgl-viewport-array/three';
import { bareContext, errorsOf, test } from '../page/harness.js';
import { lose } from '../page/loss.js';
import { assertRoutes } from '../page/pixels.js';
import { PLAIN, assemble, sources, useEs100, useProgram } from '../page/programs.js';
import { cover, draw, grid, quilt, setViews, times, upload } from '../page/scenes.js';

/** V8's own caches may add this many bytes to the heap, even in a short test. */
const HEAP_NOISE = 2000;

const wasmSize = () => exported(WebAssembly.Memory).buffer.byteLength;

function fresh() {
  const gl = bareContext();
  return { gl, ext: install(gl) };
}

async function collectAll() {
  for (let round = 0; round < 3; round++) await globalThis.collectGarbage();
}

async function measure() {
  await collectAll();
  return { heap: await globalThis.heapBytes(), wasm: { bytes: usedBytes(), references: heldReferences() } };
}

/** After a warm-up, `cycles` calls of `cycle` must leave nothing in wasm, and under a byte each in JavaScript's heap. */
async function assertFlat(cycles, cycle) {
  // A WeakMap keeps the size that it had before a collection, so collections must come at regular intervals.
  const interval = Math.min(cycles / 10, 100);
  async function repeat(count) {
    for (let done = 0; done < count; done++) {
      await cycle(done);
      if ((done + 1) % interval === 0) await globalThis.collectGarbage();
    }
  }
  await repeat(3 * interval);
  // The first measurement leaves some of its own code in the heap.
  await measure();
  const [before, size] = [await measure(), wasmSize()];
  await repeat(cycles);
  assert.equal(wasmSize(), size, "the size of wasm's memory");
  const after = await measure();
  assert.deepEqual(after.wasm, before.wasm, 'what wasm holds');
  assert.isBelow(after.heap - before.heap, Math.max(cycles, HEAP_NOISE), "bytes added to JavaScript's heap");
}

// This comes first, while the page has had no other context.
test('one context with 128 moving views needs under 0.4 MB of wasm memory, and 10,000 frames leak nothing', async () => {
  const gl = bareContext();
  const ext = install(gl, { maxViewports: 128 });
  const programs = [useProgram(gl), useProgram(gl, PLAIN), useEs100(gl)];
  const areas = quilt(128).flatMap(({ area }) => area);
  const camera = (scale) => times(16, (at) => (at % 5 ? 0 : scale));
  upload(gl, [cover(1)]);
  gl.enable(gl.RASTERIZER_DISCARD);
  const drawFrame = (frame) => {
    areas[0] = (frame % 7) / 8;
    ext.viewportArrayv(0, 128, areas);
    ext.viewportTransformArrayv(1, 1, cameraTransforms(camera(1), [camera(2 + frame)]));
    for (const [index, program] of programs.entries()) {
      gl.useProgram(program);
      ext.broadcast([null, times(128, (view) => view), [frame % 128, (frame + 1) % 128]][index]);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    }
  };
  // The size is read first, because measuring makes the memory grow.
  times(200, drawFrame);
  globalThis.report(`${wasmSize()} bytes of wasm memory`);
  assert.isBelow(wasmSize(), 400_000);
  await assertFlat(10_000, drawFrame);
});

test('100 losses leak nothing', async () => {
  const context = fresh();
  const { gl } = context;
  await assertFlat(100, async () => {
    useProgram(gl);
    setViews(context, grid());
    draw(gl, [cover(1)]);
    const restore = await lose(gl);
    await restore();
    errorsOf(gl);
  });
  useProgram(gl);
  assertRoutes(context);
});

test('10,000 programs leak nothing', async () => {
  const context = fresh();
  const { gl } = context;
  setViews(context, grid());
  await assertFlat(10_000, (done) => {
    const program = useProgram(gl, done % 2 ? PLAIN : undefined);
    if (done % 100 < 2) draw(gl, [cover(1)]);
    for (const shader of gl.getAttachedShaders(program)) gl.deleteShader(shader);
    gl.deleteProgram(program);
  });
});

/** Uses one object of each kind that the package follows, and deletes it. */
function useAndDelete({ gl, ext }) {
  const program = useProgram(gl, { ...PLAIN, globals: 'uniform vec4 own;', vertex: 'tint = own;' });
  const pending = assemble(gl, sources());
  gl.linkProgram(pending);
  const shaders = [program, pending].flatMap((each) => gl.getAttachedShaders(each));
  const [location, array, framebuffer] = [
    gl.getUniformLocation(program, 'own'),
    gl.createVertexArray(),
    gl.createFramebuffer(),
  ];
  gl.bindVertexArray(array);
  ext.broadcast([1, 2]);
  draw(gl, [cover(0)]);
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  gl.useProgram(null);
  for (const shader of shaders) gl.deleteShader(shader);
  for (const each of [program, pending]) gl.deleteProgram(each);
  gl.deleteVertexArray(array);
  gl.deleteFramebuffer(framebuffer);
  return [program, pending, ...shaders, location, array, framebuffer].map((object) => new WeakRef(object));
}

async function survivors(references) {
  await collectAll();
  return references.flatMap((reference) => reference.deref()?.constructor.name ?? []);
}

test('deleted objects can be collected', async () => {
  assert.deepEqual(await survivors(useAndDelete(fresh())), []);
});

test('a context that is dropped can be collected', async () => {
  const references = times(3, () => {
    const gl = new OffscreenCanvas(8, 8).getContext('webgl2');
    install(gl).broadcast([0, 1]);
    useProgram(gl);
    draw(gl, [cover(0)]);
    return new WeakRef(gl);
  });
  assert.deepEqual(await survivors(references), []);
});

test('a three.js scene that is dropped can be collected while its renderer lives on', async () => {
  const renderer = new THREE.WebGLRenderer();
  function drawAndDrop() {
    const scene = new THREE.Scene().add(new THREE.Mesh(new THREE.BoxGeometry(), new THREE.MeshNormalMaterial()));
    scene.children[0].position.z = -3;
    const views = times(2, (at) => ({ camera: new THREE.PerspectiveCamera(), viewport: [8 * at, 0, 8, 8] }));
    renderViews(renderer, scene, views);
    assert.equal(renderer.info.render.calls, 1, 'the mesh is broadcast');
    return [new WeakRef(scene)];
  }
  assert.deepEqual(await survivors(drawAndDrop()), []);
  renderer.dispose();
});
