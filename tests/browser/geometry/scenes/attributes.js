// Every format in which an attribute may be stored.
import { bands, useChart } from '../charts.js';
import { attribute, buffer, times } from '../objects.js';
import { scene } from '../scene.js';

const POINTS = 24;

/** The channels rise and fall at three rates, so that even the last bit of 16 shows. */
const GAUGE = `
  vec4 gauge(float value) { return vec4(abs(fract(value * vec3(0.23, 7.3, 900.1) + 0.1) * 2.0 - 1.0), 1.0); }`;
const HASH = `
  vec4 gauge(uint value) {
    uvec3 mixed = (value + 7u) * uvec3(2654435761u, 2246822519u, 3266489917u);
    return vec4(vec3(mixed >> 24u) / 255.0, 1.0);
  }`;

const useFloatGauge = (gl, declarations = 'layout(location = 0) in vec4 stored;', value = 'stored / range') => {
  const used = useChart(gl, {
    vertex: `${declarations}\nuniform float range;\nout vec4 value;\nvoid main() { value = ${value}; }`,
    geometry: `in vec4 value[];\n${GAUGE}`,
    fills: times(4, (at) => `gauge(value[0][${at}])`),
  });
  gl.uniform1f(used.at('range'), 1);
  return used;
};

const useIntegerGauge = (gl, type) =>
  useChart(gl, {
    vertex: `layout(location = 0) in ${type} stored;\nflat out ${type} value;\nvoid main() { value = stored; }`,
    geometry: `flat in ${type} value[];\n${HASH}`,
    fills: times(4, (at) => `gauge(uint(value[0][${at}]))`),
  });

/** Arbitrary bytes, which start with the extremes of each width. */
function noise(length) {
  const extremes = [0x80, 0x7f, 0xff, 0, 0, 0x80, 0xff, 0x7f, 0, 0, 0, 0x80, 0xff, 0xff, 0xff, 0xff];
  return Uint8Array.from(times(length, (at) => extremes[at] ?? Math.imul(at * at + 11, 2654435761) >>> 24));
}

const BITS = { BYTE: 8, UNSIGNED_BYTE: 8, SHORT: 16, UNSIGNED_SHORT: 16, INT: 32, UNSIGNED_INT: 32 };

function drawIn(gl, nextBand, count = POINTS) {
  nextBand();
  gl.drawArrays(gl.POINTS, 0, count);
}

scene('integers become floats, normalised or not', (gl) => {
  const [{ at }, nextBand] = [useFloatGauge(gl), bands(gl)];
  buffer(gl, noise(16 * POINTS));
  gl.enableVertexAttribArray(0);
  const packed = { INT_2_10_10_10_REV: 10, UNSIGNED_INT_2_10_10_10_REV: 10 };
  for (const [type, bits] of Object.entries({ ...BITS, ...packed })) {
    for (const normalised of [true, false]) {
      gl.uniform1f(at('range'), normalised ? 1 : 2 ** bits);
      gl.vertexAttribPointer(0, 4, gl[type], normalised, 0, 0);
      drawIn(gl, nextBand);
    }
  }
});

scene('floats and halves of each size, with missing components as 0, 0 and 1', (gl) => {
  const [{ at }, nextBand] = [useFloatGauge(gl), bands(gl)];
  gl.enableVertexAttribArray(0);
  const floats = Float32Array.from(times(4 * POINTS, (index) => Math.sin(index)));
  // Below 2, of either sign.
  const halves = new Uint16Array(noise(8 * POINTS).buffer).map((bits) => (bits & 0x8fff) | 0x3000);
  for (const [type, data] of [
    [gl.FLOAT, floats],
    [gl.HALF_FLOAT, halves],
    [gl.BYTE, noise(4 * POINTS)],
  ]) {
    buffer(gl, data);
    for (const size of [1, 2, 3, 4]) {
      gl.vertexAttribPointer(0, size, type, true, 0, 0);
      drawIn(gl, nextBand);
    }
  }
  const [subnormal, huge] = [halves.map((bits) => bits & 0x83ff), halves.map((bits) => (bits & 0x83ff) | 0x7800)];
  for (const [data, range] of [
    [subnormal, 2 ** -14],
    [huge, 2 ** 16],
  ]) {
    buffer(gl, data);
    gl.uniform1f(at('range'), range);
    gl.vertexAttribPointer(0, 4, gl.HALF_FLOAT, false, 0, 0);
    drawIn(gl, nextBand);
  }
});

for (const [type, stored] of Object.entries({
  ivec4: ['BYTE', 'SHORT', 'INT'],
  uvec4: ['UNSIGNED_BYTE', 'UNSIGNED_SHORT', 'UNSIGNED_INT'],
})) {
  scene(`an attribute of type ${type} keeps every bit, also as a constant`, (gl) => {
    const nextBand = bands(gl);
    useIntegerGauge(gl, type);
    buffer(gl, noise(16 * POINTS));
    gl.enableVertexAttribArray(0);
    for (const name of stored) {
      for (const size of [1, 2, 3, 4]) {
        gl.vertexAttribIPointer(0, size, gl[name], 0, 0);
        drawIn(gl, nextBand);
      }
    }
    gl.disableVertexAttribArray(0);
    for (const last of [2 ** 24 + 1, 5]) {
      if (type === 'ivec4') gl.vertexAttribI4i(0, -1, -(2 ** 31), 2 ** 31 - 1, last);
      else gl.vertexAttribI4ui(0, 0, 2 ** 31, 2 ** 32 - 1, last);
      drawIn(gl, nextBand);
    }
  });
}

