import * as THREE from 'three';
import { install } from 'webgl-viewport-array/three';
import { createScene } from '../scene/three-scene.js';
import { grid } from '../stage/grid.js';
import { slider } from '../stage/page.js';
import { runStage } from '../stage/stage.js';

const viewsPerSide = slider('side');

runStage((gl, mode) => {
  const renderer = new THREE.WebGLRenderer({ canvas: gl.canvas, context: gl });
  // The only line that concerns the adapter.
  if (mode !== 'loop') install(renderer, { strategy: mode });

  const scene = createScene();
  const allCameras = Array.from({ length: 36 }, () => new THREE.PerspectiveCamera(45, 1, 1, 30));
  const arrayCamera = new THREE.ArrayCamera();

  return (frame) => {
    const { cells, aspect } = grid(frame, viewsPerSide(), viewsPerSide());
    arrayCamera.cameras = cells.map((cell, index) => {
      const camera = allCameras[index]!;
      camera.viewport = new THREE.Vector4(...cell);
      camera.aspect = aspect;
      camera.position.setFromSphericalCoords(8.5, 1.4 - (1.3 * index) / cells.length, index + frame.seconds / 4);
      camera.lookAt(0, 0, 0);
      camera.updateProjectionMatrix();
      camera.updateMatrixWorld();
      return camera;
    });
    renderer.render(scene, arrayCamera);
  };
});
