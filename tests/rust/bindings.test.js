// Builds Rust applications with the bindings, and runs them in a browser beside the tarball.
import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ROOT } from '../../scripts/run.js';
import { TARGET, ensureToolchain, ensureWasmBindgen } from '../../scripts/setup/rust.js';
import { tokensOf } from '../docs/manual.js';
import { IMPORT_MAP, pageWith, runIn, viewsIn } from '../package/support/project.js';
import { installTarball } from '../package/support/tarball.js';
import { SETUPS, openBrowser } from '../support/browsers.js';
import { bundle } from '../support/bundle.js';
import { temporaryFolder, writeFiles } from '../support/files.js';
import { subtest } from '../support/selection.js';

const toolchain = ensureToolchain();
const TARGET_FOLDER = process.env.CARGO_TARGET_DIR ?? join(ROOT, 'target');
const blockOf = (lang) => tokensOf('docs/rust.md', 'code').find((block) => block.lang === lang).text;
const unindented = (text) => text.replace(/^ +/gm, '');

/** A repository that holds the checkout's crates as they are now, committed or not. */
function createRepository(t) {
  const folder = temporaryFolder(t);
  for (const path of ['Cargo.toml', 'bindings', 'src'])
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  const git = ['git', '-c', 'user.name=Test', '-c', 'user.email=test@example.invalid'];
  for (const args of [['init'], ['add', '.'], ['commit', '--message=All']]) runIn(folder, [...git, ...args]);
  return folder;
}

test('the Rust bindings', async (t) => {
  const { project } = installTarball(t);
  const browser = await openBrowser(t, SETUPS['swiftshader']);
  const surroundings = await bundle(`export * from '../docs/surroundings.js';`, { format: 'esm' });
  const cargoBuild = (folder, ...args) =>
    runIn(folder, ['cargo', 'build', '--target-dir', TARGET_FOLDER, ...toolchain.wasmFlags, ...args], toolchain.env);
  /** `script` runs with the module as `app`, and leaves its result in `views`. */
  function run(t, wasm, script) {
    const bindgen = join(ensureWasmBindgen(toolchain), 'wasm-bindgen');
    runIn(project, [
      bindgen,
      join(TARGET_FOLDER, TARGET, 'debug', wasm),
      '--target=web',
      '--out-name=app',
      '--out-dir=.',
    ]);
    writeFiles(project, {
      'index.html': `${pageWith('main.js', IMPORT_MAP)}<canvas></canvas>`,
      'surroundings.js': surroundings,
      'main.js': `import start, * as app from './app.js';
        import { TRIANGLE, spots, useProgram } from './surroundings.js';
        const gl = document.querySelector('canvas').getContext('webgl2', { preserveDrawingBuffer: true, antialias: false });
        globalThis.views = start().then(() => { ${script} });`,
    });
    return viewsIn(t, browser, project);
  }

  await subtest(t, "draw four views with glow, by the manual's example", async (t) => {
    const example = readFileSync(join(ROOT, 'bindings/rust/examples/four_views.rs'), 'utf8');
    assert.ok(unindented(example).includes(unindented(blockOf('rust'))), "the manual's lines are the example's");
    cargoBuild(
      ROOT,
      '--locked',
      '--package=webgl-viewport-array-bindings',
      '--example=four_views',
      '--features=geometry',
    );
    assert.deepEqual(await run(t, 'examples/four_views.wasm', 'return spots(gl);'), [
      '38: 0,0,51,255',
      '113: 255,0,51,255',
      '188: 0,255,51,255',
      '263: 255,255,51,255',
    ]);
  });

  await subtest(t, 'come by a git URL, and each method does its work', async (t) => {
    const [app, lock] = [temporaryFolder(t), readFileSync(join(ROOT, 'Cargo.lock'), 'utf8')];
    const dependency = blockOf('toml')
      .replace('/absolute/path/to/clone', createRepository(t))
      .replace('"geometry"', '');
    writeFiles(app, {
      // For the version of wasm-bindgen whose program is installed.
      'Cargo.lock': lock,
      'Cargo.toml': `package = { name = "app", edition = "2024" }
        lib = { crate-type = ["cdylib"], path = ${JSON.stringify(join(import.meta.dirname, 'app/lib.rs'))} }
        profile.dev.debug = "line-tables-only"
        ${dependency}`,
    });
    cargoBuild(app);
    const script = `const said = app.call_each(gl);
      useProgram(gl, '#version 300 es\\nvoid main() { gl_Position = ' + TRIANGLE + '; }');
      gl.drawArrays(gl.TRIANGLES, 0, 3);
      return [said, spots(gl), gl.createShader(0x8dd9)];`;
    assert.deepEqual(await run(t, 'app.wasm', script), [
      'true [[0.5, 1.0, 2.0, 3.0], [4.0, 5.0, 6.0, 7.0], [0.75, 0.25, -1.0, -1.0]] [false, true] 1281 [false, true]',
      ['38: 255,255,255,255', '113: 255,255,255,255'],
      null,
    ]);

    const tinted = `const errors = app.tint_viewports(gl);
      const fragment = '#version 300 es\\nuniform lowp vec3 tint; out lowp vec4 c; void main() { c = vec4(tint, 1); }';
      useProgram(gl, '#version 300 es\\nvoid main() { gl_Position = ' + TRIANGLE + '; }', fragment);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
      return [errors, spots(gl)];`;
    assert.deepEqual(await run(t, 'app.wasm', tinted), [
      '[1281, 1282]',
      ['113: 255,0,0,255', '188: 0,255,0,255', '263: 0,0,255,255'],
    ]);

    const layered = `const answers = app.attach_layers(gl);
      useProgram(gl, '#version 300 es\\nvoid main() { gl_Position = ' + TRIANGLE + '; }');
      gl.drawArrays(gl.TRIANGLES, 0, 3);
      const texture = gl.getParameter(gl.TEXTURE_BINDING_2D_ARRAY);
      gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
      const layers = [0, 1].map((layer) => {
        gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 1, layer);
        return spots(gl);
      });
      return [answers, ...layers, gl.getError()];`;
    assert.deepEqual(await run(t, 'app.wasm', layered), [
      '1281 [Some(true), Some(false)] true true',
      ['38: 255,255,255,255', '188: 255,255,255,255'],
      ['113: 255,255,255,255', '263: 255,255,255,255'],
      0,
    ]);
  });
});