scene('odd strides and offsets, up to the last byte of a buffer of any size', (gl) => {
  const nextBand = bands(gl);
  useFloatGauge(gl);
  gl.enableVertexAttribArray(0);
  const layouts = [
    ['UNSIGNED_BYTE', 1, 1, 1],
    ['UNSIGNED_BYTE', 3, 3, 1],
    ['UNSIGNED_BYTE', 4, 5, 3],
    ['UNSIGNED_BYTE', 4, 1, 0],
    ['BYTE', 2, 7, 2],
    ['BYTE', 4, 255, 254],
    ['SHORT', 1, 2, 2],
    ['SHORT', 3, 6, 2],
    ['UNSIGNED_SHORT', 4, 10, 4],
    ['UNSIGNED_SHORT', 2, 254, 4098],
    ['UNSIGNED_INT', 3, 20, 12],
  ];
  for (const [type, size, stride, offset] of layouts) {
    buffer(gl, noise(offset + stride * (POINTS - 1) + (size * BITS[type]) / 8));
    gl.vertexAttribPointer(0, size, gl[type], true, stride, offset);
    drawIn(gl, nextBand);
  }
  for (const length of [1, 2, 3]) {
    buffer(gl, noise(length));
    gl.vertexAttribPointer(0, 1, gl.UNSIGNED_BYTE, true, 0, 0);
    drawIn(gl, nextBand, length);
  }
});

scene('interleaved attributes of mixed types, and constants in place of some', (gl) => {
  const inputs = ['vec2 a', 'vec4 b', 'int c', 'vec3 d'];
  const { program } = useFloatGauge(
    gl,
    inputs.map((input, at) => `layout(location = ${3 * at + 1}) in ${input};`).join('\n'),
    '(vec4(a, a.yx) + b + float(c) / 256.0 + vec4(d, 0.0)) / (4.0 * range)',
  );
  const nextBand = bands(gl);
  buffer(gl, noise(20 * POINTS));
  gl.vertexAttribPointer(1, 2, gl.SHORT, true, 20, 2);
  gl.vertexAttribPointer(4, 4, gl.INT_2_10_10_10_REV, true, 20, 8);
  gl.vertexAttribIPointer(7, 1, gl.BYTE, 20, 13);
  gl.vertexAttribPointer(10, 3, gl.UNSIGNED_BYTE, true, 20, 17);
  for (const location of [1, 4, 7, 10]) gl.enableVertexAttribArray(location);
  const steps = [
    () => {},
    () => gl.disableVertexAttribArray(4),
    () => gl.vertexAttrib4f(4, 0.1, -0.2, 0.3, 0.4),
    () => [gl.disableVertexAttribArray(7), gl.vertexAttribI4i(7, -77, 0, 0, 0)],
    () => gl.vertexAttrib4f(4, 0.5, 0.6, -0.7, 0.8),
    () => gl.enableVertexAttribArray(4),
  ];
  for (const step of steps) {
    step();
    drawIn(gl, nextBand);
  }
  return [...'abcd'].map((name) => gl.getAttribLocation(program, name));
});

scene('a matrix takes a location for each column, each with a source of its own', (gl) => {
  const { program } = useFloatGauge(
    gl,
    'layout(location = 1) in mat4 model;\nlayout(location = 6) in mat2x3 small;',
    '(model * vec4(0.1, 0.2, 0.3, 0.4) + vec4(small * vec2(0.3, 0.6), 0.0)) / range',
  );
  const nextBand = bands(gl);
  const values = (count, rate) => times(count * POINTS, (index) => Math.sin(rate * index));
  buffer(gl, Float32Array.from(values(16, 1)));
  for (const column of [0, 1, 2, 3]) {
    gl.vertexAttribPointer(1 + column, 4, gl.FLOAT, false, 64, 16 * column);
    gl.enableVertexAttribArray(1 + column);
  }
  attribute(gl, 6, 3, values(3, 2));
  attribute(gl, 7, 2, values(2, 3));
  drawIn(gl, nextBand);
  gl.vertexAttribDivisor(2, 1);
  drawIn(gl, nextBand);
  gl.disableVertexAttribArray(3);
  gl.vertexAttrib4f(3, 0.9, 0.8, 0.7, 0.6);
  drawIn(gl, nextBand);
  return ['model', 'small'].map((name) => gl.getAttribLocation(program, name));
});

// Firefox on Mesa counts gl_VertexID and gl_InstanceID among its 16.
scene('14 attributes, each from a buffer of its own', (gl) => {
  const names = times(14, (at) => `part${at}`);
  const sum = (component) => names.filter((_, at) => at % 4 === component).join(' + ');
  useFloatGauge(
    gl,
    names.map((name, at) => `layout(location = ${at}) in float ${name};`).join('\n'),
    `vec4(${times(4, sum)}) / (4.0 * range)`,
  );
  names.forEach((_, at) =>
    attribute(
      gl,
      at,
      1,
      times(POINTS, (index) => Math.sin(index + 30 * at)),
    ),
  );
  gl.drawArrays(gl.POINTS, 0, POINTS);
});
