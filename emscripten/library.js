// An Emscripten JS library: the C calls, on the extension of the current context.
//
// This file runs in the linker, which copies the text of each function into the program. So a function can use only
// what `globals.d.ts` declares, and the `$` entries that it depends on.

/** @typedef {import('../pkg/src/common/types.js').ViewportArrayExtension} Extension */
/** @typedef {(...args: number[]) => unknown} Call */
/** @typedef {'float' | 'double' | 'integer' | 'long' | 'boolean'} Kind */

const { library } = LibraryManager;
if (!library.$GL) error('viewport_array: the GL library is not linked. Link with -lGL');

const helpers = {
  /** @type {() => void} */
  $viewportArrayWatch() {
    const { registerContext, blitOffscreenFramebuffer } = GL;
    GL.registerContext = (gl, attributes) => {
      // First, as Emscripten goes on to get the browser's extensions.
      const { maxViewports } = viewportArrayOptions;
      const extension = 'drawRangeElements' in gl ? viewportArrayPackage.install(gl, { maxViewports }) : undefined;
      const handle = registerContext(gl, attributes);
      Object.assign(GL.contexts[handle] ?? {}, { viewportArray: extension });
      return handle;
    };
    if (!blitOffscreenFramebuffer) return;
    // It turns the scissor test off, and then all scissors on if the first was.
    const wereOn = new Uint8Array(viewportArrayOptions.maxViewports);
    GL.blitOffscreenFramebuffer = (context) => {
      const [extension, SCISSOR_TEST] = [context.viewportArray, 0x0c11];
      for (let at = 0; at < wereOn.length; at++) wereOn[at] = Number(extension?.isEnabledi(SCISSOR_TEST, at));
      blitOffscreenFramebuffer(context);
      for (let at = 0; at < wereOn.length; at++) extension?.[wereOn[at] ? 'enablei' : 'disablei'](SCISSOR_TEST, at);
    };
  },
  $viewportArrayWatch__deps: ['$GL'],
  $viewportArrayWatch__postset: 'viewportArrayWatch();',

  /**
   * Gives undefined, and a GL error, on a WebGL 1 context or for a null `pointer`.
   * @type {(pointer?: number) => Extension | undefined}
   */
  $viewportArrayFor(pointer) {
    const extension = GL.currentContext?.viewportArray;
    if (extension && pointer !== 0) return extension;
    GL.recordError(extension ? 0x0501 : 0x0502);
  },
  $viewportArrayFor__deps: ['$GL'],

  /** @type {(values: ArrayLike<number> | null | undefined, pointer: number, kind: Kind) => void} */
  $viewportArrayWrite(values, pointer, kind) {
    for (let at = 0; values && at < values.length; at++) {
      const value = Number(values[at]);
      if (kind === 'float') HEAPF32[Math.floor(pointer / 4) + at] = value;
      else if (kind === 'double') HEAPF64[Math.floor(pointer / 8) + at] = value;
      else if (kind === 'integer') HEAP32[Math.floor(pointer / 4) + at] = Math.round(value);
      else if (kind === 'long') writeI53ToI64(pointer + 8 * at, Math.round(value));
      else HEAPU8[pointer + at] = Number(value !== 0);
    }
  },
  $viewportArrayWrite__deps: ['$writeI53ToI64'],

  /**
   * Answers an indexed query, if that is about a viewport, and says so.
   * @type {(pname: number, index: number, pointer: number, kind: Kind) => boolean}
   */
  $viewportArrayAnswer(pname, index, pointer, kind) {
    const [VIEWPORT, SCISSOR_BOX, SCISSOR_TEST, DEPTH_RANGE] = [0x0ba2, 0x0c10, 0x0c11, 0x0b70];
    if (pname !== VIEWPORT && pname !== SCISSOR_BOX && pname !== SCISSOR_TEST && pname !== DEPTH_RANGE) return false;
    const extension = viewportArrayFor(pointer);
    let values = extension?.getDoublei_v(pname === SCISSOR_TEST ? SCISSOR_BOX : pname, index);
    if (values && pname === SCISSOR_TEST) values = Float64Array.of(Number(extension?.isEnabledi(pname, index)));
    // As OpenGL has it, an integer query stretches depths over all positive integers.
    if (pname === DEPTH_RANGE && (kind === 'integer' || kind === 'long'))
      values = values?.map((depth) => depth * 0x7fffffff);
    viewportArrayWrite(values, pointer, kind);
    return true;
  },
  $viewportArrayAnswer__deps: ['$viewportArrayFor', '$viewportArrayWrite'],

  /**
   * Copies from a heap into an array that is kept for its length, for a call that takes no offset.
   * @type {(heap: ArrayLike<number>, pointer: number, length: number) => Float64Array}
   */
  $viewportArrayRead(heap, pointer, length) {
    const numbers = (viewportArraySpares[length] ??= new Float64Array(length));
    for (let at = 0; at < length; at++) numbers[at] = Number(heap[Math.floor(pointer / 4) + at]);
    return numbers;
  },
  $viewportArrayRead__deps: ['$viewportArraySpares'],
  $viewportArraySpares: [],

  /** @type {(listOwn: () => string[]) => () => string[]} */
  $viewportArrayListAlso: (listOwn) => () => {
    const names = [
      'ARB_viewport_array',
      'OES_viewport_array',
      'ARB_shader_viewport_layer_array',
      'AMD_vertex_shader_viewport_index',
      'ARB_fragment_layer_viewport',
      'NV_viewport_array2',
    ];
    for (const vendor of viewportArrayOptions.geometry ? ['OES', 'EXT'] : []) {
      names.push(`${vendor}_geometry_shader`, `${vendor}_geometry_point_size`, `${vendor}_shader_io_blocks`);
    }
    const given = GL.currentContext?.viewportArray ? names : [];
    return [...listOwn(), ...given, ...given.map((name) => `GL_${name}`)];
  },
  $viewportArrayListAlso__deps: ['$GL'],
  // Every list of extensions comes from this function of Emscripten's.
  $webglGetExtensions__deps: [library.$webglGetExtensions__deps, '$viewportArrayListAlso'].flat(),
  $webglGetExtensions__postset: 'webglGetExtensions = viewportArrayListAlso(webglGetExtensions);',
};

