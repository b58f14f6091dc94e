// Under `renderViews`, each view has its own order wherever that shows, and shares the other draws.
import { assert } from 'chai';
import * as THREE from 'three';
import { test } from '../page/harness.js';
import { ball, customMaterial, place } from './props.js';
import { assertSameFrame, createPair } from './stage.js';
import { testViews, viewsIn } from './view-stage.js';

const film = (color) => new THREE.MeshBasicMaterial({ color, transparent: true, opacity: 0.7, depthWrite: false });

function panes({ world }) {
  ball(world, 'red', film('red'), 0, 1, 0.5);
  ball(world, 'blue', film('blue'), 0, 1, -0.5);
}
testViews('transparent objects in each order', { draws: 4, fallbacks: ['blue: sort-order'] }, panes);
testViews('transparent objects in one order', { draws: 3 }, (set) => {
  panes(set);
  set.world.getObjectByName('red').renderOrder = 1;
});
testViews("the application's own order", { draws: 3 }, (set) => {
  panes(set);
  set.renderer.setTransparentSort((a, b) => b.id - a.id);
});
testViews('no sorting', { draws: 3 }, (set) => {
  panes(set);
  set.renderer.sortObjects = false;
});

testViews('transparent objects that never overlap share their draws in any order', { draws: 3 }, ({ world }) => {
  ball(world, 'red', film('red'), 1, 0, 0.3).scale.setScalar(0.3);
  ball(world, 'blue', film('blue'), -1, 0, -0.3).scale.setScalar(0.3);
});

test('renderViews: instances that have left their spheres keep each order', () => {
  const pair = createPair();
  for (const stage of [pair.stock, pair.adapted]) {
    const { draw, world } = viewsIn(stage, () => {});
    const meshes = ['red', 'blue'].map((color) =>
      place(world, new THREE.InstancedMesh(new THREE.SphereGeometry(0.15), film(color), 1)),
    );
    const move = (matrixOf) =>
      meshes.forEach((mesh, at) => (mesh.setMatrixAt(0, matrixOf(at)), (mesh.instanceMatrix.needsUpdate = true)));
    move((at) => new THREE.Matrix4().setPosition(1 - 2 * at, 0, 0.3 - 0.6 * at));
    draw();
    move(() => new THREE.Matrix4().makeScale(8, 8, 8));
  }
  assertSameFrame(pair);
});

function tinted(geometry, color) {
  const colours = Array.from({ length: geometry.attributes.position.count }, () => new THREE.Color(color).toArray());
  return geometry.setAttribute('color', new THREE.Float32BufferAttribute(colours.flat(), 3));
}

/** Returns a function that gives the same numbers between -1 and 1 in each stage. */
function seeded(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2 ** 30 - 1;
}

const COUNT = 60;
const shared = (more) => new THREE.MeshBasicMaterial({ vertexColors: true, ...more });
const marker = (material) => (color) => new THREE.Mesh(tinted(new THREE.IcosahedronGeometry(0.2), color), material);
const swollen = (color) =>
  customMaterial({
    transparent: true,
    depthWrite: false,
    vertexShader: 'void main() { gl_Position = projectionMatrix * modelViewMatrix * vec4(6.0 * position, 1); }',
    fragmentShader: `void main() { gl_FragColor = vec4(${color.toArray()}, 0.7); }`,
  });

/** Each gives a function that makes an object of a colour. */
const CROWDS = {
  'sprites that are turned and off centre': () => (color, at) => {
    const sprite = new THREE.Sprite(new THREE.SpriteMaterial({ color, opacity: 0.8, rotation: at, depthWrite: false }));
    sprite.center.set(at % 3, -(at % 2));
    sprite.scale.set(0.4, 0.15, 1);
    return sprite;
  },
  'transparent meshes': () => marker(shared({ transparent: true, opacity: 0.8 })),
  'opaque meshes without a depth test': () => marker(shared({ depthTest: false })),
  'opaque meshes that write no depth': () => marker(shared({ depthWrite: false })),
  "opaque meshes in the application's own order": ({ renderer }) => {
    renderer.setOpaqueSort((a, b) => b.z - a.z);
    return (color, at) => marker(shared({ depthTest: at % 4 > 0 }))(color);
  },
  'transparent meshes, a few of which fall back': () => (color, at) =>
    Object.assign(marker(film(color))(color), at % 20 === 0 && { onAfterRender() {} }),
  'transparent meshes, a few of which a shader swells': () => (color, at) =>
    at % 20 === 0 ? new THREE.Mesh(new THREE.IcosahedronGeometry(0.1), swollen(color)) : marker(film(color))(color),
};
for (const [name, prepare] of Object.entries(CROWDS)) {
  test(`renderViews: a crowd of ${name}`, () => {
    const pair = createPair();
    for (const stage of [pair.stock, pair.adapted]) {
      viewsIn(stage, (set) => {
        const [create, random] = [prepare(set), seeded(12345)];
        set.world.getObjectByName('knot').removeFromParent();
        for (let at = 0; at < COUNT; at++) {
          const object = create(new THREE.Color().setHSL((0.38 * at) % 1, 1, 0.5), at);
          place(set.world, object, 0.9 * random(), 0.9 * random(), 0.9 * random());
        }
      });
    }
    assertSameFrame(pair, undefined, name, 0.001);
    assert.isAbove(pair.adapted.draws, COUNT, 'the views contradict each other');
    assert.isBelow(pair.adapted.draws, 0.85 * pair.stock.draws, 'even so dense a crowd shares some draws');
  });
}

test('renderViews: opaque meshes stay front to back for views that look one way, and else go by geometry', () => {
  const orders = [true, false].map((areParallel) => {
    const [{ adapted }, drawn] = [createPair(), []];
    const { renderer, draw } = viewsIn(adapted, ({ world, views }) => {
      world.getObjectByName('knot').removeFromParent();
      const [shapes, material] = [[new THREE.BoxGeometry(), new THREE.SphereGeometry()], shared()];
      for (let at = 0; at < 4; at++) place(world, new THREE.Mesh(shapes[at % 2], material), 0, 0, -at / 4).name = at;
      if (areParallel) for (const { camera } of views.slice(1)) camera.copy(views[0].camera);
    });
    const { renderBufferDirect } = renderer;
    renderer.renderBufferDirect = (...args) => (drawn.push(args[4].name), renderBufferDirect(...args));
    draw();
    return drawn.join('');
  });
  assert.deepEqual(orders, ['0123', '0213']);
});

/** Three quads in a row. The last camera faces them, so that their depths are exactly equal in its view. */
function quads({ world, views }, step, materialOf) {
  world.getObjectByName('knot').removeFromParent();
  ['red', 'lime', 'blue'].forEach((color, at) => {
    const quad = new THREE.Mesh(tinted(new THREE.PlaneGeometry(), color), materialOf());
    place(world, Object.assign(quad, { name: color }), step * (at - 1)).material.side = THREE.DoubleSide;
  });
  views[3].camera = new THREE.OrthographicCamera(-2, 2, 2, -2).translateZ(5);
}
const COPLANAR = { draws: 12, fallbacks: ['red', 'lime', 'blue'].map((name) => `${name}: shared-surface`) };
testViews('quads of one material that overlap in a plane', { ...COPLANAR, differingShare: 0.001 }, (set) => {
  const material = shared();
  quads(set, 0.5, () => material);
});
testViews('quads of several materials that overlap in a plane', { ...COPLANAR, differingShare: 0.001 }, (set) =>
  quads(set, 0.5, shared),
);
testViews('tiles that only touch share their draws', { draws: 3 }, (set) => quads(set, 1, shared));
