// The scenes of boxes in the three.js cases, and their cameras.
import * as THREE from 'three';
import { scatter } from '../scenes.js';
import { CANVAS_SIZE, type Rig } from '../views.js';
import { WORLDS } from '../worlds/worlds.js';
import type { BoxesCase } from './cases.js';

function addSurroundings(scene: THREE.Scene): void {
  const ground = new THREE.PlaneGeometry(400, 400).rotateX(-Math.PI / 2);
  const sky = new THREE.MeshBasicMaterial({ color: 0x6699ff, side: THREE.BackSide });
  scene.add(new THREE.Mesh(ground, new THREE.MeshStandardMaterial({ color: 0x4d8033 })));
  scene.add(new THREE.Mesh(new THREE.BoxGeometry(500, 500, 500), sky));
}

export function createScene(box: THREE.BufferGeometry, chosen: Omit<BoxesCase, 'name' | 'views'>): THREE.Scene {
  const { world, meshes, materials: count, callbackEvery } = chosen;
  const materials = Array.from(
    { length: count },
    (_, at) =>
      new THREE.MeshStandardMaterial({ color: new THREE.Color().setHSL(at / count, 0.7, 0.5), roughness: 0.5 }),
  );
  const scene = new THREE.Scene();
  const reach = world === 'town' ? 50 : 8;
  for (let at = 0; at < meshes; at++) {
    const mesh = new THREE.Mesh(box, materials[at % count]);
    if (world === 'lattice') {
      mesh.position.set(at % 10, Math.floor(at / 10) % 10, Math.floor(at / 100)).subScalar(4.5);
      mesh.rotation.set(at, 2 * at, 0);
      mesh.scale.setScalar(0.35);
    } else {
      const size = 0.3 + 0.6 * scatter(at, 5);
      mesh.position.set(reach * (2 * scatter(at + 1, 2) - 1), size / 2 + 0.02, reach * (2 * scatter(at + 1, 3) - 1));
      mesh.scale.setScalar(size);
    }
    if (callbackEvery && at % callbackEvery === 0) mesh.onBeforeRender = () => {};
    scene.add(mesh);
  }
  if (world !== 'lattice') addSurroundings(scene);
  const [sun, lamp] = [new THREE.DirectionalLight(0xffffff, 2), new THREE.PointLight(0xffffff, 100)];
  lamp.position.set(0, world === 'lattice' ? -3 : 6, 9);
  return scene.add(sun, lamp, new THREE.AmbientLight(0xffffff, 0.3));
}

function rigOf({ world, views }: BoxesCase): Rig {
  if (world !== 'lattice') return WORLDS[world].rig;
  const aim: Rig['aim'] = (view, time) => {
    const angle = time + (2 * Math.PI * view) / views;
    return { eye: [18 * Math.sin(angle), 5, 18 * Math.cos(angle)], target: [0, 0, 0] };
  };
  return { count: views, columns: Math.ceil(Math.sqrt(views)), fieldOfView: 0.87, depths: [1, 50], aim };
}

export interface World {
  scene: THREE.Scene;
  views: { camera: THREE.Camera; viewport: THREE.Vector4 }[];
  hasShadows?: boolean;
  move: (time: number) => void;
}

export function createBoxes(chosen: BoxesCase): World {
  const { count, columns, fieldOfView, depths, aim } = rigOf(chosen);
  const [width, height] = [Math.floor(CANVAS_SIZE / columns), Math.floor((CANVAS_SIZE * columns) / count)];
  const views = Array.from({ length: count }, (_, at) => ({
    camera: new THREE.PerspectiveCamera(THREE.MathUtils.radToDeg(fieldOfView), width / height, ...depths),
    viewport: new THREE.Vector4((at % columns) * width, Math.floor(at / columns) * height, width, height),
  }));
  const move = (time: number): void =>
    views.forEach(({ camera }, at) => {
      const { eye, target } = aim(at, time);
      camera.position.fromArray(eye);
      camera.lookAt(new THREE.Vector3().fromArray(target));
      camera.updateMatrixWorld();
    });
  return { scene: createScene(new THREE.BoxGeometry(), chosen), views, move };
}
