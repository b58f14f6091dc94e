// While nothing has changed, the hooks leave Rust out. Whatever does change must still be seen.
import { assert } from 'chai';
import { HEIGHT, WIDTH, errorsOf, installed, test, testStrategies } from '../page/harness.js';
import { lose } from '../page/loss.js';
import { picture } from '../page/model.js';
import { assertPicture } from '../page/pixels.js';
import { PLAIN, useProgram } from '../page/programs.js';
import { clearAll, colourOf, copied, cover, covers, draw, grid, setViews, times, upload } from '../page/scenes.js';

const LISTED = [1, 6, 11];
const drawCover = (gl) => gl.drawArrays(gl.TRIANGLES, 0, 3);

/** A context whose plain program has drawn, so that the next draws pass straight through. */
function passive() {
  const context = installed();
  const program = useProgram(context.gl, PLAIN);
  draw(context.gl, [cover(0)]);
  context.gl.clear(context.gl.COLOR_BUFFER_BIT);
  return { ...context, program };
}

test('the last viewport and scissor between plain draws are those of every index', () => {
  const { gl, ext } = passive();
  for (const x of [3, 40]) {
    gl.viewport(x, 5, 20, 30);
    gl.scissor(x, 6, 7, 8);
    drawCover(gl);
  }
  gl.viewport(0, 0, -1, 1);
  gl.scissor(0, 0, 1, -1);
  assert.deepEqual(errorsOf(gl), [gl.INVALID_VALUE]);
  assert.deepEqual([...ext.getIntegeri_v(gl.VIEWPORT, 9)], [40, 5, 20, 30]);
  assert.deepEqual([...ext.getIntegeri_v(gl.SCISSOR_BOX, 9)], [40, 6, 7, 8]);
  const views = [3, 40].map((x) => ({ area: [x, 5, 20, 30] }));
  assertPicture(gl, picture(views, copied([cover(0)], [0, 1])));
});

test('a viewport between plain draws does not undo an indexed one that follows it', () => {
  const { gl, ext } = passive();
  gl.viewport(0, 0, 8, 8);
  ext.viewportIndexedf(0, 10.75, 20.25, 30, 30);
  drawCover(gl);
  assertPicture(gl, picture([{ area: [10.75, 20.25, 30, 30] }], [cover(0)]));
});

test("a plain draw leaves no scissor of ours for the application's next one", () => {
  const { gl, ext } = passive();
  gl.scissor(4, 4, 50, 50);
  ext.viewportIndexedf(0, 0.5, 0.5, 9, 9);
  drawCover(gl);
  gl.viewport(0, 0, 100, 90);
  drawCover(gl);
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.enable(gl.SCISSOR_TEST);
  drawCover(gl);
  assertPicture(gl, picture([{ area: [0, 0, 100, 90], scissor: [4, 4, 50, 50] }], [cover(0)]));
});

testStrategies('a program that last drew with other viewports is brought up to date', (context) => {
  const { gl } = context;
  const programs = times(2, () => useProgram(gl));
  const count = upload(gl, covers());
  for (const shift of [0, 3, 0]) {
    const views = grid(([x, y]) => ({ area: [x + shift, y, 16 - shift, 16] }));
    setViews(context, views);
    for (const program of [...programs, ...programs]) {
      gl.useProgram(program);
      gl.drawArrays(gl.TRIANGLES, 0, count);
    }
    for (const program of programs) {
      clearAll(gl);
      gl.useProgram(program);
      gl.drawArrays(gl.TRIANGLES, 0, count);
      assertPicture(gl, picture(views, covers()));
    }
  }
});

/** Needs the current program's own uniforms. */
function assertPlaces({ gl, ext }) {
  const area = [10.75, 20.25, 30, 30];
  clearAll(gl);
  ext.viewportIndexedfv(0, area);
  draw(gl, [cover(0)]);
  assertPicture(gl, picture([{ area }], [cover(0)]));
}

for (const drawsDeleted of [false, true]) {
  test(`a deleted program is refused, having last drawn ${drawsDeleted ? 'after' : 'before'} its deletion`, () => {
    const context = passive();
    const { gl, program } = context;
    gl.deleteProgram(program);
    if (drawsDeleted) drawCover(gl);
    useProgram(gl, PLAIN);
    drawCover(gl);
    gl.useProgram(program);
    assert.lengthOf(errorsOf(gl), 1);
    assertPlaces(context);
  });
}

test('a switch of program counts although a wrapper below throws after it', () => {
  let throws = false;
  const context = installed({
    beforeInstall(gl) {
      const use = gl.useProgram.bind(gl);
      gl.useProgram = (program) => {
        use(program);
        if (throws) throw new Error('from the wrapper');
      };
    },
  });
  const { gl } = context;
  const [first] = times(2, () => {
    const program = useProgram(gl, PLAIN);
    draw(gl, [cover(0)]);
    return program;
  });
  throws = true;
  assert.throws(() => gl.useProgram(first), 'from the wrapper');
  assertPlaces(context);
});

test('a viewport and a scissor that were set during a loss have no effect', async () => {
  const { gl } = passive();
  const restore = await lose(gl);
  gl.viewport(1, 2, 30, 40);
  gl.scissor(5, 6, 7, 8);
  await restore();
  errorsOf(gl);
  for (const pname of [gl.VIEWPORT, gl.SCISSOR_BOX])
    assert.deepEqual([...gl.getParameter(pname)], [0, 0, WIDTH, HEIGHT]);
});

test('a switch of vertex arrays under a broadcast gives each its own divisors', () => {
  const context = installed();
  const { gl, ext } = context;
  useProgram(gl, PLAIN);
  const arrays = [0, 1, 1].map((divisor, index) => {
    const array = gl.createVertexArray();
    gl.bindVertexArray(array);
    upload(gl, [cover(index), cover(9), cover(9)]);
    gl.vertexAttribDivisor(1, divisor);
    return array;
  });
  setViews(context, grid());
  for (const listed of [times(9, (index) => index), LISTED]) {
    ext.broadcast(listed);
    clearAll(gl);
    for (const [index, array] of arrays.entries()) {
      gl.bindVertexArray(array);
      drawCover(gl);
      assertPicture(gl, picture(grid(), copied([{ ...cover(0), colour: colourOf(index) }], listed)));
    }
  }
});
