// Runs an example, or in its place the loop that it replaces.
import type { mat4 } from 'gl-matrix';
import type { SceneObject } from '../scene/objects.js';
import { createPainter } from '../scene/painter.js';
import type { Rectangle } from './grid.js';
import { type Frame, runStage } from './stage.js';

export interface View {
  viewport: Rectangle;
  camera: mat4;
  depthRange?: [near: number, far: number];
}

type DrawViews = (objects: SceneObject[], views: View[]) => void;

interface Example {
  objectsAt: (seconds: number) => SceneObject[];
  viewsAt: (frame: Frame) => View[];
  start: (gl: WebGL2RenderingContext, strategy: 'replay' | 'auto') => DrawViews;
}

function startLoop(gl: WebGL2RenderingContext): DrawViews {
  const paint = createPainter(gl);
  return (objects, views) => {
    for (const { viewport, camera, depthRange = [0, 1] as const } of views) {
      gl.viewport(...viewport);
      gl.depthRange(depthRange[0], depthRange[1]);
      paint(objects, [camera]);
    }
  };
}

export function runExample({ objectsAt, viewsAt, start }: Example): void {
  runStage((gl, mode) => {
    const drawViews = mode === 'loop' ? startLoop(gl) : start(gl, mode);
    return (frame) => {
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
      drawViews(objectsAt(frame.seconds), viewsAt(frame));
    };
  });
}
