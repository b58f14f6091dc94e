// Native OpenGL, from Mesa's off-screen library, behind as much of WebGL2's interface as the scenes use.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import koffi from 'koffi';

function loadLibrary() {
  try {
    return koffi.load('libOSMesa.so.8');
  } catch (cause) {
    throw new Error("The tests need Mesa's libOSMesa.so.8, which Debian has in libosmesa6.", { cause });
  }
}
const library = loadLibrary();

const TYPES = { v: 'void', i: 'int', u: 'uint', f: 'float', d: 'double', o: 'intptr_t', p: 'void *', s: 'str' };
const capital = (name) => name[0].toUpperCase() + name.slice(1);

const addressOf = library.func('void *OSMesaGetProcAddress(str)');

/** `takes` and `gives` are letters of `TYPES`, where `o` is an offset or a size. */
function bind(symbol, takes, gives = 'v') {
  const types = [...takes].map((letter) => TYPES[letter]);
  // The library exports only some of OpenGL's calls by name.
  const call = koffi.decode(addressOf(symbol), koffi.proto(`${symbol}_${takes}`, TYPES[gives], types));
  return (...args) => call(...args.map((value, at) => ('ps'.includes(takes[at]) ? value : Number(value))));
}
const native = (name, takes, gives) => bind(`gl${capital(name)}`, takes, gives);
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(name, value)]));

/** TypeScript's declarations give each of WebGL's constants its value. */
function webglConstants() {
  const text = readFileSync(new URL('../../node_modules/typescript/lib/lib.dom.d.ts', import.meta.url), 'utf8');
  const interfaces = text.match(/^interface WebGL2?RenderingContextBase \{[^]*?^\}/gm).join();
  const constants = [...interfaces.matchAll(/readonly (\w+): (0x\w+|\d+);/g)];
  return Object.fromEntries(constants.map(([, name, value]) => [name, Number(value)]));
}
const GL = webglConstants();

/** The calls whose arguments are WebGL's. Objects are numbers here, and null becomes 0. */
const SAME = mapValues(
  {
    activeTexture: 'u',
    attachShader: 'uu',
    beginTransformFeedback: 'u',
    bindAttribLocation: 'uus',
    bindBuffer: 'uu',
    bindBufferBase: 'uuu',
    bindBufferRange: 'uuuoo',
    bindFramebuffer: 'uu',
    bindRenderbuffer: 'uu',
    bindSampler: 'uu',
    bindTexture: 'uu',
    blendFunc: 'uu',
    blitFramebuffer: 'iiiiiiiiuu',
    clear: 'u',
    clearBufferfi: 'uifi',
    clearColor: 'ffff',
    colorMask: 'uuuu',
    compileShader: 'u',
    copyBufferSubData: 'uuooo',
    copyTexSubImage3D: 'uiiiiiiii',
    cullFace: 'u',
    depthMask: 'u',
    detachShader: 'uu',
    disable: 'u',
    disableVertexAttribArray: 'u',
    drawArrays: 'uii',
    drawArraysInstanced: 'uiii',
    drawElements: 'uiuo',
    drawElementsInstanced: 'uiuoi',
    drawRangeElements: 'uuuiuo',
    enable: 'u',
    enableVertexAttribArray: 'u',
    endTransformFeedback: '',
    framebufferRenderbuffer: 'uuuu',
    framebufferTexture2D: 'uuuui',
    framebufferTextureLayer: 'uuuii',
    frontFace: 'u',
    generateMipmap: 'u',
    linkProgram: 'u',
    readBuffer: 'u',
    renderbufferStorage: 'uuii',
    samplerParameteri: 'uui',
    scissor: 'iiii',
    stencilFunc: 'uiu',
    stencilMask: 'u',
    stencilOp: 'uuu',
    texImage2D: 'uiiiiiuup',
    texParameteri: 'uui',
    texStorage2D: 'uiuii',
    texStorage3D: 'uiuiii',
    texSubImage3D: 'uiiiiiiiuup',
    uniformBlockBinding: 'uuu',
    useProgram: 'u',
    vertexAttrib4f: 'uffff',
    vertexAttribDivisor: 'uu',
    vertexAttribI4i: 'uiiii',
    vertexAttribI4ui: 'uuuuu',
    vertexAttribIPointer: 'uiuio',
    vertexAttribPointer: 'uiuuio',
    viewport: 'iiii',
  },
  native,
);

