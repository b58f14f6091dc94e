// The extension object: converts each call's arguments and hands them to Rust.
import { requireArguments, toList, toNumber, toText } from '../common/arguments.js';
import type { Installation } from '../bridge/installation.js';
import type { ViewportArrayExtension } from '../common/types.js';
import { ArrayType, spellTokens } from '../bridge/boundary.js';
import { REGISTER_STAGE, type RegisterStage } from '../bridge/stage.js';
import { LAYER_CONSTANTS, LEXER } from '../common/names.js';
import { framebufferTexture } from './framebuffer-texture.js';
import { perDrawCalls } from './per-draw.js';

const CONSTANTS = {
  MAX_VIEWPORTS: 0x825b,
  VIEWPORT_SUBPIXEL_BITS: 0x825c,
  VIEWPORT_BOUNDS_RANGE: 0x825d,
  LAYER_PROVOKING_VERTEX: 0x825e,
  VIEWPORT_INDEX_PROVOKING_VERTEX: 0x825f,
  UNDEFINED_VERTEX: 0x8260,
};

/**
 * `call` is the name that the application used, for messages. `run` takes its arguments one by one, because a list of
 * them would be allocated for each call.
 */
interface Method {
  required: number;
  run: (call: string, a: unknown, b: unknown, c: unknown, d: unknown, e: unknown) => unknown;
}

/**
 * `checkHooks` runs before each call, and reinstalls the hooks if a tool has replaced them. `hookLayers` adds the hooks
 * for layered framebuffers, unless they are there.
 */
