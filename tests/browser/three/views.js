// `renderViews` draws what the usual loop over `setViewport`, `setScissor` and `render` does.
import { assert } from 'chai';
import * as THREE from 'three';
import { renderViews } from 'webgl-viewport-array/three';
import * as viewsEntry from 'webgl-viewport-array/three/views';
// The query makes the bundler take the file for another module.
import * as secondCopy from '../../../pkg/dist/three.js?second-copy';
import { test } from '../page/harness.js';
import { SIZE, ball, cubeMap, floor, knot, lookOutwards, place, ringOf } from './props.js';
import {
  assertSameFrame,
  assertSamePicture,
  createPair,
  createStage,
  errors,
  fallbacksOf,
  setUp,
  shoot,
} from './stage.js';

const COLOURS = ['navy', 0x802020, new THREE.Color(0.1, 0.4, 0.2), 'gray'];

function loop({ renderer, scene, views }) {
  const { background } = scene;
  renderer.setScissorTest(true);
  for (const view of views) {
    renderer.setViewport(...view.viewport);
    renderer.setScissor(...view.viewport);
    scene.background = view.background === undefined ? background : new THREE.Color(view.background);
    renderer.render(scene, view.camera);
  }
  renderer.setScissorTest(false);
  scene.background = background;
}

/** Four views with gaps between them, whose cameras have no viewport. */
function viewsIn(stage, build) {
  return setUp(stage, (set) => {
    set.views = set.camera.cameras.map((camera, at) => {
      delete camera.viewport;
      return { camera, viewport: [128 * (at % 2) + 4, 128 * (at >> 1) + 6, 118, 112], background: COLOURS[at] };
    });
    set.draw = () => (stage.adapter ? renderViews(set.renderer, set.scene, set.views) : loop(set));
    knot(set.world);
    build(set);
  });
}

function testViews(title, { draws, fallbacks = [], parameters }, build) {
  test(`renderViews: ${title}`, () => {
    const pair = createPair({ parameters });
    for (const stage of [pair.stock, pair.adapted]) viewsIn(stage, build);
    for (const frame of ['first', 'second']) assertSameFrame(pair, undefined, `${title}, ${frame} frame`);
    assert.sameMembers(fallbacksOf(pair.adapted), fallbacks);
    assert.equal(pair.adapted.draws, typeof draws === 'function' ? draws(pair.stock.draws) : draws);
    assert.deepEqual(errors, []);
  });
}

const glass = (color) => new THREE.MeshBasicMaterial({ color, transparent: true, opacity: 0.7, depthWrite: false });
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

testViews('a sky in the views without a colour', { draws: 3 }, ({ scene, views }) => {
  scene.background = cubeMap();
  for (const view of views.slice(2)) delete view.background;
});

testViews('a picture in a picture', { draws: 2, fallbacks: ['camera 0: overlap'] }, ({ views }) => {
  views[0].viewport = [0, 0, SIZE, SIZE];
});

testViews('one camera in two views', { draws: 2 }, ({ views }) => (views[2].camera = views[0].camera));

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

testViews('shadows are drawn once', { draws: 3 }, ({ renderer, world }) => {
  renderer.shadowMap.enabled = true;
  world.children.find((each) => each.isDirectionalLight).castShadow = true;
  world.getObjectByName('knot').castShadow = true;
  floor(world).receiveShadow = true;
});

function panes({ world }) {
  ball(world, 'red', glass('red'), 0, 1, 0.5);
  ball(world, 'blue', glass('blue'), 0, 1, -0.5);
}
testViews('transparent objects in each order', { draws: 9, fallbacks: ['red: sort-order', 'blue: sort-order'] }, panes);
testViews('transparent objects in one order', { draws: 3 }, (set) => {
  panes(set);
  set.world.getObjectByName('red').renderOrder = 1;
});
testViews("the application's own order", { draws: 3 }, (set) => {
  panes(set);
  set.renderer.setTransparentSort((a, b) => b.id - a.id);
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

function addLevels({ world }) {
  const levels = Object.assign(place(world, new THREE.LOD()), { name: 'levels' });
  for (const [color, distance] of Object.entries({ red: 0, lime: 4.5 }))
    levels.addLevel(ball(world, color, new THREE.MeshBasicMaterial({ color }), 0, 1), distance);
  return levels;
}
const PER_CAMERA = {
  levels: addLevels,
  stage({ scene, world, views }) {
    const helper = ball(world, 'helper', new THREE.MeshNormalMaterial(), 1);
    Object.assign(scene, { name: 'stage' }).onBeforeRender = (_, __, camera) =>
      (helper.visible = camera !== views[0].camera);
  },
  lamp({ world, views }) {
    Object.assign(place(world, new THREE.AmbientLight('lime', 2)), { name: 'lamp' }).layers.set(1);
    views[2].camera.layers.enable(1);
  },
  lens: ({ world }) => ball(world, 'lens', new THREE.MeshPhysicalMaterial({ transmission: 1, roughness: 0.1 }), 1),
};
for (const [name, build] of Object.entries(PER_CAMERA))
  testViews(
    `${name}, which three prepares for each camera`,
    { draws: asStock, fallbacks: [`${name}: per-camera`] },
    build,
  );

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

test("renderViews: allowed levels of detail are the first camera's", () => {
  const { adapted } = createPair();
  const { world } = viewsIn(adapted, (set) => set.allow(addLevels(set)));
  shoot(adapted);
  assert.deepEqual([adapted.draws, world.getObjectByName('levels').getCurrentLevel()], [2, 0]);
});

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
