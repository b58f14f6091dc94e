// Installing, uninstalling, and what the adapter leaves to the application.
import * as B from '@babylonjs/core';
import { assert } from 'chai';
import { install } from 'webgl-viewport-array/babylon';
import { test, warnings } from '../page/harness.js';
import { MESHES, assertSamePicture, createStage, createWorld, renderWorld, settle, withWorlds } from './stage.js';

/** Runs `body` once both worlds can be drawn. */
const testWorlds = (title, body) =>
  test(title, () =>
    withWorlds({}, async (stock, adapted) => {
      const adapter = install(adapted.scene);
      for (const world of [stock, adapted]) await settle(world.stage, world.scene);
      const expectDraws = (draws) => {
        const actual = renderWorld(adapted);
        assertSamePicture(actual, renderWorld(stock));
        assert.equal(actual.draws, draws);
      };
      await body({ stock, adapted, adapter, expectDraws });
    }),
  );

testWorlds(
  'a second install gives the same adapter, and a new one after uninstall',
  ({ adapted, adapter, expectDraws }) => {
    assert.strictEqual(install(adapted.scene), adapter);
    expectDraws(MESHES);
    adapter.uninstall();
    assert.deepEqual([adapter.active, adapter.fallbacks], [false, []]);
    assert.isFalse(adapted.scene.onBeforeCameraRenderObservable.hasObservers());
    expectDraws(4 * MESHES);

    const second = install(adapted.scene);
    adapter.uninstall();
    assert.strictEqual(install(adapted.scene), second);
    expectDraws(MESHES);
  },
);

testWorlds('uninstall in the middle of a frame', ({ adapted, adapter, expectDraws }) => {
  adapted.meshes[8].onBeforeRenderObservable.addOnce(() => adapter.uninstall());
  expectDraws(4 * MESHES);
  assert.isFalse(adapter.active);
});

testWorlds('disposal of the scene uninstalls', ({ adapted, adapter }) => {
  adapted.scene.dispose();
  assert.isFalse(adapter.active);
});

testWorlds('one camera is left to Babylon, and reports nothing', ({ stock, adapted, adapter, expectDraws }) => {
  for (const { scene, cameras, meshes } of [stock, adapted]) {
    scene.activeCameras = [cameras[1]];
    meshes[0].visibility = 0.5;
  }
  expectDraws(MESHES);
  assert.isEmpty(adapter.fallbacks);
});

testWorlds('an observer costs the sharing only while it is there', ({ adapted, expectDraws }) => {
  const seen = [];
  const observer = adapted.scene.onAfterCameraRenderObservable.add((camera) => seen.push(camera));
  expectDraws(4 * MESHES);
  assert.deepEqual(seen, adapted.cameras);
  adapted.scene.onAfterCameraRenderObservable.remove(observer);
  expectDraws(MESHES);
});

testWorlds(
  'a frame leaves the objects as they were, and the next recovers if it threw',
  ({ stock, adapted, expectDraws }) => {
    const { scene, engine, cameras, meshes } = adapted;
    for (const world of [stock, adapted]) {
      world.cameras.forEach((camera, i) => (camera.layerMask = 1 << i));
      world.meshes[0].layerMask = 2;
      world.meshes[0].actionManager = new B.ActionManager(world.scene);
    }
    const state = () => [
      engine.clear,
      scene.getActiveMeshCandidates,
      scene.renderingManager.dispatch,
      cameras[0].layerMask,
      meshes[0].alwaysSelectAsActiveMesh,
    ];
    const before = state();
    expectDraws(MESHES);
    assert.deepEqual(state(), before);

    meshes[8].onBeforeRenderObservable.addOnce(() => assert.fail('a fault of the application'));
    assert.throws(() => scene.render(), 'a fault of the application');
    expectDraws(MESHES);
    assert.deepEqual(state(), before);
  },
);

testWorlds('two scenes on one engine each have an adapter', async ({ stock, adapted, adapter, expectDraws }) => {
  const others = [stock, adapted].map(({ stage }) => ({
    stage,
    ...createWorld(stage.engine, { isRightHanded: true }),
  }));
  assert.notStrictEqual(install(others[1].scene), adapter);
  for (const other of others) await settle(other.stage, other.scene);
  const [expected, actual] = others.map(renderWorld);
  assertSamePicture(actual, expected);
  assert.equal(actual.draws, MESHES);
  for (const { scene } of others) scene.dispose();
  expectDraws(MESHES);
});

function assertIdle(scene, problem) {
  const adapter = install(scene);
  assert.deepEqual([adapter.active, adapter.fallbacks], [false, []]);
  assert.match(warnings.at(-1), problem);
  assert.strictEqual(install(scene), adapter);
  adapter.uninstall();
}

test('the adapter is inactive without WebGL2', () => {
  const canvas = document.createElement('canvas');
  for (const engine of [new B.NullEngine(), new B.Engine(canvas, false, { disableWebGL2Support: true })]) {
    const { scene } = createWorld(engine);
    assertIdle(scene, /does not use WebGL2/);
    scene.render();
    engine.dispose();
  }
});

test('the adapter is inactive if Babylon lacks what it relies on, or the scene is disposed', () => {
  const { scene, engine } = createWorld(createStage().engine);
  delete scene._activeMeshesFrozen;
  assertIdle(scene, /has no _activeMeshesFrozen/);
  engine.constructor = { Version: '8.1.0' };
  assertIdle(scene, /8\.1\.0 is older/);
  scene.dispose();
  assertIdle(scene, /is disposed/);
});

test('install refuses bad arguments', () => {
  const { scene, engine } = createWorld(new B.NullEngine());
  for (const value of [undefined, null, 'scene', {}, engine, scene.cameras[0]])
    assert.throws(() => install(value), TypeError, /needs a Babylon\.js Scene, not /);
  assert.throws(() => install(scene, { strategy: 'loop' }), TypeError, /strategy/);
  assert.throws(() => install(scene, { maxViewports: 2 }), RangeError, /maxViewports/);
  engine.dispose();
});

testWorlds("the observer of a GUI's texture costs no sharing", ({ adapted: { scene }, expectDraws }) => {
  // As `AdvancedDynamicTexture` keeps it.
  new B.DynamicTexture('GUI', 4, scene)._renderObserver = scene.onBeforeCameraRenderObservable.add(() => {});
  expectDraws(MESHES);
});