export function createExtension(
  installation: Installation,
  checkHooks: () => void,
  hookLayers: () => void,
): ViewportArrayExtension {
  const { raw } = installation;
  const values = new Float64Array(4);
  const set = (call: string, pname: number, first: number, count: number | undefined, values: Float64Array): void => {
    installation.core()?.set(raw, call, pname, first, count, values);
  };
  const setRange = (pname: number): Method => ({
    required: 3,
    run(call, first, count, list, offset) {
      const length = toNumber(count);
      set(call, pname, toNumber(first), length, toList(call, 'v', list, offset, 4 * Math.trunc(length)));
    },
  });
  const setFromList = (pname: number): Method => ({
    required: 2,
    run(call, index, list, offset) {
      set(call, pname, toNumber(index), undefined, toList(call, 'v', list, offset, 4));
    },
  });
  const setFromValues = (pname: number, required: number): Method => ({
    required,
    run(call, index, a, b, c, d) {
      // All arguments are converted before `values` is filled, because a `valueOf` could make another call, which would
      // overwrite it.
      const first = toNumber(index),
        x = toNumber(a),
        y = toNumber(b),
        width = toNumber(c);
      values[3] = toNumber(d);
      values[0] = x;
      values[1] = y;
      values[2] = width;
      set(call, pname, first, undefined, values);
    },
  });
  const setMatrices = (name: string, setter: 'setTransforms' | 'setFrusta'): Method => ({
    required: 3,
    run(call, first, count, list, offset) {
      const [start, length] = [toNumber(first), toNumber(count)];
      const matrices = toList(call, name, list, offset, 16 * Math.trunc(length));
      const core = installation.core();
      if (setter === 'setFrusta') core?.setFrusta(raw, call, start, length, matrices);
      else core?.setTransforms(raw, call, start, length, matrices);
    },
  });
  const setLayers: Method = {
    required: 3,
    run(call, first, count, list, offset) {
      const [start, length] = [toNumber(first), toNumber(count)];
      const layers = toList(call, 'layers', list, offset, Math.trunc(length));
      installation.core()?.setLayers(raw, call, start, length, layers);
    },
  };
  const attachLayers: Method = {
    required: 4,
    run(_call, ...args) {
      hookLayers();
      framebufferTexture(installation, args);
    },
  };
  const declareUniform: Method = {
    required: 2,
    run: (_call, name, type) => installation.declareViewportUniform(toText(name), toNumber(type) >>> 0),
  };
  const setUniform: Method = {
    required: 4,
    run(call, name, first, count, list, offset) {
      const [text, start, length] = [toText(name), toNumber(first), toNumber(count)];
      const numbers = toList(call, 'values', list, offset, 16 * Math.trunc(length));
      installation.core()?.setViewportUniform(raw, text, start, length, numbers);
    },
  };
  const setEnabled = (enabled: boolean): Method => ({
    required: 2,
    run(call, target, index) {
      installation.core()?.setEnabled(raw, call, toNumber(target), toNumber(index), enabled);
    },
  });
  const isEnabled: Method = {
    required: 2,
    run: (call, target, index) =>
      installation.coreForQuery()?.isEnabledAt(raw, call, toNumber(target), toNumber(index)) ?? false,
  };
  const get = (type: ArrayType): Method => ({
    required: 2,
    run: (call, pname, index): unknown =>
      installation.coreForQuery()?.get(raw, call, type, toNumber(pname), toNumber(index)) ?? null,
  });

  const extension: Record<string, unknown> = perDrawCalls(installation, checkHooks);
  const define = ({ required, run }: Method, ...names: (keyof ViewportArrayExtension)[]): void => {
    for (const name of names) {
      extension[name] = function (a: unknown, b: unknown, c: unknown, d: unknown, e: unknown): unknown {
        requireArguments(name, required, arguments.length);
        checkHooks();
        return run(name, a, b, c, d, e);
      };
    }
  };
  const { VIEWPORT, SCISSOR_BOX, DEPTH_RANGE } = installation.gl;
  define(setRange(VIEWPORT), 'viewportArrayv', 'viewportArrayvOES');
  define(setFromValues(VIEWPORT, 5), 'viewportIndexedf', 'viewportIndexedfOES');
  define(setFromList(VIEWPORT), 'viewportIndexedfv', 'viewportIndexedfvOES');
  define(setRange(SCISSOR_BOX), 'scissorArrayv', 'scissorArrayvOES');
  define(setFromValues(SCISSOR_BOX, 5), 'scissorIndexed', 'scissorIndexedOES');
  define(setFromList(SCISSOR_BOX), 'scissorIndexedv', 'scissorIndexedvOES');
  define(setRange(DEPTH_RANGE), 'depthRangeArrayv', 'depthRangeArrayfvOES');
  define(setFromValues(DEPTH_RANGE, 3), 'depthRangeIndexed', 'depthRangeIndexedfOES');
  define(setMatrices('matrices', 'setTransforms'), 'viewportTransformArrayv');
  define(setMatrices('viewProjections', 'setFrusta'), 'viewportFrustumArrayv');
  define(setLayers, 'viewportLayerArrayv');
  define(attachLayers, 'framebufferTexture');
  define(declareUniform, 'declareViewportUniform');
  define(setUniform, 'viewportUniformArrayv');
  define(setEnabled(true), 'enablei', 'enableiOES');
  define(setEnabled(false), 'disablei', 'disableiOES');
  define(isEnabled, 'isEnabledi', 'isEnablediOES');
  define(get(ArrayType.Float), 'getFloati_v', 'getFloati_vOES');
  define(get(ArrayType.Double), 'getDoublei_v');
  define(get(ArrayType.Integer), 'getIntegeri_v');
  define({ required: 0, run: () => installation.counters.read() }, 'getStatistics');
  define({ required: 0, run: () => installation.counters.reset() }, 'resetStatistics');
  for (const [name, value] of Object.entries(CONSTANTS)) {
    Object.defineProperty(extension, name, { value, enumerable: true });
    Object.defineProperty(extension, `${name}_OES`, { value, enumerable: true });
  }
  for (const [name, value] of Object.entries(LAYER_CONSTANTS))
    Object.defineProperty(extension, name, { value, enumerable: true });
  Object.defineProperty(extension, LEXER, { value: spellTokens });
  const register: RegisterStage = (create) => installation.stages.register(create);
  Object.defineProperty(extension, REGISTER_STAGE, { value: register });
  return extension as unknown as ViewportArrayExtension;
}
