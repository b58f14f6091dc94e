// Installing and removing the adapter, and what it leaves behind.
import { assert } from 'chai';
import * as THREE from 'three';
import { install as installOnContext } from 'webgl-viewport-array';
import { install } from 'webgl-viewport-array/three';
import { test } from '../page/harness.js';
import { lose } from '../page/loss.js';
import { floor, knot, place } from './props.js';
import {
  assertSameFrame,
  assertSamePicture,
  createPair,
  createStage,
  errors,
  ordinary,
  ownWarnings,
  setUp,
  shoot,
} from './stage.js';

function furnish({ world }) {
  knot(world);
  const instances = place(world, new THREE.InstancedMesh(new THREE.BoxGeometry(), new THREE.MeshNormalMaterial(), 2));
  for (const i of [0, 1]) instances.setMatrixAt(i, new THREE.Matrix4().setPosition(2.4 * i - 1.2, -0.5, 0));
}

function furnishedPair() {
  const pair = createPair();
  for (const stage of [pair.stock, pair.adapted]) setUp(stage, furnish);
  return pair;
}

function assertDraws(pair, draws, draw) {
  assertSameFrame(pair, draw);
  assert.equal(pair.adapted.draws, draws);
  assert.deepEqual([...errors, ...ownWarnings()], []);
}

/** The first broadcast of a program that three has used before takes one more draw, which reaches no view. */
const CONVERSIONS = 2;

const methodsOf = ({ renderer, gl }) =>
  [renderer, renderer.state, renderer.shadowMap, renderer.renderLists, gl].flatMap((owner) =>
    Object.entries(owner).filter(([, value]) => typeof value === 'function'),
  );

test('an ordinary camera before, between and after uses the same programs', () => {
  const pair = furnishedPair();
  assertDraws(pair, 2, ordinary);
  assertDraws(pair, 2 + CONVERSIONS);
  assertDraws(pair, 2, ordinary);
  assertDraws(pair, 2);
  assert.lengthOf(pair.adapted.renderer.info.programs, 2);
});

test("the GL state is three's own, after a frame and in the scene's last callback", () => {
  const pair = furnishedPair();
  const [expected, actual] = [pair.stock, pair.adapted].map((stage) => {
    const { gl, set } = stage;
    const names = ['VIEWPORT', 'SCISSOR_BOX', 'DEPTH_WRITEMASK', 'DEPTH_RANGE', 'UNIFORM_BUFFER_BINDING', 'BLEND'];
    const states = [];
    const record = () => states.push(names.map((name) => String(gl.getParameter(gl[name]))));
    set.scene.onAfterRender = record;
    shoot(stage);
    record();
    return [...states, stage.renderer.getCurrentViewport(new THREE.Vector4()).toArray()];
  });
  assert.deepEqual(actual, expected);
  // three skips a viewport that it believes to be set.
  assertDraws(pair, 4, (set) => (set.draw(), ordinary(set)));
});

test('cameras, lights, objects and materials change between frames', () => {
  const pair = furnishedPair();
  assertDraws(pair, 2);
  assertDraws(pair, 3, (set) => {
    const { cameras } = set.camera;
    cameras.reverse().pop();
    cameras[1].position.y += 2;
    cameras[1].updateMatrixWorld();
    cameras[2].viewport.z = 90;
    place(set.world, new THREE.PointLight('lime', 20), 0, 2, -1);
    floor(set.world);
    Object.assign(set.world.getObjectByName('knot').material, { flatShading: true, needsUpdate: true });
    set.draw();
  });
});

test('compile between frames', () => {
  const pair = furnishedPair();
  assertDraws(pair, 2);
  assertDraws(pair, 2, ({ renderer, scene, camera, draw }) => (renderer.compile(scene, camera), draw()));
  assertDraws(pair, 2, ordinary);
});

test('disposing of a material frees its program', () => {
  const pair = furnishedPair();
  const { renderer, set } = pair.adapted;
  assertDraws(pair, 2);
  set.world.traverse((object) => object.material?.dispose());
  assert.isEmpty(renderer.info.programs);
  assertDraws(pair, 2);
});

/** An add-on that another test imports adds a shader of its own. */
const SHADERS = Object.keys(THREE.ShaderLib);
const globals = () => [
  JSON.stringify([
    THREE.ShaderChunk,
    SHADERS.map((name) => [THREE.ShaderLib[name].vertexShader, THREE.ShaderLib[name].fragmentShader]),
  ]),
  ...[THREE.Material, THREE.Object3D, THREE.WebGLRenderer].map((kind) =>
    Object.getOwnPropertyDescriptors(kind.prototype),
  ),
];
/** This is taken as the file loads, because a change that is made only once would be over before the test began. */
const globalsBeforeInstall = globals();

