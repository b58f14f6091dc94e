import type { mat4 } from 'gl-matrix';
import { install } from 'webgl-viewport-array';
import { createBrush } from '../scene/painter.js';
import { PLAIN_VERTEX, WORLD_POSITION } from '../scene/shaders.js';
import { townCamera } from '../scene/town-cameras.js';
import { DAYLIGHT } from '../scene/town-shader.js';
import { TOWN } from '../scene/town.js';
import { type Rectangle, grid } from '../stage/grid.js';
import { slider } from '../stage/page.js';
import { runStage } from '../stage/stage.js';

type DrawTown = (viewports: Rectangle[], cameras: mat4[]) => void;

const MAX_VIEWS = 36;
const VERTEX = `#version 300 es
#extension GL_OES_viewport_array : require
${WORLD_POSITION}
uniform mat4 cameras[${MAX_VIEWS}];
void main() { gl_Position = cameras[gl_ViewportIndex] * worldPosition(); }`;

function startLoop(gl: WebGL2RenderingContext): DrawTown {
  const { setCameras, draw } = createBrush(gl, PLAIN_VERTEX, DAYLIGHT);
  return (viewports, cameras) => {
    for (const [index, viewport] of viewports.entries()) {
      gl.viewport(...viewport);
      setCameras([cameras[index]!]);
      for (const object of TOWN) draw(object);
    }
  };
}

function startBroadcast(gl: WebGL2RenderingContext, hasBounds: boolean): DrawTown {
  const ext = install(gl, { maxViewports: MAX_VIEWS });
  const { setCameras, draw } = createBrush(gl, VERTEX, DAYLIGHT);
  return (viewports, cameras) => {
    ext.viewportArrayv(0, viewports.length, viewports.flat());
    ext.broadcast([...viewports.keys()]);
    setCameras(cameras);
    if (hasBounds) {
      const frusta = cameras.flatMap((camera) => [...camera]);
      ext.viewportFrustumArrayv(0, cameras.length, frusta);
      // Each draw reaches only the views that may see its box.
      for (const object of TOWN) if (ext.drawBounds(object.box)) draw(object);
    } else {
      for (const object of TOWN) draw(object);
    }
  };
}

const viewsPerSide = slider('side');

runStage<'loop' | 'broadcast' | 'bounds'>((gl, mode) => {
  const drawTown = mode === 'loop' ? startLoop(gl) : startBroadcast(gl, mode === 'bounds');
  return (frame) => {
    const { cells, aspect } = grid(frame, viewsPerSide(), viewsPerSide());
    const cameras = cells.map((_, index) => townCamera(index, frame.seconds, aspect));
    const viewports = cells.map(([x, y, width, height]): Rectangle => [x + 1, y + 1, width - 2, height - 2]);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    drawTown(viewports, cameras);
  };
});
