// Views and shapes, and the calls that send them to a context.
//
// A view is `{ area, scissor?, depth? }`. A shape is `{ corners, colour, viewport }`, its corners in clip space.

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Returns a seeded `random(low, high)`. */
export function seeded(seed) {
  let state = seed * 7919;
  return (low, high) => {
    state = (state * 48271) % 0x7fffffff;
    return low + (state / 0x7fffffff) * (high - low);
  };
}

export const colourOf = (index) => [
  ((index % 4) + 1) / 4,
  (((index >> 2) % 4) + 1) / 4,
  (((index >> 4) % 4) + 1) / 4,
  1,
];

/** Sixteen separate views in whole pixels. `change` gives each one's own properties. */
export const grid = (change = () => ({})) =>
  times(16, (index) => {
    const area = [(index % 4) * 32 + 8, (index >> 2) * 24 + 4, 16, 16];
    return { area, ...change(area, index) };
  });

/** Sixteen views with fractions, depth ranges in both directions and some scissors. */
export const variedGrid = (random) =>
  grid(([x, y], index) => ({
    area: [x + 0.25, y - 0.25, 15.5 + (index % 3), 17.125],
    depth: [random(0, 1), random(0, 1)],
    scissor: index % 2 ? undefined : [x + Math.floor(random(-3, 6)), y + Math.floor(random(-3, 6)), 12, 11],
  }));

/** Up to 128 separate views, with fractions. */
export const quilt = (count) =>
  times(count, (index) => ({ area: [(index % 16) * 8 + 0.25, (index >> 4) * 12 + 0.75, 7, 10.5] }));

/** What a broadcast to `indices` makes of `shapes`. */
export const copied = (shapes, indices) =>
  shapes.flatMap((shape) => indices.map((viewport) => ({ ...shape, viewport })));

/** A triangle that reaches well past every edge of its viewport. */
export const cover = (viewport, z = 0) => ({
  corners: [
    [-3, -3, z, 1],
    [9, -3, z, 1],
    [-3, 9, z, 1],
  ],
  colour: colourOf(viewport & 63),
  viewport,
});
export const covers = (z = 0) => times(16, (index) => cover(index, z));

/** Covers its viewport at depths that rounding shows in. */
export const SLOPE = {
  ...cover(3),
  corners: [
    [-3, -3, -0.7, 1],
    [18, -6, 1.3, 2],
    [-3, 9, 0.2, 1],
  ],
};

/**
 * Two triangles with upright edges. In a view of `grid`, eighths are whole pixels.
 * z runs from `z[0]` on the left to `z[1]` on the right.
 */
export function slab([left, bottom, right, top], z, colour, w = 1) {
  const [a, b, c, d] = [
    [left, bottom, z[0], 1],
    [right, bottom, z[1], 1],
    [right, top, z[1], 1],
    [left, top, z[0], 1],
  ].map((corner) => corner.map((value) => value * w));
  return [
    [a, b, c],
    [a, c, d],
  ].map((corners) => ({ corners, colour, viewport: 0 }));
}

export function setViews({ gl, ext }, views) {
  views.forEach(({ area, scissor, depth = [0, 1] }, index) => {
    ext.viewportIndexedfv(index, area);
    ext.depthRangeIndexed(index, ...depth);
    if (scissor) ext.scissorIndexedv(index, scissor);
    ext[scissor ? 'enablei' : 'disablei'](gl.SCISSOR_TEST, index);
  });
}

/** Fills the attributes of `sources`, and returns the number of vertices. */
export function upload(gl, shapes) {
  const values = shapes.flatMap(({ corners, colour, viewport }) =>
    corners.flatMap((corner) => [...corner, ...colour, viewport]),
  );
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(values), gl.STATIC_DRAW);
  [4, 4, 1].forEach((size, location) => {
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, size, gl.FLOAT, false, 36, 16 * location);
  });
  return values.length / 9;
}

export function draw(gl, shapes, mode = gl.TRIANGLES) {
  gl.drawArrays(mode, 0, upload(gl, shapes));
}

export function clearAll(gl) {
  gl.disable(gl.SCISSOR_TEST);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
}

export function bindFramebuffer(gl, width, height) {
  const [framebuffer, storage] = [gl.createFramebuffer(), gl.createRenderbuffer()];
  gl.bindRenderbuffer(gl.RENDERBUFFER, storage);
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.RGBA8, width, height);
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, storage);
  return framebuffer;
}
