// What stays in memory. The page's `collectGarbage` comes from the test.
import { assert } from 'chai';
import { install } from 'webgl-viewport-array';
import { bareContext, errorsOf, test } from '../page/harness.js';
import { lose } from '../page/loss.js';
import { assertRoutes } from '../page/pixels.js';
import { PLAIN, assemble, sources, useProgram } from '../page/programs.js';
import { cover, draw, grid, setViews, times } from '../page/scenes.js';

let exports;
WebAssembly.Instance = class extends WebAssembly.Instance {
  constructor(...args) {
    super(...args);
    exports = this.exports;
  }
};
/** The bytes of the memory, and the slots of the table of references. */
const wasmSize = () =>
  Object.values(exports).flatMap((item) => item.buffer?.byteLength ?? (item.grow ? item.length : []));

function fresh() {
  const gl = bareContext();
  return { gl, ext: install(gl) };
}

async function assertFlat(warmUp, cycles, cycle) {
  for (let done = 0; done < warmUp; done++) await cycle(done);
  const before = wasmSize();
  assert.lengthOf(before, 2);
  for (let done = 0; done < cycles; done++) await cycle(done);
  assert.deepEqual(wasmSize(), before);
}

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
