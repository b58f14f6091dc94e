// What npm pack makes, as a user gets it.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { createServer } from 'vite';
import webpack from 'webpack';
import { ROOT } from '../../scripts/run.js';
import { PAGES, tokensOf } from '../docs/manual.js';
import { SETUPS, openBrowser } from '../support/browsers.js';
import { EXPECTED_VIEWS, IMPORT_MAP, INSTALLED, pageWith, runIn, tool, viewsAt, viewsIn } from './support/project.js';
import { listFiles, writeFiles } from '../support/files.js';
import { addThree, installTarball } from './support/tarball.js';
import { subtest } from '../support/selection.js';

/** Each builds `src/index.js`, with no configuration, and gives what it draws. */
const ROUTES = {
  async 'a Vite build'(t, browser, project) {
    writeFiles(project, { 'index.html': pageWith('/src/index.js') });
    runIn(project, [tool('vite'), 'build']);
    return viewsIn(t, browser, join(project, 'dist'));
  },
  async "Vite's development server"(t, browser, project) {
    writeFiles(project, { 'index.html': pageWith('/src/index.js') });
    // With the last script's dependencies in its cache, Vite would reload the page on finding others.
    rmSync(join(project, 'node_modules/.vite'), { recursive: true, force: true });
    const server = await createServer({ root: project, logLevel: 'error', server: { host: '127.0.0.1' } });
    t.after(() => server.close());
    return viewsAt(browser, (await server.listen()).resolvedUrls.local[0]);
  },
  async webpack(t, browser, project) {
    const path = join(project, 'packed');
    const stats = await promisify(webpack)({ context: project, mode: 'production', output: { path } });
    assert.deepEqual(stats.toJson().errors, []);
    writeFiles(path, { 'index.html': pageWith('main.js') });
    return viewsIn(t, browser, path);
  },
  'a module script with an import map'(t, browser, project) {
    writeFiles(project, { 'index.html': pageWith('src/index.js', IMPORT_MAP) });
    return viewsIn(t, browser, project);
  },
};

test('the tarball', async (t) => {
  const { tarball, project } = installTarball(t);
  const inNode = (type, code) => runIn(project, [process.execPath, `--input-type=${type}`, '--eval', code]).trim();

  await subtest(t, 'holds the built entries, their types, the port and the manual, and brings no other package', () => {
    assert.deepEqual(readdirSync(join(project, 'node_modules')), ['.package-lock.json', 'webgl-viewport-array']);
    const entries = ['auto', 'babylon', 'geometry', 'index', 'three', 'three-views'].flatMap((name) => [
      `${name}.js`,
      `${name}.d.ts`,
    ]);
    const types = [
      'api/camera',
      'api/get-extension',
      'babylon/types',
      'common/types',
      'geometry/types',
      'three/types',
    ].map((name) => `${name}.d.ts`);
    const built = [...entries, ...types, 'emscripten/geometry.js', 'emscripten/index.js'].map(
      (name) => `pkg/dist/${name}`,
    );
    const port = listFiles(join(ROOT, 'emscripten'))
      .filter((name) => /^(viewport_array\.py|link\.js|(include|library|src)\/.*)$/.test(name))
      .map((name) => `emscripten/${name}`);
    const manual = [
      'README.md',
      'bindings/rust/examples/four_views.rs',
      ...listFiles(join(ROOT, 'docs')).map((name) => `docs/${name}`),
    ];
    assert.deepEqual(
      listFiles(join(project, INSTALLED)),
      ['LICENSE', 'package.json', ...manual, ...port, ...built].sort(),
    );
  });

  await subtest(t, 'has all that its manual links to', () => {
    const targets = PAGES.flatMap((page) =>
      tokensOf(page, 'link', 'image').map(({ href }) => join(dirname(page), href.split('#')[0])),
    );
    assert.ok(targets.length > 50);
    assert.deepEqual(
      targets.filter((target) => !existsSync(join(project, INSTALLED, target))),
      [],
    );
  });

  await subtest(t, 'passes publint', () => {
    assert.match(runIn(ROOT, [tool('publint'), 'run', tarball, '--strict']), /All good/);
  });

  await subtest(t, 'passes arethetypeswrong, as a package of ES modules', () => {
    assert.match(runIn(ROOT, [tool('attw'), tarball]), /No problems found/);
  });

  await subtest(t, 'can be imported or required in Node, with or without the engines', () => {
    const print = (load, name) => `console.log(Object.keys(${load}('webgl-viewport-array${name}')).join());`;
    for (const [type, load] of [
      ['module', 'await import'],
      ['commonjs', 'require'],
    ]) {
      assert.equal(inNode(type, print(load, '') + print(load, '/auto')), 'cameraTransforms,install');
      assert.equal(inNode(type, print(load, '/geometry')), 'cameraTransforms,install');
      assert.equal(inNode(type, print(load, '/babylon')), 'install');
    }
    addThree(project);
    assert.equal(inNode('module', print('await import', '/three')), 'install,renderViews');
    assert.equal(inNode('module', print('await import', '/three/views')), 'renderViews');
  });

  const browser = await openBrowser(t, SETUPS['swiftshader']);
  for (const [route, viewsThrough] of Object.entries(ROUTES)) {
    for (const [entry, views] of Object.entries(EXPECTED_VIEWS)) {
      await subtest(t, `draws through ${route}, from the ${entry} entry`, async (t) => {
        writeFiles(project, { 'src/index.js': `import './${entry}.js';` });
        assert.deepEqual(await viewsThrough(t, browser, project), views);
      });
    }
  }

  await subtest(t, 'draws from a module script without an import map', async (t) => {
    const script = `import { install } from './${INSTALLED}/pkg/dist/index.js';
      import { createContext, drawViews } from './src/draw.js';
      const gl = createContext();
      globalThis.views = drawViews(gl, install(gl));`;
    writeFiles(project, { 'index.html': pageWith('direct.js'), 'direct.js': script });
    assert.deepEqual(await viewsIn(t, browser, project), EXPECTED_VIEWS.main);
  });
});
