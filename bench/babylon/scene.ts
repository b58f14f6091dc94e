// A lattice of PBR meshes that every camera sees whole, set up as Babylon's guide to optimizing advises.
import { ArcRotateCamera } from '@babylonjs/core/Cameras/arcRotateCamera.js';
import type { Engine } from '@babylonjs/core/Engines/engine.js';
import { DirectionalLight } from '@babylonjs/core/Lights/directionalLight.js';
import { HemisphericLight } from '@babylonjs/core/Lights/hemisphericLight.js';
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { Viewport } from '@babylonjs/core/Maths/math.viewport.js';
import { CreateBox } from '@babylonjs/core/Meshes/Builders/boxBuilder.js';
import { Scene } from '@babylonjs/core/scene.js';
import type { BabylonCase } from './cases.js';

export function createScene(engine: Engine, { meshes, materials: count }: BabylonCase): Scene {
  const scene = new Scene(engine);
  scene.skipPointerMovePicking = true;
  new HemisphericLight('sky', Vector3.Up(), scene).intensity = 0.4;
  new DirectionalLight('sun', new Vector3(-1, -2, -0.6), scene).intensity = 2;
  const materials = Array.from({ length: count }, (_, at) => {
    const albedoColor = Color3.FromHSV((360 * at) / count, 0.7, 0.9);
    return Object.assign(new PBRMaterial(`material ${at}`, scene), { albedoColor, metallic: 0.3, roughness: 0.5 });
  });
  const side = Math.ceil(Math.cbrt(meshes));
  for (let at = 0; at < meshes; at++) {
    // Each has a geometry of its own, as equal meshes would be instances.
    const mesh = CreateBox(`box ${at}`, { width: 0.4, height: 0.3 + (0.2 * at) / meshes, depth: 0.4 }, scene);
    mesh.position.set(at % side, Math.floor(at / side) % side, Math.floor(at / side ** 2));
    mesh.position.subtractInPlace(Vector3.One().scale((side - 1) / 2));
    mesh.rotation.set(at, 2 * at, 0);
    mesh.material = materials[at % count]!;
    mesh.freezeWorldMatrix();
  }
  for (const material of materials) material.freeze();
  return scene;
}

/** Gives the function that moves the cameras. */
export function addCameras(scene: Scene, { views }: BabylonCase): (time: number) => void {
  const side = Math.ceil(Math.sqrt(views));
  const cameras = Array.from({ length: views }, (_, at) => {
    const camera = new ArcRotateCamera(`camera ${at}`, 0, 1.3, 18, Vector3.Zero(), scene);
    camera.viewport = new Viewport((at % side) / side, Math.floor(at / side) / side, 1 / side, 1 / side);
    return camera;
  });
  scene.activeCameras = cameras;
  return (time) => cameras.forEach((camera, at) => (camera.alpha = time + (2 * Math.PI * at) / views));
}
