import { install } from 'webgl-viewport-array';
import { bearing } from '../scene/bearing.js';
import { orbit, orthographic, perspective } from '../scene/cameras.js';
import { createPainter } from '../scene/painter.js';
import { WORLD_POSITION } from '../scene/shaders.js';
import { runExample } from '../stage/example.js';
import { grid } from '../stage/grid.js';
import { slider } from '../stage/page.js';

// Each object is drawn as four instances, and each instance picks its viewport.
const VERTEX = `#version 300 es
#extension GL_OES_viewport_array : require
${WORLD_POSITION}
uniform mat4 cameras[4];
void main() {
  gl_ViewportIndex = gl_InstanceID;
  gl_Position = cameras[gl_InstanceID] * worldPosition();
}`;

const spread = slider('spread');

runExample({
  start(gl, strategy) {
    const ext = install(gl, { strategy });
    const paint = createPainter(gl, VERTEX);
    // This empties every viewport, so that a replay makes no draw for the unused ones.
    gl.viewport(0, 0, 0, 0);
    return (objects, views) => {
      const viewports = views.flatMap((view) => view.viewport);
      const cameras = views.map((view) => view.camera);
      ext.viewportArrayv(0, 4, viewports);
      paint(objects, cameras, 4);
    };
  },

  objectsAt: (seconds) => bearing(seconds, spread()),
  viewsAt(frame) {
    const { cells, aspect } = grid(frame, 2, 2);
    const cameras = [
      orthographic([0, 0, 10], 2.3, aspect),
      orthographic([10, 0, 0], 2.3, aspect),
      orthographic([0, 10, 0], 2.3, aspect),
      perspective(orbit(0.6 + 0.4 * Math.sin(frame.seconds / 3), 6.8, 2.6), [0, -0.3, 0], aspect),
    ];
    return cameras.map((camera, index) => ({ viewport: cells[index]!, camera }));
  },
});
