// A room with a point light, for docs/shadows.md.
import { createContext, useProgram } from '../surroundings.js';
import { countDraws, readPixels } from './measure.js';

export const EMPTY_FRAGMENT = '#version 300 es\nvoid main() {}';
const [LIGHT, RANGE, WALL] = [[1, 2, -3], 20, 5];
const FACES = [0, 1, 2, 3, 4, 5];

/** A point in the world, given along a face's axis and across it, from the light. */
function inFace(face, along, u, v) {
  const [axis, point] = [face >> 1, [...LIGHT]];
  [along * (-1) ** face, u, v].forEach((value, turn) => (point[(axis + turn) % 3] += value));
  return point;
}
const between = (one, other) => [Math.min, Math.max].flatMap((pick) => one.map((at, axis) => pick(at, other[axis])));
const cube = (centre, radius) => [-radius, radius].flatMap((by) => centre.map((at) => at + by));

const WALLS = FACES.map((face) => between(inFace(face, WALL, -WALL, -WALL), inFace(face, WALL + 0.1, WALL, WALL)));
const CASTERS = [
  // Each lies elsewhere in its face, so that a swapped or mirrored face shows.
  ...FACES.map((face) => cube(inFace(face, 2.5, 0.4 + 0.15 * face, -1.2 + 0.1 * face), 0.35)),
  // Across an edge and a corner of the cube of faces.
  cube(inFace(0, 3, -3, 0.5), 0.4),
  cube(inFace(1, 3, 3, 3), 0.4),
];
const BOXES = [...WALLS, ...CASTERS, cube(inFace(0, 2 * RANGE, 0, 0), 1)];
const STRIP = [6, 7, 4, 5, 1, 7, 3, 6, 2, 4, 0, 1, 2, 3].flatMap((corner) => [
  corner & 1,
  (corner >> 1) & 1,
  corner >> 2,
]);

function createObjects(gl, program) {
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(STRIP), gl.STATIC_DRAW);
  gl.enableVertexAttribArray(0);
  gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, 0);
  return BOXES.map((box) => ({
    box,
    draw() {
      const [x, y, z, right, top, front] = box;
      const model = [right - x, 0, 0, 0, 0, top - y, 0, 0, 0, 0, front - z, 0, x, y, z, 1];
      gl.uniformMatrix4fv(gl.getUniformLocation(program, 'model'), false, model);
      gl.drawArrays(gl.TRIANGLE_STRIP, 0, STRIP.length / 3);
    },
  }));
}

/** Runs a fragment shader over the canvas. */
function shade(gl, code, setUniforms = () => {}) {
  const vertex =
    '#version 300 es\nvoid main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }';
  const program = useProgram(gl, vertex, `#version 300 es\nprecision highp float; out vec4 result;\n${code}`);
  setUniforms((name) => gl.getUniformLocation(program, name));
  gl.disable(gl.DEPTH_TEST);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  return readPixels(gl);
}

/** GLSL that spreads a cube over 3 × 2 tiles, with a pixel for each texel and the axes of `inFace`. */
const unfold = (size) => `vec3 unfolded() {
    ivec2 tile = ivec2(gl_FragCoord) / ${size};
    int face = tile.x + 3 * tile.y;
    vec3 offset = vec3(face % 2 == 0 ? 1 : -1, 2.0 * fract(gl_FragCoord.xy / ${size}.0) - 1.0);
    return face < 2 ? offset : face < 4 ? offset.zxy : offset.yzx;
  }`;

/** Of the bound cube map, which is of no use for shadows afterwards. */
function readDepths(gl, size) {
  gl.texParameteri(gl.TEXTURE_CUBE_MAP, gl.TEXTURE_COMPARE_MODE, gl.NONE);
  for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
    gl.texParameteri(gl.TEXTURE_CUBE_MAP, filter, gl.NEAREST);
  const pixels = shade(
    gl,
    `uniform highp samplerCube depths;
    ${unfold(size)}
    void main() {
      highp int depth = int(texture(depths, unfolded()).r * 16777215.0);
      result = vec4(depth & 255, (depth >> 8) & 255, depth >> 16, 255) / 255.0;
    }`,
  );
  return Array.from(new Uint32Array(pixels.buffer), (value) => (value & 0xffffff) / 0xffffff);
}

