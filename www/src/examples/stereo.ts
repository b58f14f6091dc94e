import { install } from 'webgl-viewport-array';
import { orbit, perspective } from '../scene/cameras.js';
import { CENTRE, courtyard } from '../scene/courtyard.js';
import { createPainter } from '../scene/painter.js';
import { WORLD_POSITION } from '../scene/shaders.js';
import { runExample } from '../stage/example.js';
import { grid } from '../stage/grid.js';
import { choice, slider } from '../stage/page.js';

// Under a broadcast, gl_ViewportIndex says which eye this copy is for.
const VERTEX = `#version 300 es
#extension GL_OES_viewport_array : require
${WORLD_POSITION}
uniform mat4 cameras[2];
void main() {
  gl_Position = cameras[gl_ViewportIndex] * worldPosition();
}`;

const separation = slider('separation');
const viewing = choice('viewing');

runExample({
  start(gl, strategy) {
    const ext = install(gl, { strategy });
    const paint = createPainter(gl, VERTEX);
    ext.broadcast([0, 1]);
    return (objects, eyes) => {
      const cameras = eyes.map((eye) => eye.camera);
      eyes.forEach((eye, index) => ext.viewportIndexedfv(index, eye.viewport));
      paint(objects, cameras);
    };
  },

  objectsAt: courtyard,
  viewsAt(frame) {
    const { cells, aspect } = grid(frame, 2, 1);
    const head = orbit(frame.seconds / 12, 8, 4.4);
    const distance = viewing() === 'crossed' ? -separation() : separation();
    return cells.map((viewport, eye) => ({
      viewport,
      camera: perspective(head, CENTRE, aspect, (eye - 0.5) * distance),
    }));
  },
});
