// `renderViews` draws what the usual loop over `setViewport`, `setScissor` and `render` does.
import { assert } from 'chai';
import * as THREE from 'three';
import { renderViews } from 'webgl-viewport-array/three';
import * as viewsEntry from 'webgl-viewport-array/three/views';
// The query makes the bundler take the file for another module.
import * as secondCopy from '../../../pkg/dist/three.js?second-copy';
import { test } from '../page/harness.js';
import { SIZE, ball, cubeMap, floor, knot, lookOutwards, place, ringOf } from './props.js';
import { assertSameFrame, assertSamePicture, createPair, createStage, fallbacksOf } from './stage.js';
import { testViews, viewsIn } from './view-stage.js';

const asStock = (draws) => draws;

testViews('a background for each view', { draws: 2 }, ({ world }) => floor(world));
testViews('antialiasing', { draws: 1, parameters: { antialias: true } }, () => {});
testViews('no autoClear', { draws: 1 }, ({ renderer }) => (renderer.autoClear = false));

for (const ratio of [2, 0.8]) {
  testViews(`a pixel ratio of ${ratio}`, { draws: 1 }, ({ renderer, views }) => {
    renderer.setDrawingBufferSize(SIZE / ratio, SIZE / ratio, ratio);
    for (const view of views) view.viewport = new THREE.Vector4(...view.viewport).divideScalar(ratio);
  });
}

testViews("the renderer's clear colour", { draws: 1 }, ({ renderer, views }) => {
  renderer.setClearColor('olive', 0.5);
  for (const view of views) delete view.background;
});

testViews('a sky in the views without a colour', { draws: 2 }, ({ scene, views }) => {
  scene.background = cubeMap();
  for (const view of views.slice(2)) delete view.background;
});

testViews('a picture in a picture', { draws: 2, fallbacks: ['camera 0: overlap'] }, ({ views }) => {
  views[0].viewport = [0, 0, SIZE, SIZE];
});

testViews('an inset over each view', { draws: 2 }, (set) => {
  set.views = set.views.flatMap((view, at) => {
    const [x, y] = view.viewport;
    return [view, { camera: set.views[3 - at].camera.clone(), viewport: [x + 5, y + 5, 50, 50], background: 'teal' }];
  });
});

testViews(
  'one camera in two views',
  { draws: 2, fallbacks: ['camera 0: overlap'] },
  ({ views }) => (views[2].camera = views[0].camera),
);

testViews('cameras that move, alone and in a rig', { draws: 1 }, (set) => {
  const [{ draw, views }, rig] = [set, place(set.world, new THREE.Group())];
  rig.add(views[1].camera);
  set.draw = () => {
    rig.rotation.y += 0.5;
    views[0].camera.position.y += 0.3;
    draw();
  };
});

testViews('cameras that each look their own way', { draws: 12 }, ({ world, camera }) => {
  world.getObjectByName('knot').removeFromParent();
  lookOutwards(camera);
  for (const each of camera.cameras) Object.assign(each, { fov: 89 }).updateProjectionMatrix();
  ringOf(world, 12, () => new THREE.Mesh(new THREE.SphereGeometry(), new THREE.MeshNormalMaterial()));
});

testViews('wide points stay in their views', { draws: 2 }, ({ world }) => {
  const material = new THREE.PointsMaterial({ size: 0.6 });
  place(world, new THREE.Points(new THREE.SphereGeometry(2.5, 10, 8), material)).renderOrder = -1;
});

testViews('geometry whose arrays are freed after the upload', { draws: 1 }, ({ world }) => {
  const { geometry } = world.getObjectByName('knot');
  geometry.computeBoundingSphere();
  geometry.attributes.position.onUpload(function () {
    this.array = null;
  });
});

for (const background of [undefined, 0xffffff]) {
  testViews(`a scene whose background is ${background}, which three ignores`, { draws: 1 }, ({ scene, views }) => {
    scene.background = background;
    for (const view of views) delete view.background;
  });
}

const cutOff = (renderer) => (renderer.clippingPlanes = [new THREE.Plane(new THREE.Vector3(1, 0, 0), 0.2)]);

testViews('clipping planes in the first frame with points', { draws: 2 }, ({ world, renderer }) => {
  cutOff(renderer);
  place(world, new THREE.Points(new THREE.PlaneGeometry(), new THREE.PointsMaterial({ size: 0.1 })));
});