/** The first integer that `call` writes through its last argument. */
function written(call, ...args) {
  const result = new Int32Array(4);
  call(...args, result);
  return result[0];
}

function creator(plural) {
  const generate = native(`gen${plural}`, 'ip');
  return () => written(generate, 1);
}

function parameterQuery(kind) {
  const query = native(`get${kind}iv`, 'uup');
  const flags = [GL.COMPILE_STATUS, GL.LINK_STATUS];
  return (object, name) => (flags.includes(name) ? Boolean : Number)(written(query, object, name));
}

/** The text that `call` writes, when it is given a buffer's size and the buffer. */
function writtenText(call) {
  const text = Buffer.alloc(8192);
  call(text.length, text);
  return text.toString('utf8', 0, text.indexOf(0));
}

/** `takes` lists the arguments before the buffer's size. */
function textQuery(name, takes) {
  const query = native(name, `${takes}ipp`);
  return (...args) => writtenText((size, text) => query(...args, size, null, text));
}

function variableQuery(call) {
  const query = native(call, 'uuipppp');
  return (program, index) => {
    const [size, type] = [new Int32Array(1), new Int32Array(1)];
    const name = writtenText((room, text) => query(program, index, room, null, size, type, text));
    return { name, size: size[0], type: type[0] };
  };
}

function subroutineCalls() {
  const [ofUniform, ofStage] = [native('getActiveSubroutineUniformiv', 'uuuup'), native('getProgramStageiv', 'uuup')];
  const [select, selected] = [native('uniformSubroutinesuiv', 'uip'), native('getUniformSubroutineuiv', 'uip')];
  const [NUM_COMPATIBLE_SUBROUTINES, COMPATIBLE_SUBROUTINES] = [0x8e4a, 0x8e4b];
  return {
    getSubroutineUniformLocation: native('getSubroutineUniformLocation', 'uus', 'i'),
    getSubroutineIndex: native('getSubroutineIndex', 'uus', 'u'),
    getActiveSubroutineName: textQuery('getActiveSubroutineName', 'uuu'),
    getActiveSubroutineUniformName: textQuery('getActiveSubroutineUniformName', 'uuu'),
    getActiveSubroutineUniformiv(program, type, index, name) {
      if (name !== COMPATIBLE_SUBROUTINES) return written(ofUniform, program, type, index, name);
      const indices = new Uint32Array(written(ofUniform, program, type, index, NUM_COMPATIBLE_SUBROUTINES));
      ofUniform(program, type, index, name, indices);
      return indices;
    },
    getProgramStageiv: (...args) => written(ofStage, ...args),
    getUniformSubroutineuiv: (...args) => written(selected, ...args),
    uniformSubroutinesuiv: (type, indices) => select(type, indices.length, Uint32Array.from(indices)),
  };
}

