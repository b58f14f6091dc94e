// The ways in which a shader may declare a viewport uniform, and the names that only look like one.
import { assert } from 'chai';
import { describeProgram } from '../page/describe.js';
import { ONE_DRAW, bareContext, installed, test, testBroadcast, warnings } from '../page/harness.js';
import { assertPicture } from '../page/pixels.js';
import { compile, useEs100, useSources } from '../page/programs.js';
import { times } from '../page/scenes.js';
import {
  OWN,
  TYPES,
  assertOwnValues,
  broadcastSlab,
  declareAll,
  loopPicture,
  setOwn,
  setValues,
} from '../page/viewport-uniforms.js';

/** Both stages get `head`. The vertex shader's red and the fragment shader's green and blue show `shown`. */
const es300 = (head, shown = 'eye', matrix = 'camera', before = '') => [
  `#version 300 es\nprecision highp float;\n${head}\nlayout(location = 0) in vec4 position;\nout float red;
  void main() { gl_Position = ${matrix} * position; ${before}\nred = (${shown}).x; }`,
  `#version 300 es\nprecision highp float;\n${head}\nin float red;\nlayout(location = 0) out vec4 result;
  void main() { ${before}\nresult = vec4(red, (${shown}).yz, 1); }`,
];
const es100 = (head, shown = 'eye') => [
  `${head}\nattribute vec4 position; varying float red; void main() { gl_Position = camera * position; red = (${shown}).x; }`,
  `precision highp float;\n${head}\nvarying float red; void main() { gl_FragColor = vec4(red, (${shown}).yz, 1); }`,
];
const use = (pair) => (gl) => (pair[0].startsWith('#version') ? useSources : useEs100)(gl, pair);

const MATRIX = 'uniform mat4 camera;';
const PLAIN = `${MATRIX} uniform vec3 eye;`;
const MEMBERS = '{ float zoom; mat4 camera; vec3 eye; float shade; }';
const RAY = 'struct Ray { vec3 eye; };';

const IN_EVERY_WAY = {
  'plain uniforms': es300(PLAIN),
  'members of a block': es300(`layout(std140) uniform Scene ${MEMBERS};`, 'eye * shade + zoom / 9.0'),
  'members of an instance': es300(`uniform Scene ${MEMBERS} scene;`, 'scene.eye * scene . shade', 'scene.camera'),
  'GLSL ES 1.00': es100(PLAIN),
  'a uniform that only the fragment shader has': [es300('', 'vec3(1)', 'mat4(1)')[0], es300(PLAIN)[1]],
  'a uniform that only the vertex shader has': [es300(PLAIN)[0], es300('', 'vec3(1)')[1]],
};
for (const [kind, pair] of Object.entries(IN_EVERY_WAY))
  testBroadcast(`each viewport has its own value for ${kind}`, (context) => assertOwnValues(context, use(pair)));

