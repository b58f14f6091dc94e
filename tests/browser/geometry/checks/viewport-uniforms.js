// Viewport uniforms in desktop shaders.
import { assert } from 'chai';
import { WIDTH, test, warnings } from '../../page/harness.js';
import { assertPicture } from '../../page/pixels.js';
import { buffer, use } from '../objects.js';
import { CORNERS, FRAGMENT, TINTS, assertDrawsStripes, geometryOf, setStage, withGeometry } from '../stripes.js';

const OWN = [1, 0, 1, 1];
const tinted = (geometry) => geometry.replace('uniform vec4 tints[4];', '').replace('tints[gl_InvocationID]', 'tint');

/** Each stage gives one channel. GLSL ES reserves the name `filter`, and `distance` is also a function's. */
const stagesOf = (geometry) => ({
  vertex: `layout(location = 0) in vec2 position; uniform vec4 filter = vec4(${OWN}); out float red;
    void main() { gl_Position = vec4(position, 0, 1); red = filter.r; }`,
  geometry: tinted(geometry)
    .replace('void main', 'in float red[]; uniform Light { vec4 tint; } lights[1]; void main')
    .replace('colour = tint', 'colour = vec4(red[0], lights[0].tint.g, 0, distance(0.0, 1.0))'),
  fragment: FRAGMENT.replace(
    'void main() { result = colour;',
    `uniform vec4 distance = vec4(${OWN}); $& result.b = distance.b;`,
  ),
});

function setUp(strategy, geometry) {
  const context = withGeometry({ strategy });
  const { gl, ext } = context;
  for (const name of ['filter', 'tint', 'distance']) {
    ext.declareViewportUniform(name, gl.FLOAT_VEC4);
    ext.viewportUniformArrayv(name, 0, 4, TINTS.flat());
  }
  setStage(context);
  gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, buffer(gl, Float32Array.from(OWN), gl.UNIFORM_BUFFER));
  use(gl, stagesOf(geometry));
  return context;
}

for (const [kind, corner] of Object.entries(CORNERS)) {
  for (const strategy of ['auto', 'replay']) {
    test(`all three stages read each viewport's uniforms during a broadcast (${kind}, ${strategy})`, () => {
      const { gl, ext } = setUp(strategy, geometryOf(corner, '', 1));
      ext.broadcast([0, 1, 2, 3]);
      assertDrawsStripes(gl);
      ext.broadcast(null);
      assertDrawsStripes(gl, [OWN]);
      assert.deepEqual(warnings, []);
    });

    test(`a geometry shader's own copies read the application's values (${kind}, ${strategy})`, () => {
      const { gl } = setUp(strategy, geometryOf(corner));
      assertDrawsStripes(gl, [OWN, OWN, OWN, OWN]);
      assert.deepEqual(warnings, []);
    });
  }
}

test('a desktop program without a geometry shader reads viewport uniforms', () => {
  const context = withGeometry();
  const { gl, ext } = context;
  ext.declareViewportUniform('tint', gl.FLOAT_VEC4);
  ext.viewportUniformArrayv('tint', 0, 4, TINTS.flat());
  setStage(context);
  use(gl, {
    vertex: 'layout(location = 0) in vec2 position; void main() { gl_Position = vec4(position * 2, 0, 1); }',
    fragment: 'uniform vec4 tint; vec4 early = tint; out vec4 result; void main() { result = early; }',
  });
  ext.broadcast([0, 1, 2, 3]);
  gl.drawArrays(gl.TRIANGLES, 0, 6);
  assertPicture(gl, (x) => TINTS[Math.floor((4 * x) / WIDTH)]);
});
