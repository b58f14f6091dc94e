// Each object goes only to the cameras that see it, and a large one never costs the square of the views.
import { assert } from 'chai';
import * as THREE from 'three';
import { test } from '../page/harness.js';
import {
  SIZE,
  ball,
  cameraGrid,
  cubeMap,
  customMaterial,
  floor,
  lookOutwards,
  panorama,
  place,
  ringOf,
} from './props.js';
import { assertSameFrame, assertSamePicture, createPair, setUp, shoot } from './stage.js';

const HAS_CLIP_DISTANCES = globalThis.CLIP_DISTANCES === 'used';
/** The shares of the lit pixels that may differ. At most 1 pixel does, except for 0.2% of the lines' on SwiftShader. */
const [SHARE, LINE_SHARE] = [0.001, 0.005];

function pairWith(build, count = 9) {
  const pair = createPair({ options: { strategy: 'auto' } });
  for (const stage of [pair.stock, pair.adapted]) {
    setUp(stage, (set) => {
      set.camera = lookOutwards(cameraGrid(count, set.origin));
      build(set);
    });
  }
  return pair;
}

/** The draws of three.js alone when it renders, and so culls, for each camera by itself. */
function drawsApart({ stock }) {
  shoot(stock, ({ renderer, scene, camera }) => camera.cameras.forEach((each) => renderer.render(scene, each)));
  return stock.draws;
}

/** Each lit pixel must have one beside it in the other picture, so not even an object of one pixel can vanish. */
function assertSameCoverage(actual, expected) {
  const isLit = (pixels, at) => pixels[4 * at + 3] > 0;
  const near = [-SIZE, 0, SIZE].flatMap((row) => [row - 1, row, row + 1]);
  const onlyIn = (pixels, other) =>
    [...Array(SIZE * SIZE).keys()]
      .filter((at) => isLit(pixels, at) && !near.some((step) => isLit(other, at + step)))
      .map((at) => `${at % SIZE}, ${Math.floor(at / SIZE)}`);
  assert.deepEqual(onlyIn(expected, actual), [], 'pixels that are missing');
  assert.deepEqual(onlyIn(actual, expected), [], 'pixels that three.js alone does not draw');
}

/** How many objects at least one camera sees, by three's own culling. */
function objectsSeen(pair) {
  const seen = new Set();
  pair.stock.set.world.traverse((object) => (object.onAfterRender = () => seen.add(object)));
  drawsApart(pair);
  return seen.size;
}

const phong = new THREE.MeshPhongMaterial();
const [sphere, speck] = [0.5, 0.06].map((radius) => new THREE.SphereGeometry(radius, 8, 6));
const KINDS = {
  meshes: () => new THREE.Mesh(new THREE.SphereGeometry(0.5, 8, 6), phong),
  'meshes of one geometry': () => new THREE.Mesh(sphere, phong),
  'meshes of a pixel or two': (at) => new THREE.Mesh(at % 3 ? sphere : speck, phong),
  'scaled meshes whose geometry is off centre': () => {
    const mesh = new THREE.Mesh(new THREE.BoxGeometry(0.3, 0.3, 0.3).translate(0.5, 0, 0), phong);
    mesh.scale.set(3, 1, 2);
    return mesh;
  },
  sprites: () => new THREE.Sprite(),
  lines: () => new THREE.LineSegments(new THREE.WireframeGeometry(new THREE.SphereGeometry(0.8, 6, 4))),
  'meshes in some layers': (at) => {
    const mesh = new THREE.Mesh(new THREE.SphereGeometry(0.8, 8, 6), phong);
    mesh.layers.set(at % 2);
    return mesh;
  },
  'meshes that fall back': () => new THREE.Mesh(new THREE.SphereGeometry(0.5, 8, 6), customMaterial()),
};
for (const [name, create] of Object.entries(KINDS)) {
  test(`${name} reach as many views as in a render for each`, () => {
    const pair = pairWith(({ world, camera }) => {
      ringOf(world, 24, create);
      camera.layers.enableAll();
      camera.cameras.forEach((each, at) => at % 3 || each.layers.enable(1));
    });
    const [actual, expected] = [shoot(pair.adapted), shoot(pair.stock)];
    assertSamePicture(actual, expected, name, name === 'lines' ? LINE_SHARE : SHARE);
    assertSameCoverage(actual, expected);
    assert.isBelow(pair.adapted.copies, pair.stock.copies / 3);
    assert.equal(pair.adapted.copies, drawsApart(pair));
    if (!name.includes('fall back')) assert.equal(pair.adapted.draws, objectsSeen(pair));
  });
}

