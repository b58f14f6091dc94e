// Holds a broadcast with viewport uniforms to a loop that sets each view's values as the application's own.
import { assert } from 'chai';
import { bareContext, warnings } from './harness.js';
import { assertPicture, readPicture } from './pixels.js';
import { clearAll, draw, grid, setViews, slab, times } from './scenes.js';

const GL = WebGL2RenderingContext;
/** Each type's enum, columns and rows, and the infix of its setter. */
export const TYPES = Object.fromEntries([
  ['float', [GL.FLOAT, 1, 1, '1']],
  ...[2, 3, 4].flatMap((columns) => [
    [`vec${columns}`, [GL[`FLOAT_VEC${columns}`], 1, columns, columns]],
    ...[2, 3, 4].map((rows) => {
      const size = rows === columns ? rows : `${columns}x${rows}`;
      return [`mat${size}`, [GL[`FLOAT_MAT${size}`], columns, rows, `Matrix${size}`]];
    }),
  ]),
]);
const typeOf = (glEnum) => Object.values(TYPES).find(([each]) => each === glEnum);

export const CAMERA = { camera: 'mat4', eye: 'vec3' };
/** The view whose values the application gives its own uniforms. */
export const OWN = 500;
export const LISTED = [0, 2, 5, 6, 11, 15];
/** Its edges lie between pixels in every view, and it crosses the top of most. */
export const SLAB = slab([-0.75, -0.5, 0.625, 1.25], [0, 0], [1, 1, 1, 1]);

/** A `camera` stretches and shifts by whole pixels. All other numbers lie between 0.1 and 0.9. */
function valueOf(name, [, columns, rows], view) {
  const shift = ((view % 7) - 3) / 8;
  if (name === 'camera' && columns === 4) return [1 + (view % 2), 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, shift, -shift, 0, 1];
  return times(columns * rows, (at) => 0.1 + (0.8 * ((view * 7 + at * 5 + name.charCodeAt(0)) % 23)) / 22);
}

export function declareAll(ext, declared = CAMERA) {
  for (const [name, type] of Object.entries(declared)) ext.declareViewportUniform(name, TYPES[type][0]);
}

/** Viewport `n` gets the values of view `n + shift`. */
export function setValues(ext, count, declared = CAMERA, shift = 0) {
  for (const [name, type] of Object.entries(declared)) {
    const values = times(count, (view) => valueOf(name, TYPES[type], view + shift));
    ext.viewportUniformArrayv(name, 0, count, [9, ...values.flat()], 1);
  }
}

/**
 * Sets all float uniforms of the current program. The browser's reflection says which are the `declared` ones: those
 * get the values of `view`, and the others those of `OWN`.
 */
export function setOwn(gl, view, declared = CAMERA) {
  const program = gl.getParameter(gl.CURRENT_PROGRAM);
  const blocks = times(gl.getProgramParameter(program, gl.ACTIVE_UNIFORM_BLOCKS), (index) => ({
    name: gl.getActiveUniformBlockName(program, index).replace(/\[.*/, ''),
    floats: new Float32Array(gl.getActiveUniformBlockParameter(program, index, gl.UNIFORM_BLOCK_DATA_SIZE) / 4),
  }));
  times(gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS), (index) => {
    const { name: path, type: glEnum } = gl.getActiveUniform(program, index);
    const ask = (pname) => gl.getActiveUniforms(program, [index], pname)[0];
    const [type, block] = [typeOf(glEnum), blocks[ask(gl.UNIFORM_BLOCK_INDEX)]];
    if (!type || path.startsWith('gl_')) return;
    const name = block ? path.replace(`${block.name}.`, '') : path;
    const value = valueOf(name, type, TYPES[declared[name]] === type ? view : OWN);
    const [, columns, rows, infix] = type;
    if (!block)
      return gl[`uniform${infix}fv`](gl.getUniformLocation(program, path), ...(columns > 1 ? [false] : []), value);
    const [offset, stride] = [ask(gl.UNIFORM_OFFSET) / 4, ask(gl.UNIFORM_MATRIX_STRIDE) / 4];
    const [columnStep, rowStep] = ask(gl.UNIFORM_IS_ROW_MAJOR) ? [1, stride] : [stride, 1];
    for (const { floats } of blocks.filter((each) => each.name === block.name))
      value.forEach(
        (number, at) => (floats[offset + Math.floor(at / rows) * columnStep + (at % rows) * rowStep] = number),
      );
  });
  blocks.forEach(({ floats }, index) => {
    gl.uniformBlockBinding(program, index, index);
    gl.bindBufferBase(gl.UNIFORM_BUFFER, index, gl.createBuffer());
    gl.bufferData(gl.UNIFORM_BUFFER, floats, gl.STATIC_DRAW);
  });
}

const drawSlab = (gl) => draw(gl, SLAB);
/** Lies between the views of `grid`, in the corner that no test lists. */
const ASIDE = [104, 4, 16, 16];

/** The picture of a loop over `listed`, and of one more draw with the application's own values. */
export function loopPicture(use, { views = grid(), listed = LISTED, declared, shift = 0, call = drawSlab } = {}) {
  const bare = bareContext();
  use(bare);
  for (const [area, view] of [...listed.map((index) => [views[index].area, index + shift]), [ASIDE, OWN]]) {
    bare.viewport(...area);
    setOwn(bare, view, declared);
    call(bare);
  }
  return readPicture(bare);
}

/** Draws the same with the current program, whose own values must be set. */
export function broadcastSlab(context, { views = grid(), listed = LISTED, call = drawSlab } = {}) {
  const { gl, ext } = context;
  clearAll(gl);
  setViews(context, views);
  ext.broadcast(listed);
  call(gl);
  ext.broadcast(null);
  gl.viewport(...ASIDE);
  call(gl);
}

/** `use(gl)` makes a program current. `useBare` does so for the loop, if that needs other shaders. */
export function assertOwnValues(context, use, { useBare = use, ...options } = {}) {
  const { gl, ext } = context;
  declareAll(ext, options.declared);
  use(gl);
  setValues(ext, options.views?.length ?? 16, options.declared);
  setOwn(gl, OWN);
  broadcastSlab(context, options);
  assertPicture(gl, loopPicture(useBare, options));
  assert.deepEqual(warnings, []);
}
