// Plays one scene through the package, and as a loop over views on a bare context.
import { ONE_DRAW, bareContext, installed, test } from './harness.js';
import { assertPicture, readPicture } from './pixels.js';
import { EXTENSION, useProgram } from './programs.js';
import { copied, draw, grid, setViews } from './scenes.js';

export const LISTED = [0, 1, 2, 5, 6, 11, 12, 15];

/** Views that the browser can draw by itself, in three depth ranges. */
export const layeredGrid = () =>
  grid(([x, y], index) => ({
    depth: [
      [0.125, 0.5],
      [0, 1],
      [0.5, 0.875],
    ][index % 3],
    scissor: index % 5 === 1 ? [x + 3, y - 2, 20, 15] : undefined,
  }));

const drawAll = (gl, shapes) => draw(gl, shapes);

/** A player has `use(parts)` for a program, and `draw(shapes, call)` to send the shapes to all of `LISTED`. */
const PLAYERS = {
  index: ({ gl }) => ({
    use: ({ header = '', vertex = '', ...rest } = {}) =>
      useProgram(gl, {
        ...rest,
        header: `${header}\n${EXTENSION}`,
        vertex: `${vertex} gl_ViewportIndex = int(viewport);`,
      }),
    draw: (shapes, call = drawAll) => call(gl, copied(shapes, LISTED)),
  }),
  broadcast: ({ gl, ext }) => ({
    use: (parts) => useProgram(gl, { header: '', vertex: '', ...parts }),
    draw(shapes, call = drawAll) {
      ext.broadcast(LISTED);
      call(gl, shapes);
    },
  }),
};

function loopPlayer(gl, views) {
  return {
    gl,
    use: PLAYERS.broadcast({ gl }).use,
    draw(shapes, call = drawAll) {
      for (const { area, scissor, depth = [0, 1] } of LISTED.map((index) => views[index])) {
        gl.viewport(...area);
        gl.depthRange(...depth);
        gl.scissor(...(scissor ?? area));
        gl.enable(gl.SCISSOR_TEST);
        call(gl, shapes);
      }
      gl.disable(gl.SCISSOR_TEST);
    },
  };
}

/** Runs `body` on a player for each route and strategy. `options` are `installed`'s, and `views`. */
export function testRoutes(title, body, { views = layeredGrid(), ...options } = {}) {
  for (const [route, createPlayer] of Object.entries(PLAYERS)) {
    for (const strategy of new Set([route === 'broadcast' ? 'auto' : ONE_DRAW, ONE_DRAW, 'replay'])) {
      test(`${title} (${route}, ${strategy})`, () => {
        const context = installed({ strategy, ...options });
        setViews(context, views);
        return body({ ...context, ...createPlayer(context), route });
      });
    }
  }
}

/** What `scene` leaves in the read framebuffer must be what the loop leaves. */
export function testLikeLoop(title, scene, { views = layeredGrid(), beforeInstall, ...attributes } = {}) {
  const compare = (player) => {
    const bare = bareContext(attributes);
    scene({ ...loopPlayer(bare, views), earlier: beforeInstall?.(bare) });
    scene(player);
    assertPicture(player.gl, readPicture(bare));
  };
  testRoutes(title, compare, { views, beforeInstall, ...attributes });
}
