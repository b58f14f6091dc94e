// An ordinary three.js scene: a spiral of boxes around a knot.
import * as THREE from 'three';

const BOXES = 200;

export function createScene(): THREE.Scene {
  const scene = new THREE.Scene();
  scene.background = new THREE.Color(0x121621);
  const sun = new THREE.DirectionalLight(0xfff0dd, 2.6);
  sun.position.set(3, 5, 2);
  const gold = new THREE.MeshStandardMaterial({ color: 0xffbd47, roughness: 0.35 });
  scene.add(sun, new THREE.HemisphereLight(0xb8c8ff, 0x40304a, 1.6));
  scene.add(new THREE.Mesh(new THREE.TorusKnotGeometry(0.8, 0.26, 72, 10), gold));

  const geometry = new THREE.BoxGeometry(0.17, 0.17, 0.17);
  const materials = [0xff6173, 0x40e6b8, 0x73a6ff, 0xc792ff].map((color) => new THREE.MeshStandardMaterial({ color }));
  for (let index = 0; index < BOXES; index++) {
    const box = new THREE.Mesh(geometry, materials[index % materials.length]);
    const [along, arm] = [index / BOXES, ((index % materials.length) * Math.PI) / 2];
    box.position.setFromCylindricalCoords(1.5 + 1.7 * along, arm + 4 * along, 0.3 * Math.sin(index));
    box.rotation.set(index, 2 * index, 0);
    scene.add(box);
  }
  return scene;
}
