// Builds C and C++ programs with the tarball's port, outside the checkout, and runs them in a browser.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { tokensOf } from '../docs/manual.js';
import { INSTALLED, runIn } from '../package/support/project.js';
import { installTarball } from '../package/support/tarball.js';
import { SETUPS, openBrowser } from '../support/browsers.js';
import { writeFiles } from '../support/files.js';
import { subtest } from '../support/selection.js';
import { EMCC, INVALID_ENUM, INVALID_OPERATION, INVALID_VALUE, STRICT } from './support.js';
import { buildNatively, runInBrowser, withNewerBinaryen } from './support.js';

const PORT = '--use-port=node_modules/webgl-viewport-array/emscripten/viewport_array.py';

const blockOf = (lang) => tokensOf('docs/emscripten.md', 'code').find((block) => block.lang === lang).text;

const AS_MODULE = `<script type="module">import create from './app.js'; create(Module);</script>`;

/** Counts the typed arrays that are made from now on. It runs in the page, before the program. */
function countArrays() {
  globalThis.arrays = 0;
  for (const name of ['Float64Array', 'Float32Array', 'Int32Array', 'Uint32Array', 'Uint8Array']) {
    globalThis[name] = new Proxy(globalThis[name], {
      construct: (type, args) => (globalThis.arrays++, new type(...args)),
    });
  }
  const shared = Object.getPrototypeOf(Uint8Array.prototype);
  for (const name of ['subarray', 'slice']) {
    shared[name] = new Proxy(shared[name], { apply: (...call) => (globalThis.arrays++, Reflect.apply(...call)) });
  }
}

