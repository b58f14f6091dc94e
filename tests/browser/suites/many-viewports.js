// More viewports than 16.
import { assert } from 'chai';
import { install } from 'webgl-viewport-array';
import { ONE_DRAW, drawsDuring, installed, spied, test, testStrategies, warnings } from '../page/harness.js';
import { picture } from '../page/model.js';
import { assertBroadcasts, assertDraws, assertPicture } from '../page/pixels.js';
import {
  MASK_EXTENSION,
  PLAIN,
  ROUTED,
  crowded,
  useEs100,
  useProgram,
  useSources,
  withAllBlocks,
} from '../page/programs.js';
import { copied, cover, draw, quilt, setViews, times } from '../page/scenes.js';

const MOST = { maxViewports: 128, spy: true };
const ALL = times(128, (index) => index);
const SHOW_INDEX = 'result = vec4(gl_ViewportIndex % 16, gl_ViewportIndex / 16, 0, 16) / 16.0;';
const byViewport = { shade: ({ viewport }) => [(viewport % 16) / 16, (viewport >> 4) / 16, 0, 1] };
/** One past each end, too. */
const EACH = times(130, (index) => cover(index - 1));

function assertDrawCount(context, act) {
  assert.equal(drawsDuring(context, act), context.strategy === ONE_DRAW ? 1 : 128);
}

testStrategies(
  '128 viewports by index',
  (context) => {
    useProgram(context.gl, { fragment: SHOW_INDEX });
    assertDrawCount(context, () => assertDraws(context, quilt(128), EACH, byViewport));
  },
  MOST,
);

testStrategies(
  '128 viewports by mask',
  (context) => {
    const words = [0x8000_0001, 0xffff_ffff, 0x0f0f_1234, 0xc000_0003];
    const vertex = `gl_ViewportMask = int[](${words.map((word) => `int(${word}u)`)});`;
    useProgram(context.gl, { header: MASK_EXTENSION, vertex, fragment: SHOW_INDEX });
    setViews(context, quilt(128));
    assertDrawCount(context, () => draw(context.gl, [cover(0)]));
    const reached = ALL.filter((index) => (words[index >> 5] >> (index & 31)) & 1);
    assertPicture(context.gl, picture(quilt(128), copied([cover(0)], reached), byViewport));
  },
  MOST,
);

testStrategies(
  '128 viewports by broadcast, each with its own matrix',
  (context) => {
    const { gl, ext } = context;
    const shift = (index) => (index % 7) / 4 - 0.8;
    const half = (x) => ({
      ...cover(5),
      corners: [
        [x, -9, 0, 1],
        [x, 9, 0, 1],
        [x + 9, 0, 0, 1],
      ],
    });
    useProgram(gl, PLAIN);
    setViews(context, quilt(128));
    ext.viewportTransformArrayv(
      0,
      128,
      ALL.flatMap((index) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, shift(index), 0, 0, 1]),
    );
    ext.broadcast(Uint8Array.from(ALL));
    assertDrawCount(context, () => draw(gl, [half(0)]));
    assertPicture(
      gl,
      picture(
        quilt(128),
        ALL.map((viewport) => ({ ...half(shift(viewport)), viewport })),
      ),
    );
  },
  MOST,
);

testStrategies(
  '128 viewports by broadcast, read by the shader or in GLSL ES 1.00',
  (context) => {
    useProgram(context.gl, { vertex: 'tint.r = float(gl_ViewportIndex);', fragment: SHOW_INDEX });
    assertBroadcasts(context, quilt(128), [cover(0)], ALL, byViewport);
    useEs100(context.gl);
    assertBroadcasts(context, quilt(128), [cover(9)], ALL);
  },
  MOST,
);

test('a program with room for 32 of 128 viewports takes four real draws', () => {
  const context = spied({ ...MOST, strategy: ONE_DRAW });
  useSources(context.gl, withAllBlocks(context.gl, crowded(ROUTED, 120)));
  assert.equal(
    drawsDuring(context, () => assertDraws(context, quilt(128), EACH)),
    4,
  );
  useSources(context.gl, withAllBlocks(context.gl, crowded(PLAIN, 240)));
  assert.equal(
    drawsDuring(context, () => assertBroadcasts(context, quilt(128), [cover(9)], ALL)),
    4,
  );
});

test("the limit, gl_MaxViewports and the mask's length follow maxViewports", () => {
  for (const [maxViewports, words] of [
    [16, 1],
    [32, 1],
    [33, 2],
    [45, 2],
    [100, 4],
    [128, 4],
  ]) {
    const context = installed({ maxViewports });
    const { gl, ext } = context;
    assert.equal(gl.getParameter(ext.MAX_VIEWPORTS), maxViewports);
    gl.viewport(1, 2, 3, 4);
    assert.deepEqual([...ext.getFloati_v(gl.VIEWPORT, maxViewports - 1)], [1, 2, 3, 4]);
    ext.broadcast([maxViewports]);
    assert.equal(gl.getError(), gl.INVALID_VALUE);
    assert.include(warnings.at(-1), `MAX_VIEWPORTS (${maxViewports})`);
    useProgram(gl, {
      header: MASK_EXTENSION,
      vertex: `if (gl_ViewportMask.length() == ${words}) gl_ViewportIndex = gl_MaxViewports - 1;`,
    });
    assertDraws(context, quilt(maxViewports), [cover(maxViewports - 1)]);
  }
});

test('a later install that asks for more viewports gets a warning', () => {
  const { gl, ext } = installed({ maxViewports: 20 });
  assert.equal(install(gl), ext);
  assert.isEmpty(warnings);
  assert.equal(install(gl, MOST), ext);
  assert.match(warnings.join(), /maxViewports stays 20/);
  assert.equal(gl.getParameter(ext.MAX_VIEWPORTS), 20);
});
