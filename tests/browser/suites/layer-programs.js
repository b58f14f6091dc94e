// Programs that were not written for layers, or lack the room for them, draw to a layered framebuffer.
import { assert } from 'chai';
import { ONE_DRAW, installed, spied, test, testBroadcast, warnings } from '../page/harness.js';
import {
  ALL,
  BLANK,
  BY_INDEX,
  BY_LAYER,
  COORDINATES,
  COUNT,
  assertLayers,
  broadcastCover,
  coordinates,
  drawToEachLayer,
  ofIndex,
  start,
} from '../page/layer-target.js';
import {
  PLAIN,
  compile,
  crowded,
  linkAndUse,
  sources,
  useEs100,
  useProgram,
  useSources,
  withAllBlocks,
} from '../page/programs.js';
import { colourOf, cover, draw } from '../page/scenes.js';

const READS_COORDINATES = { ...PLAIN, fragment: COORDINATES };
const ES_100 = [
  'attribute vec4 position; void main() { gl_Position = position; }',
  'void main() { gl_FragColor = vec4(gl_FragCoord.xy / 32.0, 0, 1); }',
];
/** For each program: how it comes about, the options of `installed`, and whether it gets a single pass. */
const UNCHANGED = {
  'an unchanged shader': [({ gl }) => useProgram(gl, READS_COORDINATES), {}, true],
  'a shader that has been broadcast before': [
    (context) => {
      useProgram(context.gl, READS_COORDINATES);
      broadcastCover(context, [0, 1]);
      context.gl.clear(context.gl.COLOR_BUFFER_BIT);
    },
    {},
    true,
  ],
  'a shader in GLSL ES 1.00': [({ gl }) => useEs100(gl, ES_100), {}, false],
  'a program from before install': [() => {}, { beforeInstall: (gl) => useProgram(gl, READS_COORDINATES) }, false],
  'a program without room': [({ gl }) => useSources(gl, crowded(READS_COORDINATES, 2)), {}, false],
  'a program that cannot be linked again': [
    ({ gl, ext }) => {
      ext.broadcast([]);
      gl.bindAttribLocation(useProgram(gl, READS_COORDINATES), 5, 'colour');
    },
    {},
    false,
  ],
};
for (const [title, [arrange, options, isSinglePass]] of Object.entries(UNCHANGED)) {
  test(`${title} reads the gl_FragCoord of each layer, between draws of another program`, () => {
    const context = spied({ strategy: ONE_DRAW, ...options });
    const { gl, ext } = context;
    arrange(context);
    const [program, target] = [gl.getParameter(gl.CURRENT_PROGRAM), start(context)];
    const other = useProgram(gl, BY_INDEX);
    broadcastCover(context);
    gl.useProgram(program);
    broadcastCover(context, [1, 2, 3]);
    ext.resetStatistics();
    broadcastCover(context, [1, 2, 3]);
    assert.equal(ext.getStatistics().realDraws, isSinglePass ? 1 : 3);
    gl.useProgram(other);
    broadcastCover(context, [2]);
    assertLayers(context, target, (layer, x, y) =>
      layer === 2 || layer === 4 ? coordinates(layer, x, y) : ofIndex(5 - layer),
    );
  });
}

testBroadcast('uniforms and their locations outlast the link for layers', (context) => {
  const { gl, ext } = context;
  ext.broadcast([]);
  const program = useProgram(gl, {
    ...READS_COORDINATES,
    outputs: 'uniform vec2 more[2]; out vec4 result;',
    fragment: `${COORDINATES} result.ba = more[0] + more[1];`,
  });
  const [first, second] = [0, 1].map((index) => gl.getUniformLocation(program, `more[${index}]`));
  gl.uniform2f(first, 0.5, 0);
  const target = start(context);
  broadcastCover(context);
  gl.uniform2f(second, 0, 1);
  broadcastCover(context);
  assertLayers(context, target, (layer, x, y) => [...coordinates(layer, x, y).slice(0, 2), 0.5, 1]);
});

testBroadcast('a fragment shader reads viewport uniforms and gl_FragCoord on layers', (context) => {
  const { gl, ext } = context;
  ext.declareViewportUniform('blue', gl.FLOAT);
  ext.viewportUniformArrayv(
    'blue',
    0,
    COUNT,
    ALL.map((index) => index / 8),
  );
  useProgram(gl, {
    ...PLAIN,
    outputs: 'uniform float blue; out vec4 result;',
    fragment: `${COORDINATES} result.b = blue;`,
  });
  const target = start(context);
  broadcastCover(context);
  assertLayers(context, target, (layer, x, y) => coordinates(layer, x, y).with(2, (5 - layer) / 8));
});

test('a fragment shader from before install reads the gl_FragCoord of the layer that a later vertex shader writes', () => {
  const beforeInstall = (gl) => compile(gl, gl.FRAGMENT_SHADER, sources(READS_COORDINATES)[1]);
  const context = installed({ beforeInstall });
  const [{ gl, earlier }, target] = [context, start(context)];
  const program = gl.createProgram();
  for (const shader of [compile(gl, gl.VERTEX_SHADER, sources(BY_LAYER)[0]), earlier]) gl.attachShader(program, shader);
  linkAndUse(gl, program);
  drawToEachLayer(context);
  assertLayers(context, target, coordinates);
});

test('a program that has room for its transforms or its layer keeps the transforms', () => {
  const context = installed({ strategy: 'replay' });
  const [{ gl, ext }, target] = [context, start(context)];
  useSources(gl, withAllBlocks(gl, crowded(READS_COORDINATES, 7)));
  ext.viewportTransformArrayv(2, 1, [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 3.5, 0, 1]);
  broadcastCover(context, [2]);
  assertLayers(context, target, (layer, x, y) => (layer === 3 && y >= 12 ? coordinates(layer, x, y) : BLANK));
});

test('a program without room for its layer still links, and warns on a layered framebuffer', () => {
  const context = installed();
  useSources(context.gl, crowded(BY_LAYER, 2));
  const target = start(context);
  draw(context.gl, [cover(2)]);
  assert.match(warnings.join(), /gl_Layer has no effect in the current program/);
  assertLayers(context, target, (layer) => (layer === 5 ? colourOf(2) : BLANK));
});
