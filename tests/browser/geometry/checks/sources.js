// What of the language has no picture on Mesa to compare with.
import { assert } from 'chai';
import NESTINGS from '../../../native/geometry/nestings.txt';
import { test, withExtension } from '../../page/harness.js';
import { compile, times, tryLink, use } from '../objects.js';
import {
  CORNERS,
  FRAGMENT,
  PLAIN,
  TINTS,
  VERTEX,
  assertBlank,
  assertDrawsStripes,
  assertStripes,
  geometryOf,
  setStage,
  stagesWith,
  testKinds,
  useStripes,
  withGeometry,
} from '../stripes.js';

/** The input that no stage writes ends the link after all of the translator's work, and before the driver's. */
const HEAD = `layout(points) in; layout(points, max_vertices = 8) out;
  in float absent[]; float unused() { return absent[0]; }\n`;

function nested(kind, depth) {
  const repeated = (part) => times(depth, (at) => part.replaceAll('@', at).replaceAll('$', at + 1)).join('');
  const parts = kind.split('|').map((part, at) => (at % 2 ? repeated(part) : part));
  return HEAD + parts.join('').replaceAll('\\n', '\n');
}

test('the deepest nesting of each kind fits the stack', () => {
  const context = withGeometry();
  const { gl } = context;
  for (const kind of NESTINGS.split('\n').filter((line) => line.includes('|'))) {
    const isRefused = (depth) =>
      /nested too deeply/.test(gl.getShaderInfoLog(compile(gl, 'geometry', `${nested(kind, depth)}\n)`)));
    let deepest = 0;
    for (let step = 256; step >= 1; step /= 2) if (!isRefused(deepest + step)) deepest += step;
    assert.isTrue(deepest >= 124 && deepest <= 256, `${deepest} levels of ${kind}`);
    const { compiled, log } = tryLink(gl, { ...PLAIN, geometry: nested(kind, deepest) });
    // The browser's own limits may be lower.
    assert.match(log, compiled ? /absent/ : /complex|deep|nest|memory exhausted/i, kind);
  }
  setStage(context);
  useStripes(context);
  assertDrawsStripes(gl);
});

testKinds('a shader may require an older extension for geometry shaders', (context) => {
  useStripes(context, stagesWith(`#extension GL_EXT_geometry_shader4 : require\n${geometryOf(context.corner)}`));
  assertDrawsStripes(context.gl);
});

withExtension('WEBGL_multi_draw', (name) => {
  test('gl_DrawID needs no directive', () => {
    const context = withGeometry();
    const { gl } = context;
    const multi = gl.getExtension(name);
    setStage(context);
    use(gl, { ...PLAIN, vertex: VERTEX.replace('gl_Position', 'gl_ViewportIndex = gl_DrawID; gl_Position') });
    multi.multiDrawArraysWEBGL(gl.TRIANGLES, [0, 0], 0, [6, 6], 0, 2);
    assertStripes(gl, [TINTS[0], TINTS[0]]);
  });
});

const HANDING_ON = {
  'as a whole': 'gl_ClipDistance = gl_in[CORNER].gl_ClipDistance;',
  'by their length': `
    for (int at = 0; at < gl_in[0].gl_ClipDistance.length(); at++)
      gl_ClipDistance[at] = gl_in[CORNER].gl_ClipDistance[at];`,
};

if (globalThis.CLIP_DISTANCES === 'used') {
  for (const [how, statement] of Object.entries(HANDING_ON)) {
    test(`redeclared clip distances are handed on ${how}`, () => {
      const context = withGeometry();
      const { gl } = context;
      gl.enable(gl.getExtension('WEBGL_clip_cull_distance').CLIP_DISTANCE0_WEBGL + 1);
      setStage(context);
      const block = 'gl_PerVertex { vec4 gl_Position; float gl_ClipDistance[2]; }';
      const writes = 'gl_ClipDistance = float[](1, distance); gl_Position';
      for (const corner of Object.values(CORNERS)) {
        const select = `gl_ViewportIndex = gl_InvocationID; ${statement.replace('CORNER', corner)}`;
        const { at } = useStripes(context, {
          vertex: `out ${block}; uniform float distance = 1; ${VERTEX.replace('gl_Position', writes)}`,
          geometry: `in ${block} gl_in[]; out ${block}; ${geometryOf(corner, select)}`,
          fragment: FRAGMENT,
        });
        assertDrawsStripes(gl);
        gl.uniform1f(at('distance'), -1);
        gl.clear(gl.COLOR_BUFFER_BIT);
        gl.drawArrays(gl.TRIANGLES, 0, 6);
        assertBlank(gl);
      }
    });
  }
}
