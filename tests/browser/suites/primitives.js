// Every draw call and every kind of primitive.
import { bareContext, testStrategies } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertDraws, assertPicture, assertWithinOnePixel } from '../page/pixels.js';
import { PLAIN, useProgram } from '../page/programs.js';
import { colourOf, covers, draw, grid, seeded, setViews, times, upload } from '../page/scenes.js';

const halfScissored = () => grid(([x, y], index) => (index % 2 ? { scissor: [x + 3, y - 2, 20, 13] } : {}));

// The instanced calls draw the first 8 shapes twice, and the shader moves the second instance on by 8 viewports.
const DRAW_CALLS = {
  drawArrays: (gl) => gl.drawArrays(gl.TRIANGLES, 0, 48),
  drawElements: (gl) => gl.drawElements(gl.TRIANGLES, 48, gl.UNSIGNED_BYTE, 0),
  drawRangeElements: (gl) => gl.drawRangeElements(gl.TRIANGLES, 0, 47, 48, gl.UNSIGNED_BYTE, 0),
  drawArraysInstanced: (gl) => gl.drawArraysInstanced(gl.TRIANGLES, 0, 24, 2),
  drawElementsInstanced: (gl) => gl.drawElementsInstanced(gl.TRIANGLES, 24, gl.UNSIGNED_BYTE, 0, 2),
};
for (const [name, call] of Object.entries(DRAW_CALLS)) {
  testStrategies(`${name} reaches every viewport`, (context) => {
    const { gl } = context;
    const shapes = covers().map((shape, index) => ({ ...shape, colour: colourOf(index % 8) }));
    useProgram(gl, { vertex: 'gl_ViewportIndex = int(viewport) + 8 * gl_InstanceID;' });
    setViews(context, halfScissored());
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, new Uint8Array(times(upload(gl, shapes), (i) => i)), gl.STATIC_DRAW);
    call(gl);
    assertPicture(gl, picture(halfScissored(), shapes));
  });
}

for (const [mode, second] of [
  ['TRIANGLE_STRIP', [1, 2, 3]],
  ['TRIANGLE_FAN', [0, 2, 3]],
]) {
  testStrategies(`${mode} is drawn in its viewport`, (context) => {
    const { gl } = context;
    const random = seeded(5);
    const shapes = covers().map((shape) => ({
      ...shape,
      corners: times(4, () => [random(-2, 2), random(-2, 2), 0, 1]),
    }));
    useProgram(gl);
    setViews(context, halfScissored());
    for (const shape of shapes) draw(gl, [shape], gl[mode]);
    const triangles = shapes.flatMap((shape) =>
      [[0, 1, 2], second].map((picks) => ({ ...shape, corners: picks.map((i) => shape.corners[i]) })),
    );
    assertPicture(gl, picture(halfScissored(), triangles));
  });
}

for (const mode of ['LINES', 'LINE_STRIP', 'LINE_LOOP']) {
  testStrategies(`${mode} match a loop over views`, (context) => {
    const [gl, loop] = [context.gl, bareContext()];
    const corners = (shift) => [
      [-3, shift - 0.4, 0, 1],
      [5, 0.6, 0, 2],
      [shift, 2.5, 0, 1],
      [0.2, -2.5, 0, 1],
    ];
    const shapes = covers().map((shape, index) => ({ ...shape, corners: corners(index / 40) }));
    useProgram(gl);
    useProgram(loop, PLAIN);
    setViews(context, halfScissored());
    loop.enable(loop.SCISSOR_TEST);
    halfScissored().forEach(({ area, scissor = [0, 0, 128, 96] }, index) => {
      draw(gl, [shapes[index]], gl[mode]);
      loop.viewport(...area);
      loop.scissor(...scissor);
      draw(loop, [shapes[index]], gl[mode]);
    });
    assertWithinOnePixel(gl, loop);
  });
}

testStrategies(
  'a point is kept or dropped by its centre, spills over the viewport and is cut by the scissor',
  (context) => {
    const random = seeded(7);
    const coordinate = () => (Math.floor(random(-10, 10)) + 0.25) / 8;
    const points = times(96, (i) => ({
      corners: [[coordinate(), coordinate(), random(-1.2, 1.2), 1].map((value) => value * (1 + (i % 3)))],
      colour: colourOf(i % 64),
      viewport: i % 16,
    }));
    const views = halfScissored().map((view, index) => ({ ...view, depth: [index / 20, 0.4] }));
    useProgram(context.gl, {
      vertex: 'gl_ViewportIndex = int(viewport); gl_PointSize = 4.0;',
      fragment: 'result.b = gl_FragCoord.z;',
    });
    assertDraws(context, views, points, { pointSize: 4, shade: ({ colour, depth }) => colour.with(2, depth) });
  },
);
