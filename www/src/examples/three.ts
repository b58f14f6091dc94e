import * as THREE from 'three';
import { install } from 'webgl-viewport-array/three';
import { createScene } from '../scene/three-scene.js';
import { grid } from '../stage/grid.js';
import { offerHeadset } from '../stage/headset.js';
import { slider } from '../stage/page.js';
import { runStage } from '../stage/stage.js';

const viewsPerSide = slider('side');

runStage((gl, mode) => {
  const renderer = new THREE.WebGLRenderer({ canvas: gl.canvas, context: gl });
  // The only line that concerns the adapter.
  if (mode !== 'loop') install(renderer, { strategy: mode });

  const scene = createScene();
  offerHeadset(renderer, scene);
  const allCameras = Array.from({ length: 36 }, () => new THREE.PerspectiveCamera(45, 1, 0.5, 300));
  renderer.setClearColor(0x121621);
  const arrayCamera = new THREE.ArrayCamera();

  return (frame) => {
    const { cells, aspect } = grid(frame, viewsPerSide(), viewsPerSide());
    arrayCamera.cameras = cells.map((cell, index) => {
      const camera = allCameras[index]!;
      camera.viewport = new THREE.Vector4(...cell);
      camera.aspect = aspect;
      const angle = 2.4 * index + frame.seconds / 8;
      camera.position.setFromCylindricalCoords(10 + (index % 3), angle, 1.2 + 0.7 * (index % 4));
      camera.lookAt(0, 2, -5);
      camera.updateProjectionMatrix();
      camera.updateMatrixWorld();
      return camera;
    });
    renderer.render(scene, arrayCamera);
  };
});
