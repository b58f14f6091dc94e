// Runs each family of desktop calls in browsers and on Mesa, from the same source.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runIn } from '../package/support/project.js';
import { SETUPS, openBrowser, setupsAmong } from '../support/browsers.js';
import { temporaryFolder } from '../support/files.js';
import { subtest } from '../support/selection.js';
import { buildNatively, buildWithCheckout, runInBrowser } from './support.js';

const FOLDER = join(import.meta.dirname, 'desktop');
const SOURCES = readdirSync(FOLDER)
  .filter((name) => name.endsWith('.c'))
  .map((name) => join(FOLDER, name));

/** `has` is some of Mesa's lines, so that two programs which draw nothing cannot agree. `web` are the port's own lines. */
const FAMILIES = {
  Draws: {
    has: 'each type: 0210ff 0510ff 0810ff 0b10ff 000000 1110ff 1120ff 000000, error 0',
    web: [
      'transfers in a steady frame 0',
      'beyond the buffer 0x502',
      'within the limit 1',
      'still small 1',
      'a deleted attribute 1',
    ],
    warns: [/a base instance cannot move an attribute/],
  },
  SharedBuffer: {
    has: 'indices from transform feedback: 000000 000000 000000 000000 000000 000000 1400ff 1700ff, error 0',
  },
  MapBuffer: { has: 'a flushed part: aBcDEfGH, error 0', web: ['reads for a later mapping 0'] },
  ProgramUniforms: {
    has: 'm2x3: 5 7 9 6 8 10',
    web: ['while a deleted one is in use 0x502'],
    warns: [/glProgramUniform4f cannot reach another program/],
  },
  Subroutines: { has: 'drawn: 00ff00 00ff00 00ff00 00ff00 ff0000 ff0000 ff0000 ff0000, error 0' },
  DrawBuffers: {
    has: 'two buffers: buffers 0x8ce2 0x8ce0, read 0x8ce2, 00ff00 ff0000 000066 00ff00, error 0',
    web: ['to a deleted image 0x502'],
    warns: [/glDrawBuffers cannot reorder/],
  },
  Formats: {
    has: [
      `a renderbuffer's depth:${' 660000'.repeat(8)}, error 0`,
      `depths in the window:${' 000000'.repeat(4)}${' 660000'.repeat(4)}, error 0`,
    ],
  },
  Locations: { has: `desktop shaders:${' 336655'.repeat(4)}${' 000000'.repeat(4)}, error 0` },
  Equivalents: {
    has: 'tint 0x2600, answered 1, error 0',
    web: ['a missing call 0x502', 'a missing call 0x502', 'a missing result 0 0x502'],
    warns: [/glPatchParameterfv is not available/, /glCreateShaderProgramv is not available/],
  },
};

/** Counts what crosses to and from buffers. It runs in the page, before the program. */
function countTransfers() {
  Object.assign(globalThis, { transfers: 0, reads: 0 });
  const { prototype } = WebGL2RenderingContext;
  for (const name of ['bufferData', 'bufferSubData', 'getBufferSubData']) {
    prototype[name] = new Proxy(prototype[name], {
      apply(...call) {
        globalThis.transfers++;
        if (name === 'getBufferSubData') globalThis.reads++;
        return Reflect.apply(...call);
      },
    });
  }
}

test("the port's desktop calls", async (t) => {
  const project = temporaryFolder(t);
  const onMesa = buildNatively(project, SOURCES);

  async function compare(t, browser, argument, { has, web = [], warns = [] }) {
    const expected = onMesa(argument);
    for (const line of [has].flat()) assert.ok(expected.includes(line), expected.join('\n'));
    const { lines, warnings } = await runInBrowser(t, browser, project, { argument, prepare: countTransfers });
    const own = lines.filter((line) => line.startsWith('web: '));
    assert.deepEqual(
      lines.filter((line) => !own.includes(line)),
      expected,
    );
    assert.deepEqual(
      own.map((line) => line.slice('web: '.length)),
      web,
    );
    assert.equal(warnings.length, warns.length, warnings.join('\n'));
    warns.forEach((pattern, at) => assert.match(warnings[at], pattern));
  }

  runIn(project, ['glad', '--api=gl:core=4.6', '--extensions=', '--reproducible', '--out-path=glad', 'c', '--loader']);
  buildWithCheckout(project, [...SOURCES, '-DWITH_GLAD', '-Iglad/include', 'glad/src/gl.c', '-sUSE_GLFW=3']);
  // Only SwiftShader has the draft extension for a base vertex, and Firefox has no multi-draws.
  for (const setup of setupsAmong(['chromium-clip', 'firefox'], ['swiftshader'])) {
    await t.test(`through glad, in ${setup.title}`, async (t) => {
      const browser = await openBrowser(t, setup);
      for (const [name, family] of Object.entries(
        setup === SETUPS.swiftshader ? { Draws: { ...FAMILIES.Draws, warns: [] } } : FAMILIES,
      ))
        await subtest(t, `${name} are as on Mesa`, (t) => compare(t, browser, name, family));
    });
  }

  await t.test("linked directly, under Emscripten's flags for layouts and for OpenGL ES 3", async (t) => {
    const flags = ['-sGL_EXPLICIT_UNIFORM_LOCATION', '-sGL_EXPLICIT_UNIFORM_BINDING', '-sFULL_ES3'];
    buildWithCheckout(project, [...SOURCES, '-DWITH_LAYOUT_FLAGS', ...flags, '-sUSE_GLFW=3']);
    const browser = await openBrowser(t, SETUPS['chromium-clip']);
    const drawn = `shaders of OpenGL ES: 000055 000055${' 000000'.repeat(6)}, error 0`;
    const families = { ...FAMILIES, Locations: { ...FAMILIES.Locations, web: [drawn, drawn] } };
    for (const [name, family] of Object.entries(families))
      await subtest(t, `${name} are as on Mesa`, (t) => compare(t, browser, name, family));
  });
});