function objectCalls() {
  const source = library.func('void glShaderSource(uint, int, const char **, void *)');
  const varyings = library.func('void glTransformFeedbackVaryings(uint, int, const char **, uint)');
  const [drawBuffers, deleteRenderbuffers] = [native('drawBuffers', 'ip'), native('deleteRenderbuffers', 'ip')];
  const [deleteBuffers, getInteger] = [native('deleteBuffers', 'ip'), native('getIntegerv', 'up')];
  return {
    createBuffer: creator('Buffers'),
    createFramebuffer: creator('Framebuffers'),
    createRenderbuffer: creator('Renderbuffers'),
    deleteRenderbuffer: (renderbuffer) => deleteRenderbuffers(1, Uint32Array.of(renderbuffer)),
    createSampler: creator('Samplers'),
    createTexture: creator('Textures'),
    createVertexArray: creator('VertexArrays'),
    createShader: native('createShader', 'u', 'u'),
    createProgram: native('createProgram', '', 'u'),
    deleteBuffer: (buffer) => deleteBuffers(1, Uint32Array.of(buffer)),
    // A byte order mark belongs to the file, and Mesa refuses it.
    shaderSource: (shader, text) => source(shader, 1, [text.replace(/^\uFEFF/, '')], null),
    transformFeedbackVaryings: (program, names, mode) => varyings(program, names.length, names, mode),
    getShaderParameter: parameterQuery('Shader'),
    getProgramParameter: parameterQuery('Program'),
    getShaderInfoLog: textQuery('getShaderInfoLog', 'u'),
    getProgramInfoLog: textQuery('getProgramInfoLog', 'u'),
    getActiveUniformBlockName: textQuery('getActiveUniformBlockName', 'uu'),
    getAttribLocation: native('getAttribLocation', 'us', 'i'),
    getFragDataLocation: native('getFragDataLocation', 'us', 'i'),
    getActiveAttrib: variableQuery('getActiveAttrib'),
    getActiveUniform: variableQuery('getActiveUniform'),
    getTransformFeedbackVarying: variableQuery('getTransformFeedbackVarying'),
    drawBuffers: (buffers) => drawBuffers(buffers.length, Uint32Array.from(buffers)),
    getUniformBlockIndex: native('getUniformBlockIndex', 'us', 'u'),
    getParameter: (name) => written(getInteger, name),
    getError: native('getError', '', 'u'),
  };
}

function framebufferCalls() {
  const [deleteTextures, ofAttachment] = [
    native('deleteTextures', 'ip'),
    native('getFramebufferAttachmentParameteriv', 'uuup'),
  ];
  const clears = mapValues(
    { clearBufferfv: Float32Array, clearBufferiv: Int32Array, clearBufferuiv: Uint32Array },
    (name, List) => {
      const clear = native(name, 'uip');
      return (buffer, index, values) => clear(buffer, index, List.from(values));
    },
  );
  return {
    ...clears,
    checkFramebufferStatus: native('checkFramebufferStatus', 'u', 'u'),
    deleteTexture: (texture) => deleteTextures(1, Uint32Array.of(texture)),
    getFramebufferAttachmentParameter: (...args) => written(ofAttachment, ...args),
  };
}

function bufferCalls() {
  const [data, subData] = [native('bufferData', 'uopu'), native('bufferSubData', 'uoop')];
  const [readToMemory, readToBuffer] = ['p', 'o'].map((last) => native('readPixels', `iiiiuu${last}`));
  const read = native('getBufferSubData', 'uoop');
  const part = (view, from = 0, length = 0) => view.subarray(from, length ? from + length : undefined);
  return {
    bufferData(target, source, usage, ...range) {
      const view = typeof source === 'number' ? new Uint8Array(source) : part(source, ...range);
      data(target, view.byteLength, view, usage);
    },
    bufferSubData(target, offset, source, ...range) {
      const view = part(source, ...range);
      subData(target, offset, view.byteLength, view);
    },
    getBufferSubData: (target, offset, view) => read(target, offset, view.byteLength, view),
    readPixels: (...args) => (typeof args[6] === 'number' ? readToBuffer : readToMemory)(...args),
  };
}

