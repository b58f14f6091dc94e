// Draws the playground's frames.
import type { mat4 } from 'gl-matrix';
import { install } from 'webgl-viewport-array';
import { orbit, perspective } from '../scene/cameras.js';
import { CENTRE, courtyard } from '../scene/courtyard.js';
import { createPainter } from '../scene/painter.js';
import { WORLD_POSITION } from '../scene/shaders.js';
import { runStage } from '../stage/stage.js';
import { type Targets, arrayCalls, loopCalls } from './calls.js';
import { showCalls, slots, startEditor } from './editor.js';
import { MAX_SLOTS, type Slot } from './slots.js';

const VERTEX = `#version 300 es
#extension GL_OES_viewport_array : require
${WORLD_POSITION}
uniform mat4 cameras[${MAX_SLOTS}];
void main() { gl_Position = cameras[gl_ViewportIndex] * worldPosition(); }`;

function cameraOf({ index, viewport }: Slot, seconds: number): mat4 {
  const [, , width, height] = viewport.values;
  const [radius, y] = [
    [10, 5.2],
    [3, 13],
    [6.5, 3.2],
  ][index % 3] as [number, number];
  return perspective(orbit(index + seconds / 12, radius, y), CENTRE, Math.max(width, 1) / Math.max(height, 1));
}

startEditor();
runStage((gl, mode) => {
  const ext = mode === 'loop' ? undefined : install(gl, { strategy: mode });
  const paint = ext ? createPainter(gl, VERTEX) : createPainter(gl);

  return (frame) => {
    for (const box of slots.flatMap(({ viewport, scissor }) => [viewport, scissor])) box.fit(frame);
    const objects = courtyard(frame.seconds);
    const drawScene: Targets['drawScene'] = (chosen) =>
      paint(
        objects,
        chosen.map((slot) => cameraOf(slot, frame.seconds)),
      );
    const targets = { gl, ext, drawScene };
    const calls = ext ? arrayCalls(slots) : loopCalls(slots);
    for (const call of calls) call.make(targets);
    showCalls(calls, !ext);
  };
});