const SOURCES = {
  'a list of names': es300(
    'uniform highp vec3 first[2], eye, last;\nuniform mat4x4\ncamera\n;',
    'eye * last * first[0]',
  ),
  'a row-major member': es300('uniform Scene { layout(row_major) mat4 camera; mediump vec3 sun, eye; };', 'eye * sun'),
  'an array of instances': es300(`uniform Scene ${MEMBERS} scenes[2];`, 'scenes[1].eye', 'scenes[int(0.5)].camera'),
  'a member and a plain uniform': es300(`uniform Scene { vec3 eye; } scene; ${PLAIN}`, 'eye * scene.eye'),
  'a member within an index': es300(
    `uniform Scene ${MEMBERS} scene; const vec3 tints[2] = vec3[](vec3(1, 0, 1), vec3(0, 1, 0));`,
    'tints[int(scene.eye.x * 2.0)].xyz',
    'scene.camera',
  ),
  'a name that a continuation splits': es300(`${MATRIX} uniform vec3 e\\\nye;`, 'ey\\\ne'),
  'a parameter and a local': es300(
    `vec3 halved(vec3 eye); ${PLAIN} vec3 halved(vec3 eye) { return eye / 2.0; }`,
    'halved(vec3(0.3)) + sum',
    'camera',
    'vec3 sum = eye / 4.0; { vec3 eye = eye.zxy / 4.0; sum += eye; } for (int eye = 0; eye < 1; eye++) sum.y *= float(eye + 1); sum += eye / 4.0;',
  ),
  'fields of structs': es300(
    `${RAY} ${PLAIN} struct Late { vec3 other, eye; }; uniform Late late; uniform struct Inner { vec3 eye; } inner;`,
    'Ray(eye).eye * 0.6 + late.eye * inner.eye * 0.4',
  ),
  "a struct's field within a block": es300(
    `${RAY} uniform Scene { mat4 camera; Ray ray; } scene;`,
    'scene.ray.eye',
    'scene.camera',
  ),
  'a variable that hides the instance': es300(
    `${RAY} uniform Scene ${MEMBERS} scene; vec3 of(Ray scene); vec3 of(Ray scene) { return scene.eye; }`,
    'of(Ray(vec3(0.2))) + sum * scene.eye',
    'scene.camera',
    'vec3 sum = scene.eye; { Ray scene = Ray(vec3(0.9)); sum *= scene.eye; }',
  ),
  'a uniform of another type': es300(`${MATRIX} uniform vec4 eye;`, 'eye.xyz'),
  'an array': es300(`${MATRIX} uniform vec3 eye[1];`, 'eye[0]'),
  'an array type': es300(`${MATRIX} uniform vec3[1] other, eye;`, 'eye[0]'),
  'the branch of the right type': es300(
    `${MATRIX}\n#if 0\nuniform vec4 eye;\n#else\nuniform vec3 eye;\n#endif`,
    'eye.xyz',
  ),
  'the branch of another type': es300(
    `${MATRIX}\n#if 1\nuniform vec4 eye;\n#else\nuniform vec3 eye;\n#endif`,
    'eye.xyz',
  ),
  'a branch with a constant': es300(`${MATRIX}\n#if 1\nconst vec3 eye = vec3(0.5);\n#else\nuniform vec3 eye;\n#endif`),
  'a storage qualifier in a branch': es300(`${MATRIX}\n#if 0\nuniform\n#else\nconst\n#endif\nvec3 eye = vec3(0.5);`),
  'a branch with a macro of that name': es300(
    `${MATRIX}\n#if 0\nuniform vec3 eye;\n#else\n#define eye vec3(0.5)\n#endif`,
  ),
  'a skipped branch with a macro of that name': es300(
    `${MATRIX}\n#if 1\nuniform vec3 eye;\n#else\n#define eye vec3(0.5)\n#endif`,
  ),
  'a macro that wraps the uniform': es300(
    `${PLAIN}\n#define eye (eye.zxy)\nvec3 turned() { return eye; }\n#undef eye`,
    'turned() * eye',
  ),
  'a macro of that name before all code': es300(`#define eye 1\n#undef eye\n${PLAIN}`).map((text) =>
    text.replace('precision highp float;\n', '').replace(MATRIX, `precision highp float; ${MATRIX}`),
  ),
  'uses in macros': es300(
    `#define EYE eye\n#define FIELD(ray, eye) (ray.eye + 0.0)\n${PLAIN} struct Sun { vec3 colour; };`,
    'EYE * FIELD(Sun(vec3(0.9)), colour)',
  ),
  'macros for the qualifier and the type': es300(
    '#define UNIFORM uniform highp\n#define float3 highp vec3\n#define VIEW camera\nUNIFORM mat4 VIEW; uniform float3 eye;',
    'eye',
    'VIEW',
  ),
  'macros for an instance and its members': es300(
    `#define S scene\nuniform Scene ${MEMBERS} scene;\n#define eye scene.eye`,
    'eye',
    'S.camera',
  ),
  'a block whose braces are in branches': es300(
    '#if 1\n#define MEMBER\nuniform Scene {\n#endif\nMEMBER mat4 camera;\n#if 0\nvec4 eye;\n#else\nvec3 eye;\n#endif\n#if 1\n};\n#endif',
  ),
  'macros that stand for an instance': es300(
    `#define EYE(of) (of).eye\n#if 1\n#define S scenes[1]\n#else\n#define S other\n#endif\n#define AT(i) scenes[i]
    uniform Scene ${MEMBERS} scenes[2];\nvec3 first() { return (scenes[0]).eye; }`,
    'EYE(S) * first().zxy + AT(0).eye / 9.0',
    'S.camera',
  ),
  'a local that is named like the instance': es300(
    `uniform Scene ${MEMBERS} scene;`,
    'scene',
    'scene.camera',
    'for (int scene = 0; scene < 1; scene++) {}\nvec3 scene = scene.eye;',
  ),
  'a field that a macro declares': es300(
    `#define FIELDS vec3 eye;\nstruct Ray { FIELDS }; uniform Scene ${MEMBERS} scene;`,
    'Ray(vec3(0.8)).eye * scene.eye',
    'scene.camera',
  ),
  'members of other types': es300(
    `uniform Scene ${MEMBERS} scene; uniform Other { vec4 eye; mat4 camera[1]; } other;`,
    'other.eye.xyz * scene.eye * other.camera[0][0].x',
    'scene.camera',
  ),
  'prose in a skipped branch': es300(`${PLAIN}\n#if 0\nThis struct is gone\n#endif`),
  'line numbers': es300(
    `#if 0\nuniform vec3 eye;\n#endif\n${PLAIN} const int line = __LINE__;`,
    'eye * float(line == 6 && __LINE__ < 12)',
  ),
  "a global's initializer in GLSL ES 1.00": es100(`${PLAIN} vec3 turned = eye.zxy;`, 'turned'),
};
for (const [kind, pair] of Object.entries(SOURCES))
  test(`viewport uniforms and ${kind}`, () => assertOwnValues(installed({ strategy: ONE_DRAW }), use(pair)));

