// What is drawn view by view, in which order, and how to opt in.
import { assert } from 'chai';
import * as THREE from 'three';
import { test } from '../page/harness.js';
import { SIZE, ball, batchOf, cameraGrid, customMaterial, floor, knot, place, rawMaterial } from './props.js';
import { assertSameFrame, createPair, fallbacksOf, setUp, shoot, testScene } from './stage.js';

const phong = (more) => new THREE.MeshPhongMaterial(more);
const tintByCamera = (renderer, scene, camera, geometry, material) => {
  material.color.setHSL(camera.viewport.x / 400 + camera.viewport.y / 900, 1, 0.5);
};

testScene('transmission', { draws: (stock) => stock - 6, fallbacks: ['glass: transmission'] }, ({ world }) => {
  knot(world).scale.setScalar(0.6);
  floor(world);
  ball(
    world,
    'glass',
    new THREE.MeshPhysicalMaterial({ transmission: 1, thickness: 1, roughness: 0.1 }),
    0.6,
  ).scale.setScalar(1.6);
});

const BATCHES = {
  'is transparent': (batch) => Object.assign(batch.material, { transparent: true, opacity: 0.7 }),
  'has no depth test': (batch) => (batch.material.depthTest = false),
  'has its own sort': (batch) => batch.setCustomSort((list) => list.reverse()),
};
for (const [name, change] of Object.entries(BATCHES)) {
  testScene(`a BatchedMesh that ${name}`, { draws: 9, fallbacks: ['batch: batched-mesh'] }, ({ world }) => {
    floor(world).renderOrder = -1;
    change(
      batchOf(world, [
        [-0.3, 0, -0.2],
        [0.3, 0, 0.2],
      ]),
    );
  });
}

testScene('a subclass of BatchedMesh with a callback', { draws: 4, fallbacks: ['batch: callback'] }, ({ world }) => {
  class Tinted extends THREE.BatchedMesh {
    onBeforeRender(...args) {
      super.onBeforeRender(...args);
      tintByCamera(...args);
    }
  }
  Object.setPrototypeOf(batchOf(world, [[0, 0, 0]]), Tinted.prototype).setColorAt(0, new THREE.Color('white'));
});

testScene('a callback that reads the camera', { draws: 5, fallbacks: ['knot: callback'] }, ({ world }) => {
  knot(world).onBeforeRender = tintByCamera;
  floor(world);
});

testScene("a material's callback", { draws: 5, fallbacks: ['knot: callback'] }, ({ world }) => {
  const { material } = knot(world);
  material.onBeforeRender = (renderer, scene, camera) => tintByCamera(renderer, scene, camera, null, material);
  floor(world);
});

testScene(
  'a material that a callback changes',
  { draws: 9, fallbacks: ['knot: callback', 'ball: shared-material'] },
  ({ world }) => {
    const mesh = Object.assign(knot(world), { onBeforeRender: tintByCamera, renderOrder: -1 });
    ball(world, 'ball', mesh.material, 1.2);
    floor(world);
  },
);

const CLEARS = {
  'before its object': (gizmo) => (gizmo.onBeforeRender = (renderer) => renderer.clearDepth()),
  'after its object': (gizmo) => (gizmo.onAfterRender = (renderer) => renderer.clearDepth()),
  'through GL, within a scissor': (gizmo, renderer) => {
    const gl = renderer.getContext();
    renderer.setScissor(30, 50, 170, 150);
    renderer.setScissorTest(true);
    gizmo.onBeforeRender = () => gl.clear(gl.DEPTH_BUFFER_BIT);
  },
};
for (const [name, addClear] of Object.entries(CLEARS)) {
  const expected = { draws: 10, fallbacks: ['custom: custom-shader', 'gizmo: callback'] };
  testScene(`a callback that clears the depths ${name}`, expected, ({ world, renderer }) => {
    knot(world);
    Object.assign(ball(world, 'custom', rawMaterial()), { renderOrder: 1 }).scale.setScalar(1.4);
    addClear(Object.assign(ball(world, 'gizmo', phong({ color: 'lime' }), 0, 0.7), { renderOrder: 2 }), renderer);
    ball(world, 'later', phong({ color: 'red' }), 0.5, 0.3).renderOrder = 3;
  });
}

test('callbacks on a prototype', () => {
  const tint = (renderer, scene, camera) =>
    camera.viewport && tintByCamera(renderer, scene, camera, null, scene.getObjectByName('knot').material);
  for (const { prototype } of [THREE.Object3D, THREE.Material]) {
    const [pair, original] = [createPair(), prototype.onBeforeRender];
    for (const stage of [pair.stock, pair.adapted]) setUp(stage, ({ world }) => knot(world));
    prototype.onBeforeRender = tint;
    try {
      assertSameFrame(pair);
    } finally {
      prototype.onBeforeRender = original;
    }
    assert.deepEqual(fallbacksOf(pair.adapted), ['knot: callback']);
  }
});

testScene(
  'a mirror that renders in its callback',
  { draws: (stock) => stock - 6, fallbacks: ['mirror: callback'] },
  ({ world, origin }) => {
    const target = new THREE.WebGLRenderTarget(64, 64);
    const mirror = Object.assign(floor(world, new THREE.MeshBasicMaterial({ map: target.texture })), {
      name: 'mirror',
      renderOrder: 1,
    });
    mirror.onBeforeRender = (renderer, scene, camera) => {
      const below = new THREE.PerspectiveCamera().copy(camera);
      below.position.y = origin.y - 3;
      below.lookAt(origin);
      mirror.visible = false;
      renderer.setRenderTarget(target);
      renderer.render(scene, below);
      renderer.setRenderTarget(null);
      renderer.state.viewport(camera.viewport);
      mirror.visible = true;
    };
    knot(world);
    ball(world, 'later', phong(), 1.2).renderOrder = 2;
  },
);