testViews(
  'clipping planes after a callback that renders elsewhere',
  { draws: 6, fallbacks: ['screen: callback', 'camera 3: overlap'] },
  (set) => {
    const [inner, target] = [new THREE.Scene(), new THREE.WebGLRenderTarget(8, 8)];
    cutOff(set.renderer);
    set.views[3].viewport = [64, 64, 128, 128];
    Object.assign(floor(set.world), { name: 'screen', renderOrder: -1 }).onBeforeRender = (renderer) => {
      renderer.setRenderTarget(target);
      renderer.render(inner, new THREE.PerspectiveCamera());
      renderer.setRenderTarget(null);
    };
  },
);

test("renderViews: an allowed scene's callback has the application's viewport", () => {
  const { adapted } = createPair();
  const seen = [];
  const { draw } = viewsIn(adapted, ({ scene, allow }) => {
    scene.onBeforeRender = (renderer) =>
      seen.push(renderer.getViewport(new THREE.Vector4()).z, renderer.getScissorTest());
    allow(scene);
  });
  draw();
  assert.deepEqual(seen, [SIZE, false]);
});

testViews('a callback that clears the depths', { draws: 5, fallbacks: ['gizmo: callback'] }, ({ world }) => {
  const gizmo = Object.assign(ball(world, 'gizmo', new THREE.MeshNormalMaterial()), { renderOrder: 1 });
  gizmo.onBeforeRender = (renderer) => renderer.clearDepth();
});

testViews('a callback that renders elsewhere', { draws: 9, fallbacks: ['screen: callback'] }, ({ world }) => {
  const [inner, target] = [new THREE.Scene(), new THREE.WebGLRenderTarget(8, 8)];
  knot(inner, new THREE.MeshNormalMaterial()).position.z = -3;
  Object.assign(floor(world), { name: 'screen' }).onBeforeRender = (renderer) => {
    renderer.setRenderTarget(target);
    renderer.render(inner, new THREE.PerspectiveCamera());
    renderer.setRenderTarget(null);
  };
});

testViews(
  'a callback that reads the viewport, as wide lines do',
  { draws: 5, fallbacks: ['floor: callback'] },
  (set) => {
    const mesh = Object.assign(floor(set.world), { name: 'floor' });
    mesh.onBeforeRender = (renderer) =>
      mesh.material.color.setHSL(renderer.getViewport(new THREE.Vector4()).z / 300, 1, 0.5);
  },
);

testViews(
  "the scene's own callback",
  { draws: asStock, fallbacks: ['stage: per-camera'] },
  ({ scene, world, views }) => {
    const helper = ball(world, 'helper', new THREE.MeshNormalMaterial(), 1);
    Object.assign(scene, { name: 'stage' }).onBeforeRender = (_, __, camera) =>
      (helper.visible = camera !== views[0].camera);
  },
);

const lens = (more) => new THREE.MeshPhysicalMaterial({ transmission: 1, thickness: 1, roughness: 0.1, ...more });
testViews(
  'glass shows what lies behind it in each view',
  { draws: 9, fallbacks: ['lens: transmission'] },
  ({ world }) => ball(world, 'lens', lens(), 1).scale.setScalar(1.3),
);
testViews('glass with two sides, that only some views see', { draws: 7, fallbacks: ['lens: transmission'] }, (set) => {
  ball(set.world, 'lens', lens({ side: THREE.DoubleSide }), 1).layers.set(1);
  for (const at of [1, 3]) set.views[at].camera.layers.enable(1);
});

if (THREE.REVISION >= 182) {
  const parameters = { outputBufferType: THREE.HalfFloatType };
  testViews(
    "the renderer's own output pass",
    { draws: asStock, fallbacks: ['stage: per-camera'], parameters },
    (set) => {
      set.scene.name = 'stage';
      set.renderer.toneMapping = THREE.AgXToneMapping;
    },
  );
}

