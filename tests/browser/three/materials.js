// Each built-in material, and each feature whose shading depends on the view.
import * as THREE from 'three';
import { bumps, cubeMap, knot, panorama, texture } from './props.js';
import { FAR_FOR_WORLD_POSITIONS, testScene } from './stage.js';

const shiny = { roughness: 0.4, metalness: 0.4 };
const MATERIALS = {
  basic: () => new THREE.MeshBasicMaterial({ map: texture() }),
  'basic, reflecting': () => new THREE.MeshBasicMaterial({ envMap: cubeMap() }),
  'Phong, with a bump map': () => new THREE.MeshPhongMaterial({ specular: 0xffffff, bumpMap: bumps() }),
  'Phong, flat': () => new THREE.MeshPhongMaterial({ flatShading: true }),
  'Phong, with normals in object space': () =>
    new THREE.MeshPhongMaterial({ normalMap: bumps(), normalMapType: THREE.ObjectSpaceNormalMap }),
  Lambert: () => new THREE.MeshLambertMaterial(),
  toon: () => new THREE.MeshToonMaterial(),
  'standard, with a normal map': () => new THREE.MeshStandardMaterial({ ...shiny, normalMap: bumps() }),
  physical: () =>
    new THREE.MeshPhysicalMaterial({
      ...shiny,
      clearcoat: 1,
      clearcoatRoughness: 0.3,
      sheen: 1,
      sheenColor: 0x8040ff,
      iridescence: 1,
    }),
  matcap: () => new THREE.MeshMatcapMaterial({ matcap: texture() }),
  normal: () => new THREE.MeshNormalMaterial(),
  depth: () => new THREE.MeshDepthMaterial(),
};

for (const [name, create] of Object.entries(MATERIALS)) {
  testScene(`material: ${name}`, { draws: 1 }, ({ world }) => knot(world, create()));
}

testScene('material: anisotropic, with tangents', { draws: 1 }, ({ world }) => {
  knot(world, new THREE.MeshPhysicalMaterial({ ...shiny, anisotropy: 0.8 })).geometry.computeTangents();
});

testScene('material: standard, with an environment map', { draws: 1, settles: true }, ({ world }) => {
  knot(world, new THREE.MeshStandardMaterial({ metalness: 1, roughness: 0.2, envMap: panorama() }));
});

testScene('material: Lambert, refracting', { draws: 1, far: FAR_FOR_WORLD_POSITIONS }, ({ world }) => {
  knot(world, new THREE.MeshLambertMaterial({ envMap: cubeMap(THREE.CubeRefractionMapping), refractionRatio: 0.8 }));
});