/**
 * Each call with its signature, in Emscripten's letters. `proc_address.c` lists those of OpenGL too.
 * @type {Record<string, [string, Call]>}
 */
const calls = {
  glViewportArrayv: ['viip', (first, count, v) => viewportArrayFor(v)?.viewportArrayv(first, count, HEAPF32, v / 4)],
  glViewportIndexedf: ['viffff', (index, x, y, w, h) => viewportArrayFor()?.viewportIndexedf(index, x, y, w, h)],
  glViewportIndexedfv: ['vip', (index, v) => viewportArrayFor(v)?.viewportIndexedfv(index, HEAPF32, v / 4)],
  glScissorArrayv: ['viip', (first, count, v) => viewportArrayFor(v)?.scissorArrayv(first, count, HEAP32, v / 4)],
  glScissorIndexed: ['viiiii', (index, x, y, w, h) => viewportArrayFor()?.scissorIndexed(index, x, y, w, h)],
  glScissorIndexedv: ['vip', (index, v) => viewportArrayFor(v)?.scissorIndexedv(index, HEAP32, v / 4)],
  glDepthRangeArrayv: [
    'viip',
    (first, count, v) => viewportArrayFor(v)?.depthRangeArrayv(first, count, HEAPF64, v / 8),
  ],
  glDepthRangeArrayfv: [
    'viip',
    (first, count, v) => viewportArrayFor(v)?.depthRangeArrayv(first, count, HEAPF32, v / 4),
  ],
  glDepthRangeIndexed: ['vidd', (index, near, far) => viewportArrayFor()?.depthRangeIndexed(index, near, far)],
  glDepthRangeIndexedf: ['viff', (index, near, far) => viewportArrayFor()?.depthRangeIndexed(index, near, far)],
  glEnablei: ['vii', (target, index) => viewportArrayFor()?.enablei(target, index)],
  glDisablei: ['vii', (target, index) => viewportArrayFor()?.disablei(target, index)],
  glIsEnabledi: ['iii', (target, index) => viewportArrayFor()?.isEnabledi(target, index)],
  glGetFloati_v: [
    'viip',
    (pname, index, data) => viewportArrayAnswer(pname, index, data, 'float') || GL.recordError(0x0500),
  ],
  glGetDoublei_v: [
    'viip',
    (pname, index, data) => viewportArrayAnswer(pname, index, data, 'double') || GL.recordError(0x0500),
  ],
  glGetBooleani_v: [
    'viip',
    (pname, index, data) => viewportArrayAnswer(pname, index, data, 'boolean') || GL.recordError(0x0500),
  ],
  glGetDoublev: [
    'vip',
    (pname, data) => {
      if (viewportArrayAnswer(pname, 0, data, 'double') || !viewportArrayFor(data)) return;
      const value = GLctx.getParameter(pname);
      if (typeof value === 'number' || typeof value === 'boolean') viewportArrayWrite([Number(value)], data, 'double');
      else if (ArrayBuffer.isView(value) || Array.isArray(value))
        viewportArrayWrite(/** @type {number[]} */ (value), data, 'double');
      else GL.recordError(0x0500);
    },
  ],
  glFramebufferTexture: [
    'viiii',
    (target, attachment, name, level) => {
      const [extension, texture] = [viewportArrayFor(), GL.textures[name] ?? null];
      // An unknown name must not pass for 0, which detaches.
      if (extension && name && !texture) GL.recordError(0x0501);
      else extension?.framebufferTexture(target, attachment, texture, level);
    },
  ],

  wvaBroadcast: [
    'vip',
    (count, indices) => {
      if (count < 0 || count > viewportArrayOptions.maxViewports) GL.recordError(0x0501);
      else viewportArrayFor(indices)?.broadcast(viewportArrayRead(HEAPU32, indices, count));
    },
  ],
  wvaEndBroadcast: ['v', () => viewportArrayFor()?.broadcast(null)],
  wvaDeclareViewportUniform: [
    'vpi',
    (name, type) => viewportArrayFor(name)?.declareViewportUniform(UTF8ToString(name), type),
  ],
  wvaViewportUniformArrayv: [
    'vpiip',
    (name, first, count, v) =>
      viewportArrayFor(name && v)?.viewportUniformArrayv(UTF8ToString(name), first, count, HEAPF32, v / 4),
  ],
  wvaViewportTransformArrayv: [
    'viip',
    (first, count, v) => viewportArrayFor(v)?.viewportTransformArrayv(first, count, HEAPF32, v / 4),
  ],
  wvaViewportFrustumArrayv: [
    'viip',
    (first, count, v) => viewportArrayFor(v)?.viewportFrustumArrayv(first, count, HEAPF32, v / 4),
  ],
  wvaViewportLayerArrayv: [
    'viip',
    (first, count, v) => viewportArrayFor(v)?.viewportLayerArrayv(first, count, HEAP32, v / 4),
  ],
  wvaDrawBounds: [
    'ip',
    (box) => {
      // As in JavaScript, a bad box ends the last one, so that no object vanishes.
      if (!box) GL.currentContext?.viewportArray?.drawBounds(null);
      return viewportArrayFor(box)?.drawBounds(viewportArrayRead(HEAPF32, box, 6)) ?? true;
    },
  ],
  wvaEndDrawBounds: ['v', () => viewportArrayFor()?.drawBounds(null)],
};

