// The tarball's types, as a user's compiler and editor see them.
import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import { ROOT } from '../../scripts/run.js';
import { SETUPS, loadScript, openPage } from '../support/browsers.js';
import { INSTALLED } from './support/project.js';
import { writeFiles } from '../support/files.js';
import { installTarball } from './support/tarball.js';
import { subtest } from '../support/selection.js';

const GET_EXTENSION = `
  declare const gl: WebGL2RenderingContext;
  const ext = gl.getExtension('OES_viewport_array');
  ext?.viewportIndexedfOES(0, 0.5, 0, 1, 1);
  // @ts-expect-error It may be null.
  ext.broadcast(null);
  // @ts-expect-error The height is missing.
  ext?.viewportIndexedf(0, 0, 0, 1);
  // @ts-expect-error The browser's extensions keep their types.
  gl.getExtension('WEBGL_lose_context')?.broadcast(null);`;

const SOURCES = {
  main: `import { mat4 } from 'gl-matrix';
    import { install, cameraTransforms } from 'webgl-viewport-array'; ${GET_EXTENSION}
    ext?.viewportTransformArrayv(0, 1, mat4.create());
    install(gl, { maxViewports: 48 }).viewportTransformArrayv(0, 1, cameraTransforms([], [mat4.create()]));
    ext?.viewportFrustumArrayv(0, 1, mat4.create());
    install(gl, { strategy: 'single-pass' }).drawBounds([0, 0, 0, 1, 1, 1]) satisfies boolean;
    // @ts-expect-error There is no such strategy.
    install(gl, { strategy: 'loop' });
    // @ts-expect-error It wants a list of matrices.
    cameraTransforms([], [1]);`,
  auto: `import 'webgl-viewport-array/auto'; ${GET_EXTENSION}`,
  geometry: `import { type GeometryExtension, install } from 'webgl-viewport-array/geometry'; ${GET_EXTENSION}
    const withGeometry: GeometryExtension = install(gl, { maxViewports: 32 });
    gl.createShader(withGeometry.GEOMETRY_SHADER);
    withGeometry.broadcast(null);
    withGeometry.bindFragDataLocation(gl.createProgram(), 1, 'normal');
    // @ts-expect-error The main entry's object has no such constant.
    ext?.GEOMETRY_SHADER;`,
  babylon: `import { Scene } from '@babylonjs/core/scene.js';
    import { type BabylonAdapter, type FallbackReason, install } from 'webgl-viewport-array/babylon'; ${GET_EXTENSION}
    declare const scene: Scene;
    const adapter: BabylonAdapter = install(scene, { maxViewports: 32 });
    adapter.fallbacks.map(({ object, reason }): [string, FallbackReason] => [object.name, reason]);
    // @ts-expect-error It wants a scene.
    install(scene.getEngine());`,
  three: `import { Camera, Mesh, Scene, WebGLRenderer } from 'three';
    import { type View, install, renderViews } from 'webgl-viewport-array/three'; ${GET_EXTENSION}
    install(new WebGLRenderer()).allow(new Mesh());
    const view: View = { camera: new Camera(), viewport: [0, 0, 1, 1] };
    renderViews(new WebGLRenderer(), new Scene(), [view]);
    // @ts-expect-error It wants a renderer.
    install(gl);`,
  'three/views': `import { Camera, Scene, Vector4, WebGLRenderer } from 'three';
    import { type View, renderViews } from 'webgl-viewport-array/three/views'; ${GET_EXTENSION}
    const views: View[] = [{ camera: new Camera(), viewport: [0, 0, 1, 1], background: 'red' }];
    renderViews(new WebGLRenderer(), new Scene(), [...views, { camera: new Camera(), viewport: new Vector4() }]);
    // @ts-expect-error A view needs a viewport.
    renderViews(new WebGLRenderer(), new Scene(), [{ camera: new Camera() }]);`,
};

test('the types', async (t) => {
  const { project } = installTarball(t);
  mkdirSync(join(project, 'node_modules/@types'));
  for (const path of ['node_modules/@types/three', 'node_modules/@babylonjs', 'node_modules/gl-matrix'])
    symlinkSync(join(ROOT, path), join(project, path));
  const compile = (paths, module = 'nodenext') => {
    const settings = { strict: true, module, lib: ['es2022', 'dom'], types: [] };
    const { options } = ts.convertCompilerOptionsFromJson(settings, project);
    return ts.createProgram(
      paths.map((path) => join(project, path)),
      options,
    );
  };

  for (const [entry, source] of Object.entries(SOURCES)) {
    await subtest(t, `of the ${entry} entry accept good calls and refuse bad ones`, () => {
      writeFiles(project, { 'use.ts': source });
      for (const module of ['nodenext', 'preserve']) {
        const program = compile(['use.ts'], module);
        const ours = program.getSourceFiles().filter(({ fileName }) => /use\.ts$|pkg\/dist/.test(fileName));
        const problems = ours.flatMap((file) => ts.getPreEmitDiagnostics(program, file));
        assert.deepEqual(
          problems.map(({ messageText }) => messageText),
          [],
        );
      }
    });
  }

  const entries = ['index', 'babylon', 'geometry', 'three', 'three-views'].map(
    (name) => `${INSTALLED}/pkg/dist/${name}.d.ts`,
  );
  const program = compile(entries);
  const checker = program.getTypeChecker();
  const exported = entries
    .flatMap((path) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(join(project, path)))),
    )
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
  const membersOf = (symbol) =>
    symbol.flags & ts.SymbolFlags.Interface ? checker.getDeclaredTypeOfSymbol(symbol).getProperties() : [];

  await subtest(t, 'name exactly what the extension object has', async (t) => {
    const page = await openPage(t, SETUPS['swiftshader']);
    await loadScript(
      page,
      `import { install } from 'webgl-viewport-array';
      globalThis.names = Object.keys(install(document.createElement('canvas').getContext('webgl2')));`,
    );
    const typed = membersOf(exported.find(({ name }) => name === 'ViewportArrayExtension')).map(({ name }) => name);
    assert.deepEqual(typed.sort(), await page.evaluate(() => globalThis.names.sort()));
  });

  await subtest(t, 'have a doc comment on each export and member', () => {
    const symbols = [...exported, ...exported.flatMap(membersOf)];
    assert.ok(symbols.length > 50);
    const bare = symbols.filter((symbol) => symbol.getDocumentationComment(checker).length === 0);
    assert.deepEqual(
      bare.map(({ name }) => name),
      [],
    );
  });
});
