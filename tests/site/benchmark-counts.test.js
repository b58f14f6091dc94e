// What the benchmark counts, and how it makes sure of the null driver. Nothing here depends on a time.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NULL_DRIVER, driverFlags, launchChromium } from '../../scripts/browsers/launch.js';
import { SETUPS, loadScript, openPage } from '../support/browsers.js';
import { importSource } from '../support/bundle.js';
import { leafTest, subtest } from '../support/selection.js';

const ON_NULL_DRIVER = {
  launch: () => launchChromium(driverFlags('gl'), { env: { ...process.env, ...NULL_DRIVER } }),
};

async function openBench(t, setup) {
  const page = await openPage(t, setup);
  const files = ['inspect', 'link', 'null-driver', 'pictures', 'tally', 'worlds/contender'];
  const exports = files.map((file) => `export * from '../../bench/${file}.ts';`).join('');
  await loadScript(page, exports, { globalName: 'bench', footer: { js: 'globalThis.bench = bench;' } });
  return page;
}

/** Runs in the page. The default block has a mat4, a mat3x2, two floats and a sampler: 9 vectors of 16 bytes. */
function setUpCounting() {
  const { countCalls, link } = globalThis.bench;
  const gl = document.createElement('canvas').getContext('webgl2');
  const count = countCalls(gl);
  const vertex = `#version 300 es
    uniform mat4 a; uniform mat3x2 b; uniform float c[2]; uniform sampler2D d; uniform Block { vec4 e[64]; };
    void main() { gl_Position = a[0] + b[2].x + c[1] + texture(d, vec2(0)) + e[63]; }`;
  const programs = [0, 1].map(() => link(gl, vertex, '#version 300 es\nvoid main() {}'));
  gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, gl.createBuffer());
  gl.bufferData(gl.UNIFORM_BUFFER, 1024, gl.DYNAMIC_DRAW);
  globalThis.counting = { gl, count, programs };
}

