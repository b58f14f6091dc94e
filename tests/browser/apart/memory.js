// What stays in memory. The page's `collectGarbage` and `report` come from the test.
import { exported } from '../page/wasm.js';
import { assert } from 'chai';
import { cameraTransforms, install } from 'webgl-viewport-array';
import { bareContext, errorsOf, test } from '../page/harness.js';
import { lose } from '../page/loss.js';
import { assertRoutes } from '../page/pixels.js';
import { PLAIN, assemble, sources, useEs100, useProgram } from '../page/programs.js';
import { cover, draw, grid, quilt, setViews, times, upload } from '../page/scenes.js';

/** The bytes of the memory, and the slots for references to JavaScript's objects. */
const wasmSize = () => [exported(WebAssembly.Memory).buffer.byteLength, exported(WebAssembly.Table).length];

function fresh() {
  const gl = bareContext();
  return { gl, ext: install(gl) };
}

async function assertFlat(warmUp, cycles, cycle) {
  for (let done = 0; done < warmUp; done++) await cycle(done);
  const before = wasmSize();
  for (let done = 0; done < cycles; done++) await cycle(done);
  assert.deepEqual(wasmSize(), before);
}

// This comes first, while the page has had no other context.
test('one context with 128 moving views needs under 2 MB of wasm memory, and no more after 10,000 frames', async () => {
  const gl = bareContext();
  const ext = install(gl, { maxViewports: 128 });
  const programs = [useProgram(gl), useProgram(gl, PLAIN), useEs100(gl)];
  const areas = quilt(128).flatMap(({ area }) => area);
  const camera = (scale) => times(16, (at) => (at % 5 ? 0 : scale));
  upload(gl, [cover(1)]);
  gl.enable(gl.RASTERIZER_DISCARD);
  await assertFlat(100, 10_000, (frame) => {
    areas[0] = (frame % 7) / 8;
    ext.viewportArrayv(0, 128, areas);
    ext.viewportTransformArrayv(1, 1, cameraTransforms(camera(1), [camera(2 + frame)]));
    for (const [index, program] of programs.entries()) {
      gl.useProgram(program);
      ext.broadcast([null, times(128, (view) => view), [frame % 128, (frame + 1) % 128]][index]);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    }
  });
  assert.isBelow(wasmSize()[0], 2_000_000);
  globalThis.report(`${wasmSize()[0]} bytes of wasm memory`);
});

test('100 losses leave wasm memory flat', async () => {
  const context = fresh();
  const { gl } = context;
  await assertFlat(2, 100, async () => {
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

test('10,000 programs leave wasm memory flat', async () => {
  const context = fresh();
  const { gl } = context;
  setViews(context, grid());
  await assertFlat(2, 10_000, (done) => {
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
  for (let round = 0; round < 3; round++) await globalThis.collectGarbage();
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
