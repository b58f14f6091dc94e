// What a whole desktop program needs around its calls: a version, a loader and a main loop.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runIn } from '../package/support/project.js';
import { SETUPS, openBrowser } from '../support/browsers.js';
import { temporaryFolder, writeFiles } from '../support/files.js';
import { subtest } from '../support/selection.js';
import { CHECKOUT_PORT, EMCC, INVALID_OPERATION, INVALID_VALUE } from './support.js';
import { buildWithCheckout, runInBrowser, withNewerBinaryen } from './support.js';

const source = (name) => join(import.meta.dirname, 'programs', name);

const ES = 'OpenGL ES 3.0, OpenGL ES GLSL ES 3.00, 3.0, listed 2 0, found 1 0, error 0';
const desktop = (version) => `${version}, ${version}0, ${version}, listed 2 2, found 1 1, error 0`;

/** For each build, what each hint gives. The program's second context is one of the HTML5 API, which has no hints. */
const VERSIONS = {
  "GLFW's hints": {
    flags: ['-sUSE_GLFW=3'],
    hints: { 32: [desktop('4.1'), ES], 45: [desktop('4.5'), ES], 30: [ES, ES], es32: [ES, ES] },
  },
  "SDL's hints": { flags: ['-DWITH_SDL', '-sUSE_SDL=1'], hints: { 33: [desktop('4.1'), ES], 30: [ES, ES] } },
  "Emscripten's GLEW": {
    flags: ['-DWITH_GLEW', '-sUSE_GLFW=3'],
    hints: { 10: [desktop('4.1'), 'GLEW 1 1 0', ES], es30: [ES, 'GLEW 1 0 0', ES] },
  },
  "Emscripten's GLEW, without desktop GLSL": {
    flags: ['-DWITH_GLEW', '-sUSE_GLFW=3'],
    options: ':geometry=false',
    hints: { 10: [ES, 'GLEW 1 0 0', ES], 33: [ES, 'GLEW 1 0 0', ES] },
  },
  'a loader that uses GLX': {
    flags: ['-DWITH_GLX', '-sUSE_GLFW=3'],
    hints: { 10: [desktop('4.1'), 'GLX 1', desktop('4.1')] },
  },
};

function countFrames() {
  globalThis.pageFrames = 0;
  const count = () => (globalThis.pageFrames++, requestAnimationFrame(count));
  requestAnimationFrame(count);
}

test('a desktop program with the port', async (t) => {
  const project = temporaryFolder(t);
  const browser = await openBrowser(t, SETUPS['chromium-clip']);
  const run = (t, options) => runInBrowser(t, browser, project, options);

  for (const [name, { flags, options, hints }] of Object.entries(VERSIONS)) {
    await subtest(t, `gets one version by ${name}`, async (t) => {
      buildWithCheckout(project, [source('version.c'), ...flags], { options });
      for (const [argument, expected] of Object.entries(hints))
        assert.deepEqual((await run(t, { argument })).lines, [...expected, 'done'], argument);
    });
  }

  for (const flag of ['-sJSPI', '-sASYNCIFY']) {
    await subtest(t, `waits for frames in main alone, under ${flag}`, async (t) => {
      buildWithCheckout(project, [source('main-loop.c'), '-sUSE_GLFW=3', flag], { env: withNewerBinaryen(t) });
      assert.deepEqual((await run(t, { prepare: countFrames })).lines, [
        'a callback within a call: goes on',
        'main: waits',
        'a callback while main sleeps: goes on',
        'main after its sleep: waits',
        'a swap after a frame has passed: 0',
        'a wait for events: 1',
        "the browser's loop: goes on",
        'done',
      ]);
    });
  }

  await subtest(
    t,
    'keeps its own definitions, gets no call that it does not use, and loads in a worklet',
    async (t) => {
      writeFiles(project, {
        'own.js': 'addToLibrary({ glPolygonMode: (face, mode) => out(`own JS ${face} ${mode}`) });',
      });
      runIn(project, [EMCC, '-c', source('own-definitions.c'), '-DWITH_HTML5=2', CHECKOUT_PORT, '-o', 'own.o']);
      buildWithCheckout(project, ['own.o', '--js-library=own.js']);
      const { page, lines } = await run(t);
      const own = ['own glDrawBuffer 1', 'own glPointSize 2', 'own glUseProgram 3', 'own JS 4 5'];
      assert.deepEqual(lines, [...own, `error ${INVALID_OPERATION}`, `error ${INVALID_VALUE}`, 'done']);

      const script = readFileSync(join(project, 'app.js'), 'utf8');
      // A debug build lists the names of the helpers that it has left out, so these are their definitions.
      const used = ['glDrawRangeElementsBaseVertex', 'function viewportArrayRebase'];
      const unused = ['glMapBuffer', 'glProgramUniform', 'glDispatchCompute', 'function viewportArrayDrawFromInstance'];
      assert.deepEqual(
        [...used, ...unused].filter((name) => script.includes(name)),
        used,
      );

      // Under -sAUDIO_WORKLET, all that the port puts before the program runs in a scope without TextDecoder.
      const [prefix] = /function viewportArrayLoadPackage.*?var viewportArrayOptions = .*?\n/s.exec(script);
      const isLoaded = await page.evaluate(async (prefix) => {
        const audio = new OfflineAudioContext(1, 1, 44100);
        const module = `${prefix}; registerProcessor('loaded', class extends AudioWorkletProcessor { process() {} });`;
        await audio.audioWorklet.addModule(URL.createObjectURL(new Blob([module], { type: 'text/javascript' })));
        return Boolean(new AudioWorkletNode(audio, 'loaded'));
      }, prefix);
      assert.ok(isLoaded);
    },
  );
});
