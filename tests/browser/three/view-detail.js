// Under `renderViews`, each view has its own levels of detail and lights, and shadow maps are drawn only as often as needed.
import { assert } from 'chai';
import * as THREE from 'three';
import { test } from '../page/harness.js';
import { SIZE, ball, floor, place } from './props.js';
import { createPair, shoot } from './stage.js';
import { testViews, viewsIn } from './view-stage.js';

const paint = (color) => new THREE.MeshLambertMaterial({ color });

/** The cameras are 4.1, 4.8, 5.6 and 5.2 from it. */
function addLevels(world, levels = { red: 0, lime: 4.5 }) {
  const lod = Object.assign(place(world, new THREE.LOD()), { name: 'levels' });
  for (const [color, distance] of Object.entries(levels))
    lod.addLevel(ball(world, color, paint(color), 0, 1), distance);
  return lod;
}

testViews('levels of detail', { draws: 3 }, ({ world }) => addLevels(world));

testViews('levels within a level', { draws: 4 }, ({ world }) => {
  addLevels(world, { red: 0 }).addLevel(addLevels(world, { lime: 0, blue: 5 }), 4.5);
});

testViews('levels that move, seen from a rig that moves', { draws: 3 }, (set) => {
  const [{ draw, views }, lod, rig] = [set, addLevels(set.world), place(set.world, new THREE.Group())];
  rig.add(views[0].camera);
  set.draw = () => {
    lod.position.z -= 0.3;
    rig.position.z = rig.position.z ? 0 : -1;
    rig.position.z -= 0.6;
    draw();
  };
});

testViews('a lamp in one level', { draws: 4, fallbacks: ['lamp: per-camera'] }, ({ world }) => {
  addLevels(world).levels[0].object.add(Object.assign(new THREE.AmbientLight('lime', 2), { name: 'lamp' }));
});

test('renderViews leaves levels and shadows as the loop does, also after an exception', () => {
  const { stock, adapted } = createPair();
  const [expected, actual] = [stock, adapted].map((stage) => {
    const { world, draw } = viewsIn(stage, (set) => (addShadows(set), addLevels(set.world)));
    const [lod, { shadow }] = [world.getObjectByName('levels'), world.getObjectByName('sun')];
    draw();
    const shown = lod.children.map(({ visible }) => visible);
    floor(world).onBeforeRender = () => assert.fail('on purpose');
    assert.throws(draw, /on purpose/);
    return [shown, lod.autoUpdate, shadow.autoUpdate, shadow.needsUpdate];
  });
  assert.deepEqual(actual, expected);
});

test("renderViews: allowed levels of detail are the first camera's", () => {
  const { adapted } = createPair();
  const { world } = viewsIn(adapted, (set) => set.allow(addLevels(set.world)));
  shoot(adapted);
  assert.deepEqual([adapted.draws, world.getObjectByName('levels').getCurrentLevel()], [2, 0]);
});

function addLamp({ world, views }, litViews) {
  Object.assign(place(world, new THREE.AmbientLight('lime', 2)), { name: 'lamp' }).layers.set(1);
  for (const at of litViews) views[at].camera.layers.enable(1);
}
const BY_LAMP = { fallbacks: ['lamp: per-camera'] };

testViews('a lamp in every other view takes two renders', { draws: 2, ...BY_LAMP }, (set) => addLamp(set, [0, 2]));

testViews('a view is not drawn ahead of one that it covers', { draws: 3, ...BY_LAMP }, (set) => {
  addLamp(set, [1, 3]);
  set.views[2].viewport = [150, 20, 80, 80];
});

/** One draw for the knot's shadow, and one more for the floor in each render. */
function addShadows({ renderer, world }) {
  renderer.shadowMap.enabled = true;
  const sun = world.children.find((each) => each.isDirectionalLight);
  world.getObjectByName('knot').castShadow = true;
  floor(world).receiveShadow = true;
  return Object.assign(sun, { name: 'sun', castShadow: true });
}

testViews('shadows are drawn once', { draws: 3 }, addShadows);

testViews('shadows are drawn once for views that overlap', { draws: 5, fallbacks: ['camera 0: overlap'] }, (set) => {
  addShadows(set);
  set.views[0].viewport = [0, 0, SIZE, SIZE];
});

testViews('shadows are drawn once for views with different lamps', { draws: 5, ...BY_LAMP }, (set) => {
  addShadows(set);
  addLamp(set, [1]);
});

testViews(
  'shadows are drawn once for a scene with a callback',
  { draws: 9, fallbacks: ['stage: per-camera'] },
  (set) => {
    addShadows(set);
    Object.assign(set.scene, { name: 'stage', onBeforeRender() {} });
  },
);

testViews(
  "a light that the scene's callback moves for each view",
  { draws: 12, fallbacks: ['stage: per-camera'] },
  (set) => {
    const sun = addShadows(set);
    Object.assign(set, { shadowsDiffer: true }).scene.name = 'stage';
    set.scene.onBeforeRender = (renderer, scene, { position }) => {
      sun.position.set(-position.x, 4, -position.z);
      sun.updateMatrixWorld();
    };
  },
);

testViews("the first view's level casts the shadow", { draws: 6 }, (set) => {
  addShadows(set);
  const { children } = addLevels(set.world);
  children.forEach((level, at) => Object.assign(level, { castShadow: true }).translateX(at ? -1 : 1.5));
});

testViews('shadows that the application has frozen stay so', { draws: 2 }, (set) => {
  const [{ draw, world }, { shadow }] = [set, addShadows(set)];
  Object.assign(shadow, { autoUpdate: false, needsUpdate: true });
  set.draw = () => (world.getObjectByName('knot').translateX(0.5), draw());
});

/** A caster that only views 1 and 3 have. */
function addBody({ world, views }) {
  Object.assign(ball(world, 'body', paint('red'), 1.5, 0.5), { castShadow: true }).layers.set(1);
  for (const at of [1, 3]) views[at].camera.layers.enable(1);
}

testViews(
  'a caster in some views gives those their own shadows',
  { draws: 8, fallbacks: ['sun: per-camera'] },
  (set) => {
    addShadows(set);
    addBody(set);
    set.shadowsDiffer = true;
  },
);

if (THREE.REVISION >= 188) {
  testViews("the shadow camera's own layers make one map serve all", { draws: 5 }, (set) => {
    addShadows(set).shadow.camera.layers.enableAll();
    addBody(set);
    set.shadowsDiffer = true;
  });
}