test('the Emscripten port', async (t) => {
  const { project } = installTarball(t);
  cpSync(join(import.meta.dirname, 'programs'), project, { recursive: true });
  const browser = await openBrowser(t, SETUPS['chromium-clip']);

  const build = (args, options = '', env = {}) =>
    runIn(project, [EMCC, ...args, ...STRICT, '-sMAX_WEBGL_VERSION=2', PORT + options, '-o', 'app.js'], env);
  const failure = (...args) => {
    const { status, stderr } = spawnSync(EMCC, ['webgl1.c', '-DWITH_HTML5=1', ...args], {
      cwd: project,
      encoding: 'utf8',
    });
    assert.notEqual(status, 0);
    return stderr;
  };
  const natively = (...args) => buildNatively(project, args)();
  const run = (t, script) => runInBrowser(t, browser, project, { script, prepare: countArrays });

  await subtest(t, "builds the manual's program with the manual's command, and draws Mesa's pixels", async (t) => {
    writeFiles(project, { 'app.c': blockOf('c') });
    const [, ...args] = blockOf('sh').split(' ');
    runIn(project, [EMCC, ...args, '-include', 'print-frame.h']);
    const [native, web] = [natively('app.c', '-include', 'print-frame.h'), (await run(t)).lines];
    assert.deepEqual(web.slice(1), ['error 0', 'done']);
    const [expected, actual] = [native, web].map(([pixels]) => Buffer.from(pixels, 'hex'));
    assert.equal(actual.length, 4 * 256 * 256);
    assert.deepEqual([...expected.subarray(4 * (192 * 256 + 192)).subarray(0, 2)], [255, 255], 'the last view');
    assert.equal(actual.filter((value, at) => Math.abs(value - expected[at]) > 1).length, 0);
    t.diagnostic(`app.js has ${gzipSync(readFileSync(join(project, 'app.js'))).length} bytes, gzipped`);
  });

  await subtest(t, "has Mesa's state and errors after each call", async (t) => {
    build(['state.c', '-DWITH_HTML5=2']);
    assert.deepEqual((await run(t)).lines, natively('state.c'));
  });

  await subtest(t, "draws to layers, with Mesa's pixels, queries and errors", async (t) => {
    build(['layers.c', '-DWITH_HTML5=2']);
    const native = natively('layers.c');
    assert.ok(native.includes('layer 2: 00ff00ff 00ff00ff ff00ffff 00ff00ff'), native.join('\n'));
    assert.deepEqual((await run(t)).lines, native);
  });

  await subtest(
    t,
    'has the OES names and our own calls, takes options, and survives growth and bad pointers',
    async (t) => {
      const settings = ['-sALLOW_MEMORY_GROWTH', '-sOFFSCREEN_FRAMEBUFFER', '-DWITH_HTML5=2', '-DSWAPS'];
      build(['own-calls.cpp', ...settings], ':geometry=false:maxViewports=32');
      const { page, lines } = await run(t);
      const tries = lines.filter((line) => line.includes('('));
      assert.equal(tries.length, 19);
      assert.deepEqual(
        tries.filter((line) => !line.endsWith(`error ${INVALID_VALUE}`)),
        [],
      );
      assert.deepEqual(
        lines.filter((line) => !tries.includes(line)),
        [
          '32 viewports, listed 1, geometry 0',
          'after growth 48',
          'layer 0: 1010, error 0',
          'layer 1: 0101, error 0',
          'broadcast: 0111, error 0',
          'seen 1',
          'bounds: 0101, error 0',
          'transform: 0110, error 0',
          'scissor: 0010, error 0',
          'ended: 1000, error 0',
          'depths 0.25 0.5',
          'after a commit 010',
          'after a commit 110',
          'unchanged: 1000, error 0',
          'done',
        ],
      );
      const arraysInFrames = (count) => {
        const before = globalThis.arrays;
        for (let frame = 0; frame < count; frame++) globalThis.Module._drawFrame(frame);
        return globalThis.arrays - before;
      };
      assert.ok((await page.evaluate(arraysInFrames, 3)) > 0, 'the first frames make arrays');
      assert.equal(await page.evaluate(arraysInFrames, 100), 0);
    },
  );

  await subtest(t, 'gives each viewport its own uniforms, and survives bad names and pointers', async (t) => {
    build(['uniforms.c', '-DWITH_HTML5=2', '-sALLOW_MEMORY_GROWTH']);
    assert.deepEqual((await run(t)).lines, [
      'zero: 1111, error 0',
      'vectors: 1010, error 0',
      'floats after growth: 0010, error 0',
      `null names: ${INVALID_VALUE} ${INVALID_VALUE}`,
      `names beyond the heap: ${INVALID_VALUE} ${INVALID_OPERATION}`,
      `null values: ${INVALID_VALUE}`,
      `values that end beyond the heap: ${INVALID_VALUE}`,
      `bad ranges: ${INVALID_VALUE} ${INVALID_VALUE}`,
      `an unknown name: ${INVALID_OPERATION}`,
      `bad types: ${INVALID_OPERATION} ${INVALID_ENUM}`,
      'unchanged: 0010, error 0',
      'values that end with the heap: 0011, error 0',
      'ended: 1000, error 0',
      'done',
    ]);
  });

  const LOADERS = {
    'the HTML5 API': [['-DWITH_HTML5=2']],
    'SDL, in one file that is an ES module': [
      ['-DWITH_SDL', '-sUSE_SDL=1', '-sMODULARIZE', '-sEXPORT_ES6', '-sSINGLE_FILE'],
      AS_MODULE,
    ],
    GLEW: [['-DWITH_GLEW', '-sUSE_GLFW=3']],
    'a glad for OpenGL 4.1': [['-DWITH_GLAD', '-sUSE_GLFW=3', '-Iglad/include', 'glad/src/gl.c']],
  };
  runIn(project, ['glad', '--api=gl:core=4.1', '--extensions=', '--reproducible', '--out-path=glad', 'c']);
  for (const [loader, [args, script]] of Object.entries(LOADERS)) {
    await subtest(t, `is found through ${loader}`, async (t) => {
      build(['loader.c', ...args]);
      const { lines } = await run(t, script);
      assert.deepEqual(lines, ['loaded 1', 'no glViewportArrayvNonesuch', 'drawn: 0101, error 0', 'done']);
    });
  }

  await subtest(t, "comes whole through Emscripten's optimizer of JavaScript", async (t) => {
    const optimizer = join(dirname(realpathSync(EMCC)), 'tools/acorn-optimizer.mjs');
    for (const entry of ['index', 'geometry']) {
      const script = readFileSync(join(project, INSTALLED, `pkg/dist/emscripten/${entry}.js`), 'utf8');
      writeFiles(project, { 'used.js': `${script}\nuse(viewportArrayLoadPackage);` });
      const [plain, optimized] = [[], ['AJSDCE']].map((passes) =>
        runIn(project, [process.execPath, optimizer, 'used.js', ...passes]),
      );
      assert.ok(plain.length > script.length && plain === optimized, `it has cut something from ${entry}.js`);
    }
    // With assertions, it links the libraries that the other builds have made already.
    build(['loader.c', '-DWITH_HTML5=2', '-O3', '-sASSERTIONS'], '', withNewerBinaryen(t));
    assert.ok((await run(t)).lines.includes('drawn: 0101, error 0'));
  });

  await subtest(t, 'leaves a WebGL 1 context alone', async (t) => {
    build(['webgl1.c', '-DWITH_HTML5=1']);
    assert.deepEqual((await run(t)).lines, [
      `error ${INVALID_OPERATION}`,
      `error ${INVALID_OPERATION}`,
      'found 1 0',
      'listed 0',
      'done',
    ]);
  });

  await subtest(t, 'says what is wrong with a build', () => {
    assert.match(failure(PORT), /Link with -sMAX_WEBGL_VERSION=2/);
    assert.match(failure(PORT, '-sMAX_WEBGL_VERSION=2', '--closure=1'), /Link without --closure/);
    assert.match(failure(`${PORT}:maxViewports=129`), /from 16 to 128, not `129`/);
    assert.match(failure(`${PORT}:geometry=no`), /true or false, not `no`/);
  });
});