test("another renderer shares the scene, and three's globals stay as they were", () => {
  const { stock, adapted } = furnishedPair();
  const { scene, camera, world } = adapted.set;
  const { cameras } = camera;
  const { material } = world.getObjectByName('knot');
  const describe = () => [
    Object.keys(material).filter((key) => key !== '_listeners'),
    material.version,
    material.customProgramCacheKey(),
  ];
  const described = describe();
  const expected = shoot(stock);
  assertSamePicture(shoot(adapted), expected);
  assert.deepEqual(
    shoot(stock, () => stock.renderer.render(scene, camera)),
    expected,
  );
  assert.equal(stock.draws, 8);
  assert.strictEqual(camera.cameras, cameras);
  assert.deepEqual([describe(), globals()], [described, globalsBeforeInstall]);
});

test('uninstall gives the methods back, and install works again', () => {
  const pair = { stock: createStage(), adapted: createStage() };
  const { renderer, gl } = pair.adapted;
  installOnContext(gl, { strategy: 'single-pass' });
  for (const stage of [pair.stock, pair.adapted]) setUp(stage, furnish);
  assertDraws(pair, 8);
  const methods = methodsOf(pair.adapted);
  let previous;
  for (let round = 0; round < 2; round++) {
    const adapter = install(renderer);
    previous?.uninstall();
    assert.strictEqual(install(renderer), adapter);
    assertDraws(pair, round === 0 ? 2 + CONVERSIONS : 2);
    assert.isTrue(adapter.active);
    adapter.uninstall();
    assert.isFalse(adapter.active);
    assert.deepEqual(methodsOf(pair.adapted), methods);
    assertDraws(pair, 8);
    previous = adapter;
  }
});

test("the renderer's dispose takes the adapter off it and off the context", () => {
  const stage = createStage();
  installOnContext(stage.gl);
  const methods = methodsOf(stage);
  const adapter = install(stage.renderer);
  setUp(stage, furnish);
  shoot(stage);
  assert.notDeepEqual(methodsOf(stage), methods);
  stage.renderer.dispose();
  assert.isFalse(adapter.active);
  assert.deepEqual(methodsOf(stage), methods);
});

test('uninstall from a callback, and below another wrapper', () => {
  const pair = furnishedPair();
  const { renderer, adapter, set } = pair.adapted;
  const { render } = renderer;
  let calls = 0;
  renderer.render = (...args) => (calls++, render(...args));
  set.world.getObjectByName('knot').onBeforeRender = () => adapter.uninstall();
  assertDraws(pair, 5);
  assertDraws(pair, 8);
  assert.equal(calls, 2);
});

test('a callback that throws leaves no trace', () => {
  const pair = furnishedPair();
  for (const stage of [pair.stock, pair.adapted]) {
    const { world, camera, allow } = stage.set;
    const { cameras } = camera;
    const thrower = Object.assign(floor(world), { renderOrder: 1, onBeforeRender: () => assert.fail('on purpose') });
    allow(thrower);
    assert.throws(() => shoot(stage), /on purpose/);
    assert.strictEqual(camera.cameras, cameras);
    thrower.removeFromParent();
  }
  assertDraws(pair, 2, ordinary);
  assertDraws(pair, 2);
});

test('it survives a context loss', async () => {
  const pair = furnishedPair();
  const { gl, set, adapter } = pair.adapted;
  for (const last of [false, true]) {
    assertDraws(pair, 2);
    const losing = lose(gl);
    set.draw();
    const restore = await losing;
    set.draw();
    await restore();
    pair.adapted.renderer.setClearColor(0, 0);
    if (last) adapter.uninstall();
  }
  assertDraws(pair, 8);
});

test('bad input gets an error and changes nothing', () => {
  const stage = createStage();
  const methods = methodsOf(stage);
  for (const bad of [undefined, null, 'renderer', stage.gl, { isWebGPURenderer: true }]) {
    assert.throws(() => install(bad), TypeError, /^install: needs a THREE.WebGLRenderer, not /);
  }
  assert.throws(() => install(stage.renderer, { maxViewports: 3 }), RangeError, /maxViewports/);
  assert.throws(() => install(stage.renderer, 'replay'), TypeError, /options must be an object/);
  assert.throws(() => install(stage.renderer, { strategy: 'fast' }), TypeError, /strategy must be/);
  assert.deepEqual(methodsOf(stage), methods);
  assert.throws(
    () => install(stage.renderer).allow([]),
    TypeError,
    'allow: needs a Material or an Object3D, not Array',
  );
});

test("an application's wrapper may skip a draw", () => {
  const pair = furnishedPair();
  for (const { renderer } of [pair.stock, pair.adapted]) {
    const { renderBufferDirect } = renderer;
    renderer.renderBufferDirect = (...args) => args[4].isInstancedMesh || renderBufferDirect(...args);
  }
  assertDraws(pair, 1);
});

test('the first frame with points counts only its own draws, and keeps its render target', () => {
  const { adapted } = createPair();
  const { renderer, world, draw } = setUp(adapted, furnish);
  const target = new THREE.WebGLRenderTarget(8, 8);
  place(world, new THREE.Points(new THREE.PlaneGeometry()));
  renderer.setRenderTarget(target);
  draw();
  assert.include(renderer.info.render, { calls: 3, points: 6 });
  assert.lengthOf(renderer.info.programs, 3);
  assert.strictEqual(renderer.getRenderTarget(), target);
});
