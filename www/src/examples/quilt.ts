import { cameraTransforms, install } from 'webgl-viewport-array';
import { perspective } from '../scene/cameras.js';
import { CENTRE, orrery } from '../scene/courtyard.js';
import { createPainter } from '../scene/painter.js';
import { runExample } from '../stage/example.js';
import { grid } from '../stage/grid.js';
import { slider } from '../stage/page.js';

const [COLUMNS, ROWS] = [8, 6];
const VIEWS = COLUMNS * ROWS;
const DISTANCE = 7;
const cone = slider('cone');

runExample({
  start(gl, strategy) {
    const ext = install(gl, { strategy, maxViewports: VIEWS });
    ext.broadcast([...Array(VIEWS).keys()]);
    // This is the loop's own shader. It applies the first camera, and each viewport's transform makes that its own.
    const paint = createPainter(gl);
    return (objects, views) => {
      const viewports = views.flatMap((view) => view.viewport);
      const cameras = views.map((view) => view.camera);
      ext.viewportArrayv(0, VIEWS, viewports);
      ext.viewportTransformArrayv(0, VIEWS, cameraTransforms(cameras[0]!, cameras));
      paint(objects, cameras.slice(0, 1));
    };
  },

  objectsAt: orrery,
  viewsAt(frame) {
    const { cells, aspect } = grid(frame, COLUMNS, ROWS);
    return cells.map((viewport, index) => {
      const degrees = cone() * (index / (VIEWS - 1) - 0.5);
      const shift = DISTANCE * Math.tan((degrees * Math.PI) / 180);
      return { viewport, camera: perspective([0, 4, DISTANCE], CENTRE, aspect, shift) };
    });
  },
});