function uniformCalls() {
  const locate = native('getUniformLocation', 'us', 'i');
  const calls = {
    getUniformLocation(program, name) {
      const at = locate(program, name);
      return at < 0 ? null : { at };
    },
  };
  for (const size of [1, 2, 3, 4]) {
    for (const [suffix, List] of Object.entries({ f: Float32Array, i: Int32Array, ui: Uint32Array })) {
      const name = `uniform${size}${suffix}`;
      const set = native(`${name}v`, 'iip');
      calls[`${name}v`] = (location, values) => set(location?.at ?? -1, values.length / size, List.from(values));
      calls[name] = (location, ...values) => calls[`${name}v`](location, values);
    }
    if (size === 1) continue;
    const set = native(`uniformMatrix${size}fv`, 'iiup');
    calls[`uniformMatrix${size}fv`] = (location, transpose, values) =>
      set(location?.at ?? -1, values.length / size ** 2, transpose, Float32Array.from(values));
  }
  return calls;
}

const CALLS = { ...SAME, ...objectCalls(), ...framebufferCalls(), ...bufferCalls(), ...uniformCalls() };
const EXTENSION_CALLS = mapValues(
  {
    viewportIndexedf: 'uffff',
    scissorIndexed: 'uiiii',
    depthRangeIndexed: 'udd',
    enablei: 'uu',
    framebufferTexture: 'uuui',
    bindFragDataLocation: 'uus',
  },
  native,
);

const SUBROUTINE_CALLS = subroutineCalls();

const bindVertexArray = native('bindVertexArray', 'u');
const createContext = bind('OSMesaCreateContextAttribs', 'pp', 'p');
const makeCurrent = bind('OSMesaMakeCurrent', 'ppuii', 'u');
const destroyContext = bind('OSMesaDestroyContext', 'p');

const OSMESA = { FORMAT: 0x22, DEPTH_BITS: 0x30, PROFILE: 0x33, CORE_PROFILE: 0x35, MAJOR: 0x36, MINOR: 0x37 };
const ATTRIBUTES = [
  [OSMESA.FORMAT, GL.RGBA],
  [OSMESA.DEPTH_BITS, 24],
  [OSMESA.PROFILE, OSMESA.CORE_PROFILE],
  [OSMESA.MAJOR, 4],
  [OSMESA.MINOR, 5],
];
/** WebGL2 has these on for good. */
const [PROGRAM_POINT_SIZE, PRIMITIVE_RESTART_FIXED_INDEX] = [0x8642, 0x8d69];

/** Mesa compiles GLSL 4.60, but offers it only with all of OpenGL 4.6. Browsers must not inherit the overrides. */
function newContext() {
  const overrides = { MESA_GL_VERSION_OVERRIDE: '4.6', MESA_GLSL_VERSION_OVERRIDE: '460' };
  const before = { ...process.env };
  Object.assign(process.env, overrides);
  const context = createContext(Int32Array.of(...ATTRIBUTES.flat(), 0), null);
  for (const name in overrides) delete process.env[name];
  Object.assign(process.env, before);
  return context;
}

/** Gives what `act(gl, ext)` returns on a new square context. `ext` has the `constants`. */
export function withMesa(size, constants, act) {
  const context = newContext();
  assert.ok(context, 'Mesa has a core profile of OpenGL 4.5');
  const surface = koffi.alloc('uint32_t', size * size);
  try {
    assert.ok(makeCurrent(context, surface, GL.UNSIGNED_BYTE, size, size));
    // The core profile has no default vertex array.
    const standIn = CALLS.createVertexArray();
    const gl = { ...GL, ...CALLS, bindVertexArray: (array) => bindVertexArray(array ?? standIn) };
    gl.bindVertexArray(null);
    gl.enable(PROGRAM_POINT_SIZE);
    gl.enable(PRIMITIVE_RESTART_FIXED_INDEX);
    return act(gl, { ...constants, FRAMEBUFFER_ATTACHMENT_LAYERED: 0x8da7, ...EXTENSION_CALLS, ...SUBROUTINE_CALLS });
  } finally {
    makeCurrent(null, null, 0, 0, 0);
    destroyContext(context);
    koffi.free(surface);
  }
}