/**
 * Entries of Emscripten's own, which get a part in front. Each stays under its name with `viewportArrayBelow_` before it.
 * @type {Record<string, Call>}
 */
const extended = {
  glGetIntegeri_v: (pname, index, data) =>
    viewportArrayAnswer(pname, index, data, 'integer') || viewportArrayBelow_glGetIntegeri_v(pname, index, data),
  glGetInteger64i_v: (pname, index, data) =>
    viewportArrayAnswer(pname, index, data, 'long') || viewportArrayBelow_glGetInteger64i_v(pname, index, data),
  glGetFloatv(pname, data) {
    const VIEWPORT = 0x0ba2;
    if (pname === VIEWPORT && GL.currentContext?.viewportArray) viewportArrayAnswer(pname, 0, data, 'float');
    else viewportArrayBelow_glGetFloatv(pname, data);
  },
  glGetInteger64v(pname, data) {
    const VIEWPORT_BOUNDS_RANGE = 0x825d;
    if (pname === VIEWPORT_BOUNDS_RANGE && data) viewportArrayWrite(GLctx.getParameter(pname), data, 'long');
    else if (!viewportArrayAnswer(pname, 0, data, 'long')) viewportArrayBelow_glGetInteger64v(pname, data);
  },
};

/** The names that the two extensions have for a call, beyond the call's own with `OES` after it. */
const OLDER_NAMES = {
  glEnableIndexed: 'glEnablei',
  glDisableIndexed: 'glDisablei',
  glIsEnabledIndexed: 'glIsEnabledi',
  glGetIntegerIndexedv: 'glGetIntegeri_v',
};

/** @type {Record<string, unknown>} */
const entries = { ...helpers };
/** @type {(call: Call) => string[]} */
const helpersOf = (call) => [
  '$GL',
  ...[...Object.keys(helpers), '$UTF8ToString'].filter((name) => String(call).includes(`${name.slice(1)}(`)),
];
/** @type {(name: string, target: string) => void} */
function addAlias(name, target) {
  entries[name] = target;
  if (!library[`${name}__sig`]) entries[`${name}__sig`] = entries[`${target}__sig`] ?? library[`${target}__sig`];
}

for (const [name, [signature, call]] of Object.entries(calls)) {
  Object.assign(entries, { [name]: call, [`${name}__sig`]: signature, [`${name}__deps`]: helpersOf(call) });
  if (name.startsWith('gl'))
    [`emscripten_${name}`, `${name}OES`, `${name}EXT`].forEach((alias) => addAlias(alias, name));
}
for (const [name, target] of Object.entries(OLDER_NAMES)) {
  [`emscripten_${name}`, `${name}EXT`].forEach((alias) => addAlias(alias, target));
}
for (const [name, call] of Object.entries(extended)) {
  const below = `$viewportArrayBelow_${name}`;
  Object.assign(entries, { [below]: library[name], [`${below}__deps`]: library[`${name}__deps`] ?? [] });
  Object.assign(entries, { [name]: call, [`${name}__deps`]: [below, ...helpersOf(call)] });
}
addToLibrary(entries);
