import * as THREE from 'three';
import { install } from 'webgl-viewport-array/three';
import { readViews } from './draw.js';

const renderer = new THREE.WebGLRenderer();
install(renderer);
const box = new THREE.Mesh(new THREE.BoxGeometry(), new THREE.MeshBasicMaterial({ color: 0x0000ff }));
box.position.z = -3;
const cameras = [0, 150].map((x) =>
  Object.assign(new THREE.PerspectiveCamera(), { viewport: new THREE.Vector4(x, 0, 150, 150) }),
);
renderer.render(new THREE.Scene().add(box), new THREE.ArrayCamera(cameras));
globalThis.views = [...readViews(renderer.getContext()), `${renderer.info.render.calls} draw`];
