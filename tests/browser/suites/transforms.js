// Each viewport's matrix, and the helper that makes them from cameras.
import { assert } from 'chai';
import { mat4, vec4 } from 'gl-matrix';
import { cameraTransforms } from 'webgl-viewport-array';
import { bareContext, test, testBroadcast } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertPicture, assertWithinOnePixel } from '../page/pixels.js';
import { PLAIN, ROUTED, crowded, useEs100, useProgram, useSources } from '../page/programs.js';
import { clearAll, colourOf, copied, draw, grid, setViews, times } from '../page/scenes.js';

const transformed = (shapes, matrixOf) =>
  shapes.map((shape) => ({
    ...shape,
    corners: shape.corners.map((corner) => vec4.transformMat4([], corner, matrixOf(shape.viewport))),
  }));

/** Partly outside the volume, on all axes, before and after a turn. */
const WEDGE = {
  corners: [
    [-1.6, -0.7, -1.4, 1],
    [2.4, -1, 0.4, 2],
    [0.1, 1.5, 1.3, 1],
  ],
  colour: colourOf(7),
  viewport: 0,
};
const turn = (index) => mat4.rotateX([], mat4.fromZRotation([], index * 0.4), index * 0.2);
const ALL = times(16, (index) => index);
const setTurns = (ext) => ext.viewportTransformArrayv(0, 16, [0, ...ALL.flatMap(turn)], 1);

for (const [kind, use] of Object.entries({
  'a plain program': (gl) => useProgram(gl, PLAIN),
  'GLSL ES 1.00': useEs100,
  'a program with room for one matrix': (gl) =>
    useSources(gl, crowded({ vertex: 'tint.a += float(gl_ViewportIndex);' }, 60)),
})) {
  testBroadcast(`a broadcast applies each viewport's matrix before clipping, for ${kind}`, (context) => {
    const { gl, ext } = context;
    use(gl);
    setViews(context, grid());
    setTurns(ext);
    ext.broadcast(ALL);
    draw(gl, [WEDGE]);
    assertPicture(gl, picture(grid(), transformed(copied([WEDGE], ALL), turn)));
  });
}

testBroadcast("a written index takes that viewport's matrix, also among equal viewports", (context) => {
  const { gl, ext } = context;
  const views = times(16, (index) => grid()[index >> 1]);
  useProgram(gl, ROUTED);
  setViews(context, views);
  setTurns(ext);
  draw(gl, copied([WEDGE], ALL));
  assertPicture(gl, picture(views, transformed(copied([WEDGE], ALL), turn)));
});

testBroadcast('without a broadcast, a plain program takes matrix 0 until that is the identity again', (context) => {
  const { gl, ext } = context;
  useProgram(gl, PLAIN);
  setViews(context, grid());
  for (const matrix of [turn(3), turn(0)]) {
    clearAll(gl);
    ext.viewportTransformArrayv(0, 1, Float32Array.from(matrix));
    draw(gl, [WEDGE]);
    assertPicture(
      gl,
      picture(
        grid(),
        transformed([WEDGE], () => matrix),
      ),
    );
  }
});

testBroadcast('a point is kept or dropped by its transformed centre', (context) => {
  const { gl, ext } = context;
  const shift = (index) => mat4.fromTranslation([], [index ? -1 : 1, 0, 0]);
  const points = [-1.5, 0.5, 1.5].map((x) => ({ ...WEDGE, corners: [[x, 0, 0, 1]] }));
  useProgram(gl, { ...PLAIN, vertex: 'gl_PointSize = 4.0;' });
  setViews(context, grid());
  ext.viewportTransformArrayv(0, 2, [0, 1].flatMap(shift));
  ext.broadcast([0, 1]);
  draw(gl, points, gl.POINTS);
  assertPicture(gl, picture(grid(), transformed(copied(points, [0, 1]), shift), { pointSize: 4 }));
});

const PERSPECTIVE = mat4.perspective([], 1.2, 4 / 3, 0.5, 50);
const camera = (eye, target, projection = PERSPECTIVE) =>
  mat4.multiply([], projection, mat4.lookAt([], eye, target, [0, 1, 0]));
/** The second looks at what is behind the first, and the third at what crosses the first one's eye plane. */
const CAMERAS = [
  camera([0, 0, 0], [0, 0, -1]),
  camera([0.5, 0.3, -1], [0, 0, 5]),
  camera([-6, 2, 0], [0, 0, 0]),
  camera([1, 9, 2], [0, 0, 0], mat4.ortho([], -8, 8, -6, 6, 1, 20)),
];
const QUARTERS = times(4, (index) => ({ area: [(index & 1) * 64, (index >> 1) * 48, 64, 48] }));
const WORLD = [
  [
    [-1, -0.5, -4],
    [1.5, -0.5, -5],
    [0, 2, -3],
  ],
  [
    [-2, -0.5, 4],
    [1, -0.5, 3],
    [0, 1.5, 5],
  ],
  [
    [-4, -1, -6],
    [4, -1, 0],
    [-2, -1, 7],
  ],
].map((corners, index) => ({ corners: corners.map((corner) => [...corner, 1]), colour: colourOf(index * 5 + 2) }));

function useCamera(gl, matrix) {
  const program = useProgram(gl, {
    ...PLAIN,
    globals: 'uniform mat4 camera;',
    vertex: 'gl_Position = camera * position;',
  });
  gl.uniformMatrix4fv(gl.getUniformLocation(program, 'camera'), false, matrix);
  gl.enable(gl.DEPTH_TEST);
}

testBroadcast('the camera helper equals moving the camera, also for what is behind the first', (context) => {
  const { gl, ext } = context;
  useCamera(gl, CAMERAS[0]);
  setViews(context, QUARTERS);
  ext.viewportTransformArrayv(0, 4, cameraTransforms(CAMERAS[0], CAMERAS));
  ext.broadcast([0, 1, 2, 3]);
  draw(gl, WORLD);

  const seen = transformed(copied(WORLD, [0, 1, 2, 3]), (index) => CAMERAS[index]);
  const expected = picture(QUARTERS, seen, { depthTest: true });
  assert.isTrue(
    seen[4].corners.every(([, , , w]) => w < 0),
    'a triangle is behind the first camera',
  );
  assert.deepEqual(expected(96, 26), WORLD[1].colour, 'the second camera sees it');
  assertPicture(gl, expected);

  const bare = bareContext();
  QUARTERS.forEach(({ area }, index) => {
    useCamera(bare, CAMERAS[index]);
    bare.viewport(...area);
    draw(bare, WORLD);
  });
  assertWithinOnePixel(gl, bare);
});

test('the camera helper says what is wrong with its arguments', () => {
  const [own] = CAMERAS;
  const flat = mat4.scale([], own, [1, 0, 1]);
  for (const [args, type, message] of [
    [[flat, [own]], RangeError, 'viewProjection is singular'],
    [[own, [own, flat]], RangeError, 'views[1] is singular'],
    [[own, [own.with(3, NaN)]], RangeError, 'views[0] holds NaN'],
    [[own.slice(1), [own]], TypeError, 'viewProjection must have 16 numbers, not 15'],
    [[own, own], TypeError, 'views[0] must be an array or a typed array, not Number'],
    [[own], TypeError, 'views must be an array of matrices, not Undefined'],
  ]) {
    assert.throws(() => cameraTransforms(...args), type, `cameraTransforms: ${message}`);
  }
  assert.deepEqual(cameraTransforms(own, []), new Float32Array(0));
});
