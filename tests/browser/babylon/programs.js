// Programs from before `install`, and from after a context loss.
import { assert } from 'chai';
import { install } from 'webgl-viewport-array/babylon';
import { test } from '../page/harness.js';
import { lose } from '../page/loss.js';
import {
  MESHES,
  assertSamePicture,
  createPattern,
  createStage,
  pbr,
  renderWorld,
  settle,
  times,
  whenReady,
  withWorlds,
} from './stage.js';

const newStages = () => times(2, () => createStage());

test('a scene that has been rendered is shared from the next frame on', () =>
  withWorlds({ stages: newStages() }, async (stock, adapted) => {
    for (const { stage, scene, materials, meshes } of [stock, adapted]) {
      materials[1].diffuseTexture = createPattern(scene);
      meshes[1].material = pbr(scene, materials[2].diffuseColor);
      meshes[2].createInstance('copy').position.y = 3.5;
      await settle(stage, scene);
      scene.freezeMaterials();
      scene.render();
    }
    install(adapted.scene);
    const actual = renderWorld(adapted);
    assertSamePicture(actual, renderWorld(stock));
    assert.equal(actual.draws, MESHES);
  }));

for (const when of ['before', 'during'])
  test(`the adapter works after a context loss, if installed ${when} it`, () =>
    withWorlds({ stages: newStages() }, async (stock, adapted) => {
      const { stage, scene, engine } = adapted;
      if (when === 'before') install(scene);
      for (const world of [stock, adapted]) await settle(world.stage, world.scene);
      const restore = await lose(stage.gl);
      const adapter = install(scene);
      scene.render();
      const rebuilt = new Promise((resolve) => engine.onContextRestoredObservable.addOnce(resolve));
      await restore();
      await rebuilt;
      await whenReady(scene);
      // Babylon deletes some objects of the lost context.
      while (stage.gl.getError());
      const actual = renderWorld(adapted);
      assertSamePicture(actual, renderWorld(stock));
      assert.deepEqual([adapter.active, actual.draws], [true, MESHES]);
    }));

test('a mesh that starts to fall back stays in every view while its new program compiles', () =>
  withWorlds({ stages: newStages() }, async (stock, adapted) => {
    install(adapted.scene);
    for (const { stage, scene, materials } of [stock, adapted]) {
      await settle(stage, scene);
      materials[1].alpha = 0.9;
      // The new program never gets ready, in any browser.
      stage.engine.createEffect = () => ({ isReady: () => false, dispose() {} });
    }
    assertSamePicture(renderWorld(adapted), renderWorld(stock));
  }));
