// Each object goes only to the cameras that see it, and a large one never costs the square of the views.
import { assert } from 'chai';
import * as THREE from 'three';
import { test } from '../page/harness.js';
import {
  SIZE,
  ball,
  cameraGrid,
  cubeMap,
  batchOf,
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
    assert.equal(pair.adapted.draws, objectsSeen(pair));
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

const stretching = (shader) => {
  shader.vertexShader = shader.vertexShader.replace('#include <begin_vertex>', 'vec3 transformed = 12.0 * position;');
};
const inside = (more) => new THREE.MeshPhongMaterial({ side: THREE.BackSide, ...more });
/** Each is a ball that one or two cameras see, and that its shader makes large enough to surround all. */
const ESCAPES = {
  onBeforeCompile: () => new THREE.Mesh(sphere, Object.assign(inside(), { onBeforeCompile: stretching })),
  'a ShaderMaterial': () => {
    const material = customMaterial({ side: THREE.BackSide });
    material.vertexShader = material.vertexShader.replace('(position, 1)', '(12.0 * position, 1)');
    return new THREE.Mesh(sphere, material);
  },
  'a displacement': () => new THREE.Mesh(sphere, inside({ displacementMap: panorama(), displacementBias: 5 })),
  'a morph': () => {
    const geometry = sphere.clone();
    geometry.morphAttributes.position = [sphere.clone().scale(2, 2, 2).attributes.position];
    return Object.assign(new THREE.Mesh(geometry, inside()), { morphTargetInfluences: [11] });
  },
  'a skeleton': () => {
    const [geometry, bone, { count }] = [sphere.clone(), new THREE.Bone(), sphere.attributes.position];
    const weights = Array.from({ length: 4 * count }, (_, at) => Number(at % 4 === 0));
    geometry.setAttribute('skinIndex', new THREE.Uint16BufferAttribute(4 * count, 4));
    geometry.setAttribute('skinWeight', new THREE.Float32BufferAttribute(weights, 4));
    const mesh = new THREE.SkinnedMesh(geometry, inside()).add(bone);
    mesh.bind(new THREE.Skeleton([bone]));
    mesh.computeBoundingSphere();
    bone.scale.setScalar(12);
    return mesh;
  },
};
for (const [name, create] of Object.entries(ESCAPES)) {
  test(`${name} may move vertices out of the sphere, and into any view`, () => {
    const pair = pairWith(({ world }) => place(world, create(), 0, 0, 3));
    assertSameFrame(pair);
    assert.equal(pair.adapted.copies, 9);
    assert.isBelow(drawsApart(pair), 5);
  });
}

test('vertices that have changed since their sphere was computed reach every view', () => {
  const pair = pairWith(({ world }) => (place(world, new THREE.Mesh(sphere.clone(), inside()), 0, 0, 3).name = 'ball'));
  for (const stage of [pair.stock, pair.adapted]) {
    shoot(stage);
    const { position } = stage.set.world.getObjectByName('ball').geometry.attributes;
    position.applyMatrix4(new THREE.Matrix4().makeScale(12, 12, 12)).needsUpdate = true;
  }
  assertSameFrame(pair);
  assert.equal(pair.adapted.copies, 9);
});

test('a BatchedMesh keeps the instances that any view sees, wherever it stands, and draws each once', () => {
  const pair = pairWith(({ world, camera }) => {
    camera.cameras.length = 4;
    const places = Array.from({ length: 24 }, (_, at) => [5 * Math.sin(at / 3.8), -9, 5 * Math.cos(at / 3.8)]);
    batchOf(world, places).translateY(9).rotateY(2);
  });
  assertSameFrame(pair);
  assert.isBelow(pair.adapted.draws, pair.stock.draws);
  assert.isBelow(pair.adapted.draws, 18);
  assert.isEmpty(pair.adapted.adapter.fallbacks);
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

test('one program serves any number of cameras, and keeps their data out of its default block', () => {
  const { adapted } = createPair();
  const { gl, renderer } = adapted;
  const set = setUp(adapted, ({ world }) => ball(world, 'ball', phong));
  for (const count of [2, 3, 48, 2]) {
    set.camera = cameraGrid(count, set.origin);
    shoot(adapted);
    assert.deepEqual([adapted.draws, adapted.copies], [1, count]);
  }
  // Past the hooks, which hide the extension's own uniforms.
  const ask = (name, ...args) => WebGL2RenderingContext.prototype[name].call(gl, ...args);
  const program = ask('getParameter', gl.CURRENT_PROGRAM);
  const list = ask('getActiveUniform', program, ask('getUniformIndices', program, ['_wva_list[0]'])[0]);
  assert.isAtMost(16 * list.size, 128);
  assert.lengthOf(renderer.info.programs, 1);
});

test('a panorama, whose program three deletes before the first draw, does not cost the clip distances', () => {
  const pair = pairWith(({ scene }) => (scene.background = panorama()));
  assertSameFrame(pair);
  assertSameFrame(pair);
  assert.equal(pair.adapted.draws, HAS_CLIP_DISTANCES ? 1 : 9);
});

test('an object keeps neither its sphere nor its fallback from the last frame', () => {
  const pair = pairWith((set) => {
    const geometry = new THREE.SphereGeometry(0.7);
    set.mesh = place(set.world, new THREE.Mesh(geometry, new THREE.MeshNormalMaterial()));
    set.mesh.position.copy(set.camera.cameras[0].getWorldDirection(new THREE.Vector3())).multiplyScalar(3);
    set.mesh.onBeforeRender = () => {};
  });
  assertSameFrame(pair, undefined, 'before', SHARE);
  for (const { set } of [pair.stock, pair.adapted]) {
    delete set.mesh.onBeforeRender;
    set.mesh.frustumCulled = false;
    set.mesh.position.negate();
  }
  assertSameFrame(pair, undefined, 'after', SHARE);
  assert.isEmpty(pair.adapted.adapter.fallbacks);
});
