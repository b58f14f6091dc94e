// Counts the real draws of a frame in an emulated headset.
import { XRDevice, metaQuest3 } from 'iwer';
import * as THREE from 'three';
import { install } from 'webgl-viewport-array/three';
import { countCalls } from '../tally.js';
import { createScene } from './scenes.js';

/** The user stands in the town. */
export async function countSessionDraws(hasAdapter: boolean): Promise<number> {
  const device = new XRDevice(metaQuest3, { stereoEnabled: true });
  device.installRuntime({ forceInstall: true });
  const renderer = new THREE.WebGLRenderer();
  const count = countCalls(renderer.getContext() as WebGL2RenderingContext);
  if (hasAdapter) install(renderer);
  const scene = createScene(new THREE.BoxGeometry(), { world: 'town', meshes: 2000, materials: 10 });
  const camera = new THREE.PerspectiveCamera();
  const session = await navigator.xr!.requestSession('immersive-vr', { optionalFeatures: ['local-floor'] });
  renderer.xr.enabled = true;
  await renderer.xr.setSession(session);
  const draws = await new Promise<number>((resolve) => {
    let frames = 0;
    renderer.setAnimationLoop(() => {
      if (++frames < 3) renderer.render(scene, camera);
      else resolve(count(() => renderer.render(scene, camera)).draws);
    });
  });
  renderer.setAnimationLoop(null);
  await session.end();
  device.uninstallRuntime();
  renderer.dispose();
  renderer.forceContextLoss();
  return draws;
}