testScene(
  'an ArrayCamera within a render',
  { draws: 5, fallbacks: ['array: nested'] },
  ({ world, scene, origin, renderer }) => {
    const [inner, target] = [new THREE.Scene(), new THREE.WebGLRenderTarget(SIZE, SIZE)];
    knot(inner, new THREE.MeshNormalMaterial()).position.add(origin);
    floor(world, new THREE.MeshBasicMaterial({ map: target.texture }));
    scene.onBeforeRender = () => {
      renderer.setRenderTarget(target);
      renderer.render(inner, cameraGrid(4, origin));
      renderer.setRenderTarget(null);
    };
  },
);

testScene('an allowed callback runs once, and may render', { draws: 3 }, (set) => {
  const [inner, target] = [new THREE.Scene(), new THREE.WebGLRenderTarget(64, 64)];
  const material = new THREE.MeshNormalMaterial();
  knot(inner, material).position.z = -3;
  knot(set.world, material);
  const screen = Object.assign(floor(set.world, new THREE.MeshBasicMaterial({ map: target.texture })), {
    renderOrder: 1,
  });
  screen.onBeforeRender = (renderer, scene, camera) => {
    renderer.setRenderTarget(target);
    renderer.render(inner, new THREE.PerspectiveCamera());
    renderer.setRenderTarget(null);
    if (camera.viewport) renderer.state.viewport(camera.viewport);
  };
  set.allow(screen);
});

testScene(
  'a RawShaderMaterial, even if allowed',
  { draws: 4, fallbacks: ['knot: custom-shader'] },
  ({ world, allow }) => allow(knot(world, rawMaterial()).material),
);

testScene(
  'transparent objects keep their order across routes',
  { draws: 11, fallbacks: ['1: callback', '3: callback'] },
  ({ world }) => {
    ['red', 'lime', 'blue', 'yellow', 'white'].forEach((color, at) => {
      const material = new THREE.MeshBasicMaterial({ color, transparent: true, opacity: 0.6, depthTest: false });
      const mesh = Object.assign(ball(world, String(at), material, 0.2 * at - 0.4), { renderOrder: at });
      if (at % 2) mesh.onAfterRender = () => {};
    });
  },
);

testScene(
  'a shader that cannot be converted keeps its place in the order',
  { draws: 6, fallbacks: ['odd: link-failed'] },
  ({ world }) => {
    const fragmentShader = `#define NAME normalMatrix
      uniform highp mat3 NAME; void main() { gl_FragColor = vec4(abs(NAME[0]), 1); }`;
    const coat = (color) => new THREE.MeshBasicMaterial({ color, transparent: true, opacity: 0.5, depthTest: false });
    ball(world, 'before', coat('red'), -0.7).renderOrder = 1;
    knot(world, customMaterial({ fragmentShader, transparent: true, depthTest: false }), 'odd').renderOrder = 2;
    ball(world, 'after', coat('blue'), 0.7).renderOrder = 3;
  },
);

testScene(
  'two coats on one surface',
  { draws: 9, fallbacks: ['coat: callback', 'knot: shared-surface'] },
  ({ world }) => {
    const base = knot(world);
    const material = phong({ color: 'red', transparent: true, opacity: 0.8, depthFunc: THREE.EqualDepth });
    place(base, Object.assign(new THREE.Mesh(base.geometry, material), { name: 'coat', onAfterRender() {} }));
    place(world, new THREE.Mesh(base.geometry, base.material), 0, -1.5);
  },
);

/** Every other ball falls back, and `drawn` gets the numbers of all in the order of their draws. */
function comb({ world, renderer }, more, drawn = []) {
  for (let at = 0; at < 20; at++) {
    const material = at % 2 ? rawMaterial(more(at)) : phong(more(at));
    ball(world, String(at), material, Math.sin(at), at / 20 - 0.5, Math.cos(at));
  }
  const { renderBufferDirect } = renderer;
  renderer.renderBufferDirect = (...args) => (drawn.push(Number(args[4].name)), renderBufferDirect(...args));
}
const TEETH = { draws: 10 * 4 + 10, fallbacks: Array.from({ length: 10 }, (_, at) => `${2 * at + 1}: custom-shader`) };
testScene('many scattered fallbacks cost only their own draws', TEETH, (set) => comb(set, () => ({})));
testScene('many scattered fallbacks, of which some lack a depth test', TEETH, (set) =>
  comb(set, (at) => ({ depthTest: at % 3 > 0 })),
);

test('many scattered opaque fallbacks are drawn together', () => {
  const [{ adapted }, drawn] = [createPair(), []];
  setUp(adapted, (set) => comb(set, () => ({}), drawn));
  shoot(adapted);
  assert.equal(drawn.map((at) => at % 2).join(''), '0'.repeat(10) + '1'.repeat(40));
});

test('a fallback names its object and material, and lasts until the next ArrayCamera', () => {
  const { adapted } = createPair();
  const { renderer, scene, world, camera } = setUp(adapted, () => {});
  const mesh = Object.assign(knot(world), { onAfterRender() {} });
  shoot(adapted);
  const expected = [{ object: mesh, material: mesh.material, reason: 'callback' }];
  renderer.render(scene, camera.cameras[0]);
  assert.deepEqual(adapted.adapter.fallbacks, expected);
  adapted.adapter.allow(mesh);
  shoot(adapted);
  assert.deepEqual([adapted.adapter.fallbacks, adapted.draws], [[], 1]);
});
