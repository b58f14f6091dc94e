// An ordinary three.js scene: a town square on a plain, under a sky. It is in metres, for a visitor in a headset.
import * as THREE from 'three';

const HOUSES = 200;

function createSky(): THREE.Texture {
  const [width, height] = [128, 64];
  const [horizon, zenith] = [new THREE.Color(0xf2e2cc), new THREE.Color(0x3f7fd9)];
  const bytes = new Uint8Array(4 * width * height);
  for (let row = 0; row < height; row++) {
    const { r, g, b } = horizon.clone().lerp(zenith, Math.sqrt(Math.max((2 * row) / height - 1, 0)));
    for (let column = 0; column < width; column++)
      bytes.set([255 * r, 255 * g, 255 * b, 255], 4 * (row * width + column));
  }
  const sky = new THREE.DataTexture(bytes, width, height);
  return Object.assign(sky, {
    mapping: THREE.EquirectangularReflectionMapping,
    magFilter: THREE.LinearFilter,
    needsUpdate: true,
  });
}

export function createScene(): THREE.Scene {
  const scene = Object.assign(new THREE.Scene(), { background: createSky(), fog: new THREE.Fog(0xf2e2cc, 30, 140) });
  const sun = new THREE.DirectionalLight(0xfff0dd, 2.4);
  sun.position.set(3, 5, 2);
  const floor = new THREE.Mesh(
    new THREE.PlaneGeometry(400, 400).rotateX(-Math.PI / 2),
    new THREE.MeshLambertMaterial({ color: 0x5f8f4a }),
  );
  const gold = new THREE.MeshPhongMaterial({ color: 0xffbd47, specular: 0x806030 });
  const statue = new THREE.Mesh(new THREE.TorusKnotGeometry(0.8, 0.26, 72, 10), gold);
  statue.position.set(0, 1.6, -5);
  scene.add(sun, new THREE.HemisphereLight(0xb8c8ff, 0x60604a, 1.6), floor, statue);

  const block = new THREE.BoxGeometry().translate(0, 0.5, 0);
  const paints = [0xe8746a, 0xf0e0c0, 0x73a6d8, 0xc7a2d8].map((color) => new THREE.MeshLambertMaterial({ color }));
  for (let index = 0; index < HOUSES; index++) {
    const house = new THREE.Mesh(block, paints[index % paints.length]);
    // The golden angle spreads them evenly round the square.
    house.position.setFromCylindricalCoords(Math.sqrt(300 + 24 * index), 2.39996 * index, 0);
    house.scale.set(3, 2.5 + 1.5 * ((7 * index) % 5) * (0.3 + index / HOUSES), 3);
    house.rotation.y = index;
    scene.add(house);
  }
  return scene;
}