test("an instanced mesh is culled by its own sphere, and not by its geometry's", () => {
  const pair = pairWith(({ world }) => {
    const mesh = place(world, new THREE.InstancedMesh(new THREE.SphereGeometry(2, 8, 6), phong, 1), 0, 50, 0);
    mesh.setMatrixAt(0, new THREE.Matrix4().setPosition(6, -50, 0));
  });
  assertSameFrame(pair);
  assert.equal(pair.adapted.copies, drawsApart(pair));
  assert.isBelow(pair.adapted.copies, 5);
});

test('frustumCulled = false reaches every view, wherever its sphere is', () => {
  const pair = pairWith(({ world }) => {
    const mesh = ball(world, 'all round', new THREE.MeshNormalMaterial({ side: THREE.BackSide }));
    mesh.scale.setScalar(9);
    mesh.geometry.boundingSphere = new THREE.Sphere(new THREE.Vector3(0, 9, 0), 0.1);
    mesh.frustumCulled = false;
  });
  assertSameFrame(pair);
  assert.equal(pair.adapted.copies, 9);
});

test('a callback may move its object in front of each camera', () => {
  const pair = pairWith(({ world }) => {
    const mesh = ball(world, 'follower', phong, 0, 0, 3);
    mesh.onBeforeRender = (renderer, scene, camera) =>
      mesh.matrixWorld.makeTranslation(0, 0, -3).premultiply(camera.matrixWorld);
  });
  assertSameFrame(pair);
  assert.equal(pair.adapted.copies, 9);
});

test('cameras that overlap cull too', () => {
  const pair = pairWith(({ world, camera }) => {
    ringOf(world, 24, KINDS.meshes);
    camera.cameras[0].viewport.set(0, 0, 256, 256);
    camera.cameras[1].viewport.set(9, 9, 99, 99);
  }, 2);
  assertSameFrame(pair);
  assert.equal(pair.adapted.draws, drawsApart(pair));
});

test('without clip distances a floor and a sky take a draw for each view, and small objects one', () => {
  const pair = pairWith(({ scene, world }) => {
    scene.background = cubeMap();
    floor(world).scale.set(20, 1, 20);
    ringOf(world, 24, KINDS.meshes);
  });
  assertSameFrame(pair);
  assertSameFrame(pair);
  assert.equal(pair.adapted.draws, 24 + (HAS_CLIP_DISTANCES ? 2 : 2 * 9));
});

test("the cameras' data is sized by the cameras in use", () => {
  const { adapted } = createPair();
  const { gl, renderer } = adapted;
  const set = setUp(adapted, ({ world }) => ball(world, 'ball', phong));
  // Past the hooks, which hide the extension's own uniforms.
  const ask = (name, ...args) => WebGL2RenderingContext.prototype[name].call(gl, ...args);
  const sizes = [2, 3, 48, 2].map((count) => {
    set.camera = cameraGrid(count, set.origin);
    shoot(adapted);
    assert.equal(adapted.copies, count);
    const program = ask('getParameter', gl.CURRENT_PROGRAM);
    const list = ask('getActiveUniform', program, ask('getUniformIndices', program, ['_wva_list[0]'])[0]);
    const block = ask('getUniformBlockIndex', program, 'WvaViews');
    return [16 * list.size, ask('getActiveUniformBlockParameter', program, block, gl.UNIFORM_BLOCK_DATA_SIZE)];
  });
  assert.deepEqual(
    sizes.map(([, block]) => block),
    [2, 4, 48, 2].map((views) => 160 * views),
  );
  for (const [inDefaultBlock] of sizes) assert.isAtMost(inDefaultBlock, 128);
  assert.lengthOf(renderer.info.programs, 3);
});

test('a panorama, whose program three deletes before the first draw, does not cost the clip distances', () => {
  const pair = pairWith(({ scene }) => (scene.background = panorama()));
  assertSameFrame(pair);
  assertSameFrame(pair);
  assert.equal(pair.adapted.draws, HAS_CLIP_DISTANCES ? 1 : 9);
});
