// Outputs that `bindFragDataLocation` sends to draw buffers.
import { setViewports, times, use } from '../objects.js';
import { SIZE, scene } from '../scene.js';
import { COVER, FOUR_COPIES, drawCover, eachCorner, under } from '../sources.js';

const SIDE = SIZE / 4;

/** Draws to four attachments, of which only those in `written` are on, and shows them side by side in `row`. */
function drawAndShow(gl, row, written) {
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  const points = times(4, (at) => gl.COLOR_ATTACHMENT0 + at);
  for (const point of points) {
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, SIDE, SIDE, 0, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4 * SIDE ** 2));
    gl.framebufferTexture2D(gl.FRAMEBUFFER, point, gl.TEXTURE_2D, texture, 0);
  }
  gl.drawBuffers(points.map((point, at) => (written.includes(at) ? point : gl.NONE)));
  drawCover(gl);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
  points.forEach((point, at) => {
    const [x, y] = [at * SIDE, row * SIDE];
    gl.readBuffer(point);
    gl.blitFramebuffer(0, 0, SIDE, SIDE, x, y, x + SIDE, y + SIDE, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  });
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
}

scene(
  'bound outputs keep their draw buffers until the next link, also where viewports come to overlap',
  (gl, ext) => {
    const sources = {
      vertex: COVER,
      geometry: FOUR_COPIES + eachCorner(''),
      // WebGL reserves names with two underscores, so the translation renames one output.
      fragment: `
        out vec4 pair[2], un__bound, glow;
        void main() {
          pair[0] = vec4(1, 0, 0, 1); pair[1] = vec4(0, 1, 0, 1); un__bound = vec4(0, 0, 1, 1); glow = vec4(1);
        }`,
    };
    const bind = (program, bound) => bound.forEach(([name, at]) => ext.bindFragDataLocation(program, at, name));
    const { program } = use(gl, sources, (linking) =>
      bind(linking, Object.entries({ glow: 3, absent: 0, 'pair[0]': 2 }).concat([['glow', 0]])),
    );
    const locate = () => ['pair', 'pair[1]', 'un__bound', 'glow'].map((name) => gl.getFragDataLocation(program, name));
    const show = (row, step) => {
      setViewports(
        gl,
        ext,
        times(4, (at) => [step * at, 0, 10, SIDE]),
      );
      drawAndShow(gl, row, [0, 1, 2, 3]);
      return locate();
    };
    bind(program, Object.entries({ pair: 0, 'pair[0]': 0, un__bound: 3, glow: 2 }));
    const answers = [show(0, 12), show(1, 6)];
    gl.linkProgram(program);
    return [...answers, show(2, 12)];
  },
  { ordered: true },
);

scene('the only output of a 300 es shader moves, unless its binding is refused', (gl, ext) => {
  const sources = under('300 es', {
    vertex: 'void main() { gl_Position = vec4(gl_VertexID % 2 * 4 - 1, gl_VertexID / 2 * 4 - 1, 0, 1); }',
    fragment: 'out lowp vec4 result; void main() { result = vec4(1, 0, 1, 1); }',
  });
  const { program } = use(gl, sources);
  const tooLarge = gl.getParameter(gl.MAX_DRAW_BUFFERS);
  return [2, 0].map((location, row) => {
    const errors = [
      [location, 'result'],
      [tooLarge, 'result'],
      [-1, 'result'],
      [1, 'gl_FragColor'],
    ].map((args) => {
      ext.bindFragDataLocation(program, ...args);
      return gl.getError();
    });
    gl.linkProgram(program);
    drawAndShow(gl, row, [location]);
    return [errors, gl.getFragDataLocation(program, 'result')];
  });
});
