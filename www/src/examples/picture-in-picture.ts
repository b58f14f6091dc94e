import type { ReadonlyVec3 } from 'gl-matrix';
import { cameraTransforms, install } from 'webgl-viewport-array';
import { orbit, perspective } from '../scene/cameras.js';
import { CENTRE, courtyard } from '../scene/courtyard.js';
import { createPainter } from '../scene/painter.js';
import { type View, runExample } from '../stage/example.js';
import type { Rectangle } from '../stage/grid.js';
import { slider } from '../stage/page.js';

const firstLayer = slider('first');
const secondLayer = slider('second');

runExample({
  start(gl, strategy) {
    const ext = install(gl, { strategy });
    const paint = createPainter(gl);
    ext.broadcast([0, 1, 2]);
    return (objects, views) => {
      for (const [index, { viewport, depthRange }] of views.entries()) {
        ext.viewportIndexedfv(index, viewport);
        ext.depthRangeIndexed(index, ...depthRange!);
      }
      const cameras = views.map((view) => view.camera);
      ext.viewportTransformArrayv(0, 3, cameraTransforms(cameras[0]!, cameras));
      paint(objects, cameras.slice(0, 1));
    };
  },

  objectsAt: courtyard,
  viewsAt({ width, height, seconds }) {
    // Each layer is a quarter of the depth buffer. Layer 0 is the nearest.
    const view = (x: number, y: number, size: number, layer: number, eye: ReadonlyVec3): View => ({
      viewport: [x * width, y * height, size * width, size * height].map(Math.round) as Rectangle,
      depthRange: [layer / 4, (layer + 1) / 4],
      camera: perspective(eye, CENTRE, width / height),
    });
    return [
      view(0, 0, 1, 2, orbit(seconds / 12, 11, 4.6)),
      view(0.58, 0.63, 0.34, firstLayer(), [0, 14, 0]),
      view(0.72, 0.46, 0.26, secondLayer(), orbit(0.8 - seconds / 5, 2.6, 0.1)),
    ];
  },
});
