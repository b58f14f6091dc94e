// What compile and link logs say.
import { assert } from 'chai';
import { test } from '../../page/harness.js';
import { tryLink } from '../objects.js';
import { BEYOND_WEBGL, MISMATCHES, MISTAKES, SOUND, TESSELLATION } from '../refused.js';
import { STAGES, TINTS, assertDrawsStripes, setStage, useStripes, withGeometry } from '../stripes.js';

const OUR_NAMES = /_wva_/;

function assertNamed(log, line, words) {
  const entries = log.split('\n').filter((entry) => entry.startsWith(`ERROR: 0:${line}: `));
  assert.match(entries.join('\n'), words, `line ${line} in: ${log}`);
  assert.notMatch(log, OUR_NAMES);
}

/** Tries all of `cases` on one context, and fails with each one that went wrong. */
function testAll(title, cases, check) {
  test(title, () => {
    const { gl } = withGeometry();
    const sound = tryLink(gl, SOUND);
    assert.isTrue(sound.linked, sound.log);
    const failures = Object.entries(cases).flatMap(([name, [stages, ...expected]]) => {
      try {
        const result = tryLink(gl, { ...SOUND, ...stages });
        assert.isFalse(result.linked, 'it links');
        check(result, ...expected);
        return [];
      } catch (error) {
        return `${name}: ${error.message}`;
      }
    });
    assert.isEmpty(failures, failures.join('\n'));
  });
}

testAll("a mistake fails the compile, with the user's line and names", MISTAKES, ({ compiled, log }, line, words) => {
  assert.isFalse(compiled, 'it compiles');
  assertNamed(log, line, words);
});

testAll('what WebGL cannot do is named with its line', { ...BEYOND_WEBGL, TESSELLATION }, ({ log }, line, words) =>
  assertNamed(log, line, words),
);

testAll('stages that do not fit together fail the link, which says why', MISMATCHES, ({ compiled, log }, words) => {
  assert.isTrue(compiled, log);
  assert.match(log, words);
  assert.notMatch(log, OUR_NAMES);
});

test("capturing a geometry shader's output fails the link, which says why", () => {
  const { gl } = withGeometry();
  for (const name of ['colour', 'gl_Position']) {
    const { linked, log } = tryLink(gl, STAGES, (program) =>
      gl.transformFeedbackVaryings(program, [name], gl.INTERLEAVED_ATTRIBS),
    );
    assert.isFalse(linked);
    assert.match(log, /transform feedback|captur/i);
  }
});

test('the stages of tessellation do not compile, and say why', () => {
  const { gl } = withGeometry();
  const [TESS_EVALUATION_SHADER, TESS_CONTROL_SHADER] = [0x8e87, 0x8e88];
  for (const type of [TESS_EVALUATION_SHADER, TESS_CONTROL_SHADER]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, '#version 410\nvoid main() {}');
    gl.compileShader(shader);
    assert.isFalse(gl.getShaderParameter(shader, gl.COMPILE_STATUS));
    assert.match(gl.getShaderInfoLog(shader), /^ERROR: 0:1: tessellation/);
  }
});

test('a mended shader loses its log, and its program links and draws', () => {
  const context = withGeometry();
  const { gl } = context;
  setStage(context);
  const { program, shaders, at } = useStripes(context);
  const source = gl.getShaderSource(shaders.geometry);
  const build = (text) => {
    gl.shaderSource(shaders.geometry, text);
    gl.compileShader(shaders.geometry);
    gl.linkProgram(program);
    const logs = [gl.getShaderInfoLog(shaders.geometry), gl.getProgramInfoLog(program)];
    return [gl.getProgramParameter(program, gl.LINK_STATUS), ...logs.map(Boolean)];
  };
  assert.deepEqual(build(`${source} }`), [false, true, true]);
  assert.deepEqual(build(source), [true, false, false]);
  gl.useProgram(program);
  gl.uniform4fv(at('tints'), TINTS.flat());
  assertDrawsStripes(gl);
});
