// How each draw mode fills gl_in.
import { bands, labels, useLister } from '../charts.js';
import { RESTART, indexTypes, indices, times } from '../objects.js';
import { scene } from '../scene.js';

/** For each input type, its modes and the numbers of vertices to draw: too few, just enough, and some left over. */
const COUNTS = {
  points: { POINTS: [0, 1, 2, 29] },
  lines: { LINES: [1, 2, 9, 40], LINE_STRIP: [1, 2, 3, 20], LINE_LOOP: [1, 2, 3, 20] },
  lines_adjacency: { LINES_ADJACENCY: [3, 4, 11, 40], LINE_STRIP_ADJACENCY: [3, 4, 5, 20] },
  triangles: { TRIANGLES: [2, 3, 11, 39], TRIANGLE_STRIP: [2, 3, 4, 5, 20], TRIANGLE_FAN: [2, 3, 4, 20] },
  triangles_adjacency: {
    TRIANGLES_ADJACENCY: [5, 6, 17, 36],
    TRIANGLE_STRIP_ADJACENCY: [5, 6, 7, 8, 9, 10, 12, 13, 14, 40],
  },
};

/** Runs of every awkward length, with restarts first, last and twice in a row. */
const RUNS = [0, 7, 1, 0, 2, 10, 3, 8, 0].map((length, run) => times(length, (at) => (5 * run + 7 * at) % 47));

for (const [input, modes] of Object.entries(COUNTS)) {
  scene(`${input} arrive in order from each mode, without leftover vertices`, (gl, ext) => {
    const nextBand = bands(gl);
    useLister(gl, input);
    labels(gl, 48);
    for (const [mode, counts] of Object.entries(modes)) {
      for (const count of counts) {
        nextBand();
        gl.drawArrays(gl[mode] ?? ext[mode], 0, count);
      }
    }
  });

  scene(`${input} restart, and gl_PrimitiveIDIn counts on`, (gl, ext) => {
    const nextBand = bands(gl);
    useLister(gl, input);
    labels(gl, 48);
    const list = RUNS.flatMap((run) => [...run, RESTART]);
    for (const mode of Object.keys(modes)) {
      for (const [List, type] of indexTypes(gl)) {
        indices(gl, List.from(list));
        nextBand();
        gl.drawElements(gl[mode] ?? ext[mode], list.length, type, 0);
      }
    }
  });
}