test("the benchmark's counts", async (t) => {
  const page = await openBench(t, SETUPS['chromium-clip']);
  await page.evaluate(setUpCounting);

  await subtest(t, "a draw after a change uploads its program's whole default block, once", async () => {
    const bytes = await page.evaluate(() => {
      const { gl, count, programs } = globalThis.counting;
      const change = (at) => (gl.useProgram(programs[at]), gl.uniform1f(gl.getUniformLocation(programs[at], 'c'), 1));
      const draw = () => gl.drawArrays(gl.TRIANGLES, 0, 3);
      return [
        () => (change(0), change(0), draw(), draw()),
        () => (gl.uniform1f(null, 1), draw()),
        () => (change(1), gl.useProgram(programs[0]), draw()),
        () => (gl.useProgram(programs[1]), draw()),
        () => (change(0), draw(), change(0), draw()),
      ].map((frame) => count(frame).uniformBytes);
    });
    assert.deepEqual(bytes, [144, 0, 0, 144, 288]);
  });

  await subtest(t, 'uploads and read-backs count the part of their array that they name', async () => {
    const bytes = await page.evaluate(() => {
      const { gl, count } = globalThis.counting;
      const [target, floats] = [gl.ARRAY_BUFFER, new Float32Array(10)];
      gl.bindBuffer(target, gl.createBuffer());
      return [
        () => gl.bufferData(target, floats, gl.STATIC_DRAW, 2, 3),
        () => gl.bufferData(target, 400, gl.STATIC_DRAW),
        () => gl.bufferData(target, floats, gl.STATIC_DRAW),
        () => gl.bufferSubData(target, 0, floats.buffer),
        () => gl.bufferSubData(target, 0, floats, 4),
        () => gl.bufferSubData(target, 8, floats, 4, 2),
        () => gl.getBufferSubData(target, 0, new Float32Array(3)),
      ]
        .map(count)
        .map(({ bufferBytes, readBytes }) => `${bufferBytes} ${readBytes}`);
    });
    assert.deepEqual(bytes, ['12 0', '0 0', '40 0', '40 0', '24 0', '8 0', '0 12']);
  });

  await subtest(t, 'each kind of draw call is one draw, with the vertices of all its instances', async () => {
    const counts = await page.evaluate(() => {
      const { gl, count } = globalThis.counting;
      gl.getExtension('WEBGL_multi_draw');
      const ext = gl.getExtension('WEBGL_multi_draw');
      const [mode, type, starts, sizes, instances] = [gl.TRIANGLES, gl.UNSIGNED_SHORT, [0, 0], [99, 3, 6], [2, 10]];
      return [
        () => gl.drawArraysInstanced(mode, 1, 3, 4),
        () => gl.drawElementsInstanced(mode, 3, type, 0, 5),
        () => gl.drawRangeElements(mode, 0, 99, 6, type, 0),
        () => ext.multiDrawArraysWEBGL(mode, starts, 0, sizes, 1, 2),
        () => ext.multiDrawElementsWEBGL(mode, sizes, 1, type, starts, 0, 2),
        () => ext.multiDrawArraysInstancedWEBGL(mode, starts, 0, sizes, 1, instances, 0, 2),
        () => ext.multiDrawElementsInstancedWEBGL(mode, sizes, 1, type, starts, 0, instances, 0, 2),
      ]
        .map(count)
        .map(({ draws, vertices }) => `${draws} ${vertices}`);
    });
    assert.deepEqual(counts, ['1 12', '1 15', '1 6', '1 9', '1 9', '1 66', '1 66']);
  });

  await subtest(t, 'a blit counts as that, and not as a draw', async () => {
    const { blits, draws } = await page.evaluate(() => {
      const { gl, count } = globalThis.counting;
      const blit = () => gl.blitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, 0, gl.NEAREST);
      return count(() => (blit(), blit()));
    });
    assert.deepEqual([blits, draws], [2, 0]);
  });

  await subtest(t, 'in a varied world, the ways that cull have one picture and the same vertices', async () => {
    const [loop, ...others] = await page.evaluate(() => {
      const { checkPicture, createContender, inspectContender } = globalThis.bench;
      let expected;
      return ['culledLoop', 'byHand', 'culledByView', 'scissored', 'lists', 'unused'].map((name) => {
        const { picture, tally } = inspectContender(createContender, name, { world: 'room', flavour: 'varied' });
        checkPicture(name, picture, (expected ??= picture));
        return tally;
      });
    });
    for (const { vertices } of others) assert.equal(vertices, loop.vertices);
    // By hand, each of the 41 objects is one draw, and no buffer but the 16 cameras' is written.
    assert.deepEqual([others[0].draws, others[0].bufferBytes], [41, 16 * 64]);
  });
});

leafTest('the null driver must give the counts of the real one', async () => {
  const { checkSamePath } = await importSource('bench/inspect.ts');
  const real = { tally: { draws: 2, vertices: 6 }, probes: [[1]] };
  checkSamePath('Same', structuredClone(real), real);
  for (const found of [{ ...real, tally: { draws: 3, vertices: 6 } }, { ...real, probes: [] }, undefined])
    assert.throws(() => checkSamePath('Other', found, real), /Other takes another path/);
});

test('the null driver', async (t) => {
  const pages = [await openBench(t, SETUPS['chromium-clip']), await openBench(t, ON_NULL_DRIVER)];

  await subtest(t, 'is told from one that draws', async () => {
    const answers = await Promise.all(pages.map((page) => page.evaluate(() => globalThis.bench.drawsNothing())));
    assert.deepEqual(answers, [false, true]);
  });

  await subtest(t, "takes the package's usual path with the real driver's probes, and another without", async () => {
    const inspectOn = (page, answers) =>
      page.evaluate((answers) => {
        const { createContender, inspectContender } = globalThis.bench;
        const { tally, probes } = inspectContender(
          createContender,
          'broadcast',
          { world: 'room', flavour: 'lean' },
          answers,
        );
        return { tally, probes };
      }, answers);
    const real = await inspectOn(pages[0]);
    assert.deepEqual(await inspectOn(pages[1], real.probes), real);
    assert.ok((await inspectOn(pages[1], [])).tally.draws > real.tally.draws);
  });
});