for (const samples of [0, 4]) {
  test(`renderViews: a render target with ${samples} samples has no pixel ratio`, () => {
    const { stock, adapted } = createPair();
    const pictures = [stock, adapted].map((stage) => {
      const { renderer, scene, views } = viewsIn(stage, () => {});
      const [target, pixels] = [new THREE.WebGLRenderTarget(SIZE, SIZE, { samples }), new Uint8Array(4 * SIZE * SIZE)];
      renderer.setPixelRatio(2);
      renderer.setRenderTarget(target);
      stage.draws = 0;
      if (stage.adapter) renderViews(renderer, scene, views);
      for (const { camera, viewport, background } of stage.adapter ? [] : views) {
        for (const area of [target.viewport, target.scissor]) area.set(...viewport);
        renderer.setRenderTarget(Object.assign(target, { scissorTest: true }));
        renderer.render(Object.assign(scene, { background: new THREE.Color(background) }), camera);
      }
      renderer.readRenderTargetPixels(target, 0, 0, SIZE, SIZE, pixels);
      return pixels;
    });
    assertSamePicture(pictures[1], pictures[0]);
    assert.deepEqual(fallbacksOf(adapted), []);
    assert.equal(adapted.draws, 1);
  });
}

test('renderViews installs the adapter, and leaves all as it was, also after an exception', () => {
  const stage = createStage();
  const { renderer, scene, world, views } = viewsIn(stage, () => {});
  renderer.setViewport(1, 2, 30, 40);
  renderer.setScissor(5, 6, 70, 80);
  renderer.setScissorTest(true);
  const { gl } = stage;
  const describe = () => [
    ...['VIEWPORT', 'SCISSOR_BOX', 'SCISSOR_TEST'].map((name) => String(gl.getParameter(gl[name]))),
    renderer.getViewport(new THREE.Vector4()).toArray(),
    renderer.getClearColor(new THREE.Color()).getHex(),
    renderer.getClearAlpha(),
    scene.background,
    views.map(({ camera }) => camera.viewport),
  ];
  const before = describe();
  renderViews(renderer, scene, views);
  assert.equal(renderer.info.render.calls, 1);
  assert.deepEqual(describe(), before);
  floor(world).onBeforeRender = () => assert.fail('on purpose');
  assert.throws(() => renderViews(renderer, scene, views), /on purpose/);
  assert.deepEqual(describe(), before);
});

test('renderViews is also exported by its own entry', () => {
  assert.strictEqual(viewsEntry.renderViews, renderViews);
});

function drawWithSecondCopy(pair) {
  assert.notStrictEqual(secondCopy.renderViews, renderViews);
  const { render } = pair.adapted.renderer;
  viewsIn(pair.stock, () => {});
  viewsIn(pair.adapted, (set) => (set.draw = () => secondCopy.renderViews(set.renderer, set.scene, set.views)));
  assertSameFrame(pair);
  assert.strictEqual(pair.adapted.renderer.render, render);
  assert.strictEqual(secondCopy.install(pair.adapted.renderer), pair.adapted.adapter);
}

test("renderViews of a second copy of the package broadcasts through the first copy's adapter", () => {
  const pair = createPair();
  drawWithSecondCopy(pair);
  assert.equal(pair.adapted.draws, 1);
});

test('renderViews draws each view by itself through an adapter of an older release', () => {
  const pair = createPair();
  delete pair.adapted.adapter.drawViews;
  drawWithSecondCopy(pair);
  assert.equal(pair.adapted.draws, pair.stock.draws);
});

test('renderViews: bad input gets an error and draws nothing', () => {
  const stage = createStage();
  const { renderer, scene, camera, views } = viewsIn(stage, () => {});
  const withSecond = (change) => [renderer, scene, [views[0], { ...views[1], ...change }]];
  for (const [args, message] of [
    [[stage.gl, scene, views], 'renderer must be a THREE.WebGLRenderer'],
    [[renderer, null, views], 'scene must be a Scene, not Null'],
    [[renderer, scene, views[0]], 'views must be an array'],
    [[renderer, scene, [null]], 'views[0].camera must be one camera'],
    [withSecond({ camera }), 'views[1].camera must be one camera'],
    ...[undefined, [0, 0, 1], [0, 0, -1, 1], [NaN, 0, 1, 1], '1234'].map((viewport) => [
      withSecond({ viewport }),
      'views[1].viewport must be',
    ]),
    [withSecond({ background: cubeMap() }), 'views[1].background must be a colour'],
  ]) {
    assert.throws(() => renderViews(...args), TypeError, `renderViews: ${message}`);
  }
  renderViews(renderer, scene, []);
  assert.equal(stage.draws, 0);
});
