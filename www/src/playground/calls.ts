// A frame as a list of calls. The page makes and prints the same list, so what it shows is what it does.
import type { ViewportArrayExtension } from 'webgl-viewport-array';
import { type Slot, isReversed } from './slots.js';

export interface Targets {
  gl: WebGL2RenderingContext;
  ext?: ViewportArrayExtension | undefined;
  /** Draws every object once, with the cameras of these slots. */
  drawScene: (slots: Slot[]) => void;
}

export interface Call {
  text: string;
  slot?: Slot | undefined;
  make: (targets: Targets) => void;
}

const ENUMS = { 'gl.SCISSOR_TEST': 0x0c11, 'gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT': 0x4100 };
type Argument = number | number[] | keyof typeof ENUMS;
type Name = `gl.${keyof WebGL2RenderingContext}` | `ext.${keyof ViewportArrayExtension}`;

function call(slot: Slot | undefined, name: Name, ...args: Argument[]): Call {
  const [owner, method] = name.split('.') as ['gl' | 'ext', string];
  const values = args.map((value) => (typeof value === 'string' ? ENUMS[value] : value));
  const texts = args.map((value) => (Array.isArray(value) ? `[${value.join(', ')}]` : value));
  return {
    text: `${name}(${texts.join(', ')});`,
    slot,
    make: ({ [owner]: target }) => void Reflect.apply(Reflect.get(target!, method) as () => void, target, values),
  };
}

/** A clear obeys scissor 0. */
const CLEAR = [
  call(undefined, 'gl.disable', 'gl.SCISSOR_TEST'),
  call(undefined, 'gl.clear', 'gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT'),
];

export function arrayCalls(slots: Slot[]): Call[] {
  const state = slots.flatMap((slot) => {
    const { index, viewport, scissor, hasScissor, depthRange } = slot;
    const scissorCalls = [
      call(slot, 'ext.scissorIndexed', index, ...scissor.values),
      call(slot, 'ext.enablei', 'gl.SCISSOR_TEST', index),
    ];
    return [
      call(slot, 'ext.viewportIndexedf', index, ...viewport.values),
      call(slot, 'ext.depthRangeIndexed', index, ...depthRange),
      ...(hasScissor ? scissorCalls : []),
    ];
  });
  const draw: Call = { text: 'drawScene(cameras); // each object once', make: ({ drawScene }) => drawScene(slots) };
  return [...CLEAR, ...state, call(undefined, 'ext.broadcast', [...slots.keys()]), draw];
}

/** WebGL's own viewport is whole pixels, and its depth range cannot be reversed. */
export function loopCalls(slots: Slot[]): Call[] {
  const views = slots.flatMap((slot, index): Call[] => {
    const { viewport, scissor, hasScissor, depthRange } = slot;
    const isSwitched = hasScissor !== (slots[index - 1]?.hasScissor ?? false);
    return [
      call(slot, 'gl.viewport', ...viewport.values.map(Math.round)),
      call(slot, 'gl.depthRange', ...(isReversed(slot) ? slot.orderedRange : depthRange)),
      ...(hasScissor ? [call(slot, 'gl.scissor', ...scissor.values)] : []),
      ...(isSwitched ? [call(slot, hasScissor ? 'gl.enable' : 'gl.disable', 'gl.SCISSOR_TEST')] : []),
      { text: `drawScene([cameras[${index}]]);`, slot, make: ({ drawScene }) => drawScene([slot]) },
    ];
  });
  return [...CLEAR, ...views];
}
