// Meshes of one geometry and material are drawn past three's own code, unless something else sets them apart.
import { assert } from 'chai';
import * as THREE from 'three';
import { install } from 'webgl-viewport-array/three';
import { test } from '../page/harness.js';
import { bumps, customMaterial, floor, place } from './props.js';
import { FAR_FOR_WORLD_POSITIONS, assertSameFrame, createPair, setUp, shoot, testScene } from './stage.js';

const COUNT = 6;
const box = () => new THREE.BoxGeometry(0.9, 0.7, 0.5);
const phong = (more) => new THREE.MeshPhongMaterial(more);

/** Each has its own place, turn and shape. */
function crowd(world, geometry = box(), material = phong(), create = () => new THREE.Mesh(geometry, material)) {
  return Array.from({ length: COUNT }, (_, at) => {
    const mesh = place(world, create(at));
    mesh.position.setFromCylindricalCoords(1, at, 0.1 * at - 0.3);
    mesh.rotation.set(at, 2 * at, 0);
    mesh.scale.y = 1 + 0.1 * at;
    return mesh;
  });
}

/** Counts the draws that three itself makes in a frame. */
function countOwnDraws(stage) {
  const { state } = stage.renderer;
  const { setMaterial } = state;
  let count = 0;
  state.setMaterial = (...args) => (count++, setMaterial(...args));
  shoot(stage);
  state.setMaterial = setMaterial;
  return count;
}

test('three draws only the first of like meshes, and counts them all', () => {
  const pair = createPair();
  for (const stage of [pair.stock, pair.adapted]) setUp(stage, ({ world }) => crowd(world));
  assertSameFrame(pair);
  assert.equal(countOwnDraws(pair.adapted), 1);
  assert.equal(pair.adapted.draws, COUNT);
  assert.include(pair.adapted.renderer.info.render, { calls: COUNT, triangles: 12 * COUNT });
});

const CROWDS = {
  'a range of 32-bit indices': ({ world }) => {
    const geometry = box();
    geometry.setIndex(new THREE.Uint32BufferAttribute(geometry.index.array, 1)).setDrawRange(6, 24);
    crowd(world, geometry);
  },
  'no indices': ({ world }) => crowd(world, box().toNonIndexed()),
  'an instanced geometry': ({ world }) =>
    crowd(world, Object.assign(new THREE.InstancedBufferGeometry().copy(box()), { instanceCount: 1 })),
  'normals in object space': ({ world }) =>
    crowd(world, box(), phong({ normalMap: bumps(), normalMapType: THREE.ObjectSpaceNormalMap })),
  'mirrored ones among them': ({ world }) => crowd(world).forEach((mesh, at) => (mesh.scale.x = at % 3 ? 1 : -1)),
  'their own morphs': ({ world }) => {
    const geometry = box();
    geometry.morphAttributes.position = [box().scale(0.3, 2, 0.3).attributes.position];
    crowd(world, geometry).forEach((mesh, at) => (mesh.morphTargetInfluences[0] = at % 2));
  },
  'instanced meshes among them': ({ world }) => {
    const [geometry, material] = [box(), phong()];
    crowd(world, geometry, material, (at) => {
      if (at % 3) return new THREE.Mesh(geometry, material);
      const mesh = new THREE.InstancedMesh(geometry, material, 1);
      mesh.setMatrixAt(0, new THREE.Matrix4().makeTranslation(0, 0.5, 0));
      return mesh;
    });
  },
  'sprites, each with its own centre': ({ world }) => {
    const material = new THREE.SpriteMaterial({ transparent: false });
    crowd(world, null, null, () => new THREE.Sprite(material)).forEach(({ center }, at) => center.set(at % 2, 0.5));
  },
  'an override material': ({ world, scene }) => {
    crowd(world);
    scene.overrideMaterial = new THREE.MeshNormalMaterial();
  },
  'allowed callbacks that change the material': ({ world, allow }) => {
    const material = phong();
    crowd(world, box(), material).forEach((mesh, at) => {
      if (at % 3 === 0) return;
      allow(mesh);
      mesh.onBeforeRender = () => (material.side = THREE.BackSide);
      mesh.onAfterRender = () => (material.side = THREE.FrontSide);
    });
  },
  "an allowed material's callback": ({ world, allow }) => {
    const material = phong();
    const meshes = crowd(world, box(), material);
    allow(material);
    material.onBeforeRender = (renderer, scene, camera, geometry, mesh) =>
      (material.side = meshes.indexOf(mesh) % 2 ? THREE.BackSide : THREE.FrontSide);
  },
};
for (const [name, build] of Object.entries(CROWDS)) testScene(`like meshes with ${name}`, { draws: COUNT }, build);

testScene('like meshes whose shader reads each matrix', { draws: COUNT, far: FAR_FOR_WORLD_POSITIONS }, (set) => {
  const material = customMaterial();
  set.allow(material);
  crowd(set.world, box(), material);
});

testScene('like meshes that are transparent on both sides', { draws: 2 * COUNT }, ({ world }) => {
  crowd(world, box(), phong({ transparent: true, opacity: 0.5, side: THREE.DoubleSide }));
});

testScene('like meshes with a material for each face', { draws: 6 * COUNT }, ({ world }) => {
  const materials = [phong({ color: 'red' }), phong()];
  crowd(world, box(), [...materials, ...materials, ...materials]);
});

test('like meshes of which only some receive shadows', () => {
  const pair = createPair();
  for (const stage of [pair.stock, pair.adapted]) {
    setUp(stage, ({ world, renderer }) => {
      renderer.shadowMap.enabled = true;
      world.children.find((each) => each.isDirectionalLight).castShadow = true;
      const roof = Object.assign(floor(world, phong({ colorWrite: false, depthWrite: false })), { castShadow: true });
      roof.position.y = 2;
      crowd(world).forEach((mesh, at) => (mesh.receiveShadow = at % 2 === 0));
    });
  }
  assertSameFrame(pair);
});

for (const when of ['before', 'after']) {
  test(`a wrapper of renderBufferDirect from ${when} install gets each of like meshes`, () => {
    const { stock: stage } = createPair();
    const { renderer } = stage;
    if (when === 'after') install(renderer);
    const { renderBufferDirect } = renderer;
    const drawn = [];
    renderer.renderBufferDirect = (...args) => (drawn.push(args[4].id), renderBufferDirect.apply(renderer, args));
    assert.isTrue(install(renderer).active);
    let meshes;
    setUp(stage, ({ world }) => (meshes = crowd(world)));
    drawn.length = 0;
    shoot(stage);
    assert.sameMembers(
      drawn,
      meshes.map(({ id }) => id),
    );
  });
}
