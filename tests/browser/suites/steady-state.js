// Steady frames make no query, and no call that changes nothing.
import { assert } from 'chai';
import { ONE_DRAW, spied, test, testStrategies } from '../page/harness.js';
import { PLAIN, TINT_BY_INDEX, useProgram } from '../page/programs.js';
import { cover, grid, seeded, setViews, times, upload, variedGrid } from '../page/scenes.js';

const ALL = times(16, (index) => index);
const READS_INDEX = { vertex: `tint = ${TINT_BY_INDEX};` };
const QUERY = /^(get|is|check|read|finish|clientWait)/;

/** Which piece of state a call sets, and to what. `bound` has the current program and vertex array. */
function effectOf([name, ...args], bound) {
  if (name === 'enable' || name === 'disable') return [bound.context, args[0], name];
  if (name === 'vertexAttribDivisor') return [bound.vertexArray, args[0], args[1]];
  if (name.startsWith('uniform')) return [args[0], 'value', args.slice(1).join()];
  if (['viewport', 'scissor', 'depthRange'].includes(name)) return [bound.context, name, args.join()];
  if (name === 'useProgram' || name === 'bindVertexArray') return [bound.context, name, args[0]];
  assert.match(name, /^(draw|clear$)/, 'a call that a steady frame has no use for');
}

/** The calls from `start` on that set what was set already, or what is set again before anything is drawn. */
function redundantCalls(calls, start) {
  const [state, bound, found] = [new Map(), { context: {}, vertexArray: null }, []];
  let drawn = 0;
  for (const [position, call] of calls.entries()) {
    if (call[0] === 'bindVertexArray') bound.vertexArray = call[1];
    const effect = effectOf(call, bound);
    if (!effect) {
      drawn++;
      continue;
    }
    const [owner, key, value] = effect;
    const held = state.get(owner) ?? state.set(owner, new Map()).get(owner);
    const last = held.get(key);
    if (position >= start && last && (last.value === value || last.drawn === drawn)) found.push(call.join());
    held.set(key, { value, drawn });
  }
  return found;
}

/** Runs `frame` until it is steady, checks one more, and gives the names of its calls. */
function assertSteady({ realCalls }, frame) {
  frame();
  const first = realCalls.length;
  frame();
  const last = realCalls.length;
  frame();
  const names = realCalls.slice(last).map(([name]) => name);
  assert.isEmpty(names.filter((name) => QUERY.test(name)));
  assert.deepEqual(redundantCalls(realCalls.slice(first), last - first), []);
  return names;
}

/** Two vertex arrays, of which the second has an instanced attribute. */
function vertexArrays(gl) {
  return [0, 1].map((divisor) => {
    const array = gl.createVertexArray();
    gl.bindVertexArray(array);
    upload(gl, [cover(3)]);
    gl.vertexAttribDivisor(1, divisor);
    return array;
  });
}

test('the check finds calls that change nothing', () => {
  const calls = [
    ['scissor', 1],
    ['drawArrays'],
    ['scissor', 1],
    ['enable', 7],
    ['disable', 7],
    ['drawArrays'],
    ['scissor', 2],
  ];
  assert.deepEqual(redundantCalls(calls, 0), ['scissor,1', 'disable,7']);
});

for (const [route, [parts, listed]] of Object.entries({
  'by index': [undefined, null],
  'by broadcast': [READS_INDEX, ALL],
  'by broadcast of a plain program': [PLAIN, ALL],
})) {
  for (const [layout, views] of Object.entries({ 'a grid': grid(), 'varied views': variedGrid(seeded(3)) })) {
    testStrategies(
      `a steady frame ${route}, in ${layout}, adds nothing needless`,
      (context) => {
        const { gl, ext, strategy } = context;
        const [programs, arrays] = [times(2, () => useProgram(gl, parts)), vertexArrays(gl)];
        const names = assertSteady(context, () => {
          setViews(context, views);
          ext.broadcast(listed);
          for (const program of programs) {
            gl.useProgram(program);
            for (const array of arrays) {
              gl.bindVertexArray(array);
              times(2, () => gl.drawArrays(gl.TRIANGLES, 0, 3));
            }
          }
          ext.broadcast(null);
        });
        const draws = names.filter((name) => name.startsWith('draw')).length;
        assert.equal(draws, strategy === ONE_DRAW ? 8 : 8 * 16);
        if (strategy === ONE_DRAW) assert.lengthOf(names, draws + 2 + 4, names.join());
      },
      { spy: true },
    );
  }
}

for (const mode of ['POINTS', 'LINES']) {
  testStrategies(
    `steady ${mode} make no query`,
    (context) => {
      const { gl } = context;
      useProgram(gl, { vertex: 'gl_ViewportIndex = int(viewport); gl_PointSize = 2.0;' });
      upload(gl, [cover(3)]);
      setViews(context, grid());
      assert.include(
        assertSteady(context, () => gl.drawArrays(gl[mode], 0, 2)),
        'drawArrays',
      );
    },
    { spy: true },
  );
}

test('a camera that moves in each frame costs one upload, which all programs share', () => {
  const context = spied({ strategy: ONE_DRAW });
  const { gl, ext } = context;
  const programs = times(2, () => useProgram(gl, PLAIN));
  upload(gl, [cover(3)]);
  setViews(context, grid());
  ext.broadcast(ALL);
  const frame = (scale) => {
    const matrix = times(16, (at) => (at % 5 ? 0 : scale));
    ext.viewportTransformArrayv(2, 1, matrix);
    for (const program of [...programs, ...programs]) {
      gl.useProgram(program);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
    }
  };
  [2, 3].forEach(frame);
  context.realCalls.length = 0;
  frame(4);
  const added = context.realCalls.filter(([name]) => !/^(useProgram|draw)/.test(name));
  assert.deepEqual(
    added.map(([name]) => name),
    ['getParameter', 'bindBuffer', 'bufferSubData', 'bindBuffer'],
  );
  // Browsers know a buffer's binding without asking the driver.
  assert.equal(added[0][1], gl.UNIFORM_BUFFER_BINDING);
});

test('an application that does not use the extension gets its own calls and no others', () => {
  const context = spied();
  const { gl } = context;
  const [programs, arrays] = [times(2, () => useProgram(gl, PLAIN)), vertexArrays(gl)];
  const script = [0, 1].flatMap((index) => [
    ['viewport', 20 * index, 0, 20, 20],
    ['scissor', 20 * index, 0, 10, 10],
    [index ? 'enable' : 'disable', gl.SCISSOR_TEST],
    ['clear', gl.DEPTH_BUFFER_BIT],
    ['useProgram', programs[index]],
    ['bindVertexArray', arrays[index]],
    ['drawArrays', gl.TRIANGLES, 0, 3],
  ]);
  const names = assertSteady(context, () => script.forEach(([name, ...args]) => gl[name](...args)));
  assert.deepEqual(
    names,
    script.map(([name]) => name),
  );
});