test('a viewport uniform may have the name of a layout qualifier or of a swizzle', () => {
  const pair = es300('uniform vec3 location; uniform float x;', 'location * x', 'mat4(1)');
  assertOwnValues(installed(), use(pair), { declared: { location: 'vec3', x: 'float' } });
  const members = es300(
    'uniform Lens { float x, near; } lens;',
    'vec3(0.9).x * vec3(lens.x, lens.near, gl_DepthRange.near)',
    'mat4(1)',
  );
  assertOwnValues(installed(), use(members), { declared: { near: 'float', x: 'float' } });
});

for (const [version, make, kinds] of [
  ['3.00', es300, Object.keys(TYPES)],
  ['1.00', es100, Object.keys(TYPES).filter((type) => !type.includes('x'))],
]) {
  testBroadcast(`every number of every type arrives in GLSL ES ${version}`, (context) => {
    const declared = Object.fromEntries(kinds.map((type, index) => [`${'abcdefghijklm'[index]}Value`, type]));
    const numbers = Object.entries(declared).flatMap(([name, type]) => {
      const [, columns, rows] = TYPES[type];
      const element = (at) => (columns > 1 ? `[${Math.floor(at / rows)}][${at % rows}]` : rows > 1 ? `[${at}]` : '');
      return times(columns * rows, (at) => name + element(at));
    });
    // Each number has another weight, so that any two that changed places would show.
    const sum = numbers.map((number, at) => `floor(${number} * 27.5) * ${at + 1}.0`).join(' + ');
    const head = Object.entries(declared).map(([name, type]) => `uniform highp ${type} ${name};`);
    const pair = make(`${MATRIX} ${head.join(' ')}`, `fract((${sum} + 0.25) / vec3(31, 29, 37))`);
    assertOwnValues(context, use(pair), { declared });
  });
}

test('queries show a program with viewport uniforms as it is without the package', () => {
  const [context, bare] = [installed({ strategy: ONE_DRAW }), bareContext()];
  declareAll(context.ext, { camera: 'mat4', eye: 'vec3', sun: 'vec2', unused: 'float' });
  // A driver gives its warnings only for a shader that is not in its cache.
  const unique = Math.random().toFixed(9);
  const pair = es300(
    `uniform Scene ${MEMBERS} scene; uniform vec2 sun; uniform float unused;`,
    `scene.eye * sun.x * ${unique}`,
    'scene.camera',
  );
  const [ours, theirs] = [context.gl, bare].map((gl) => {
    const program = use(pair)(gl);
    setOwn(gl, OWN);
    return program;
  });
  assert.deepEqual(describeProgram(context.gl, ours), describeProgram(bare, theirs));
  broadcastSlab(context);
  context.ext.broadcast([1, 2]);
  assert.deepEqual(describeProgram(context.gl, ours), describeProgram(bare, theirs));
});

test("a shader with viewport uniforms gets the browser's own log", () => {
  const { gl, ext } = installed();
  declareAll(ext);
  for (const source of [es300(PLAIN, 'eye + missing')[1], es100(PLAIN)[1]]) {
    const [ours, theirs] = [gl, bareContext()].map((each) =>
      each.getShaderInfoLog(compile(each, gl.FRAGMENT_SHADER, source)),
    );
    assert.equal(ours, theirs);
  }
});

for (const [kind, pair] of Object.entries({
  'a macro with parameters declares it': es300(
    '#define UNIFORM(type, name) uniform type name\nUNIFORM(vec3, eye);',
    'eye',
    'mat4(1)',
  ),
  'a macro declares it, beside a skipped declaration': es300(
    '#define U(name) uniform vec3 name;\n#if 0\nuniform vec3 eye;\n#else\nU(eye)\n#endif',
    'eye',
    'mat4(1)',
  ),
  'a macro holds the whole declaration, beside a skipped one': es300(
    '#define U uniform vec3 eye;\n#if 0\nuniform vec3 eye;\n#else\nU\n#endif',
    'eye',
    'mat4(1)',
  ),
  'a macro takes the member': es300(
    `#define OWN(name) scene.name\nuniform Scene { vec3 eye; } scene;`,
    'OWN(eye)',
    'mat4(1)',
  ),
  'a macro makes its name a field': es300(
    `#define OF(a, b) a.b\n${RAY} uniform vec3 eye;`,
    'OF(Ray(eye), eye)',
    'mat4(1)',
  ),
})) {
  test(`a program reads its own value, with one warning, if ${kind}`, () => {
    const context = installed();
    declareAll(context.ext);
    setValues(context.ext, 16);
    use(pair)(context.gl);
    setOwn(context.gl, OWN);
    times(2, () => broadcastSlab(context));
    assertPicture(context.gl, loopPicture(use(pair), { declared: {} }));
    assert.lengthOf(warnings, 1);
    assert.include(warnings[0], 'the current program may read its own eye in every viewport');
  });
}