/** The cube map as WebGL2 draws it without the package. */
function drawSixPasses(faces, size) {
  const gl = createContext(3 * size, 2 * size);
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_CUBE_MAP, texture);
  gl.texStorage2D(gl.TEXTURE_CUBE_MAP, 1, gl.DEPTH_COMPONENT24, size, size);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  const vertex = `#version 300 es
    uniform mat4 face, model; layout(location = 0) in vec4 position;
    void main() { gl_Position = face * model * position; }`;
  const program = useProgram(gl, vertex, EMPTY_FRAGMENT);
  const objects = createObjects(gl, program);
  gl.viewport(0, 0, size, size);
  gl.enable(gl.DEPTH_TEST);
  gl.enable(gl.POLYGON_OFFSET_FILL);
  gl.polygonOffset(2, 4);
  const { draws } = countDraws(() => {
    for (const face of FACES) {
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_CUBE_MAP_POSITIVE_X + face, texture, 0);
      gl.clear(gl.DEPTH_BUFFER_BIT);
      gl.uniformMatrix4fv(gl.getUniformLocation(program, 'face'), false, faces, 16 * face, 16);
      for (const object of objects) object.draw();
    }
  });
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  gl.viewport(0, 0, 3 * size, 2 * size);
  return { draws, depths: readDepths(gl, size) };
}

/** Whether the ray from the light to `point` meets a caster that has grown by `margin`. */
const isBlocked = (point, margin) =>
  CASTERS.some((box) => {
    let [enter, leave] = [0, 1];
    for (const [axis, from] of LIGHT.entries()) {
      const ends = [box[axis] - margin, box[axis + 3] + margin].map((at) => (at - from) / (point[axis] - from));
      [enter, leave] = [Math.max(enter, Math.min(...ends)), Math.min(leave, Math.max(...ends))];
    }
    return enter < leave;
  });

/** Lights the six walls by `lookUp`, and judges every pixel that is not at a shadow's edge by a ray. */
function judgeWalls({ gl, SIZE, NEAR, lookUp }) {
  const main = `void main() { result = vec4(vec3(lightAt(light + ${WALL}.0 * unfolded())), 1); }`;
  const pixels = shade(gl, [lookUp, unfold(SIZE), main].join('\n'), (locate) => {
    gl.uniform1f(locate('near'), NEAR);
    gl.uniform1f(locate('range'), RANGE);
    gl.uniform3fv(locate('light'), LIGHT);
  });
  const across = (at) => WALL * ((2 * (at + 0.5)) / SIZE - 1);
  return FACES.map((face) => {
    const counts = { lit: 0, shadowed: 0, wrong: 0 };
    // Every third pixel, which includes both edges of a tile.
    for (let y = 0; y < SIZE; y += 3)
      for (let x = 0; x < SIZE; x += 3) {
        const point = inFace(face, WALL, across(x), across(y));
        const isDark = isBlocked(point, 0.05);
        if (isDark !== isBlocked(point, -0.05)) continue;
        const value = pixels[4 * ((Math.floor(face / 3) * SIZE + y) * 3 * SIZE + (face % 3) * SIZE + x)];
        counts[value !== (isDark ? 0 : 255) ? 'wrong' : isDark ? 'shadowed' : 'lit']++;
      }
    return counts;
  });
}

export function measure(recipe) {
  const { gl, ext, depthProgram, drawShadows, faces, SIZE } = recipe;
  const objects = createObjects(gl, depthProgram);
  const drawsOf = (some) => countDraws(() => drawShadows(LIGHT, RANGE, some)).draws;
  // The first frame includes the package's probe of the driver.
  drawsOf(objects);
  const unbounded = objects.map(({ box, draw }) => ({ box, draw: () => (ext.drawBounds(null), draw()) }));
  const draws = {
    unbounded: drawsOf(unbounded),
    casters: drawsOf(objects.slice(WALLS.length)),
    all: drawsOf(objects),
  };
  const walls = judgeWalls(recipe);
  const [depths, expected] = [readDepths(gl, SIZE), drawSixPasses(faces, SIZE)];
  const differing = depths.filter((depth, at) => Math.abs(depth - expected.depths[at]) > 1e-5).length;
  const empty = expected.depths.filter((depth) => depth === 1).length;
  return { draws: { ...draws, sixPasses: expected.draws }, walls, differing, empty, texels: depths.length };
}
