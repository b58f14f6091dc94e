/** Numbers in a plain or typed array. */
export type NumberList = readonly number[] | (ArrayBufferView & ArrayLike<number>);

export interface InstallOptions {
  /**
   * How a draw reaches several viewports. `'auto'`, the default, makes one real draw where that pays.
   * `'replay'` makes one for each viewport.
   */
  strategy?: 'auto' | 'replay' | undefined;
  /** The number of viewports: a whole number from 16, the default, to 128. */
  maxViewports?: number | undefined;
}

/** The calls and constants under the names of OpenGL 4.1. */
interface DesktopNames {
  /** For `gl.getParameter`: the number of viewports, as `install` set it. */
  readonly MAX_VIEWPORTS: 0x825b;
  /** For `gl.getParameter`: how many bits of a viewport's fraction count. */
  readonly VIEWPORT_SUBPIXEL_BITS: 0x825c;
  /** For `gl.getParameter`: the range to which a viewport's x and y are clamped. */
  readonly VIEWPORT_BOUNDS_RANGE: 0x825d;
  /** For `gl.getParameter`: which vertex picks a primitive's viewport. The answer is `UNDEFINED_VERTEX`. */
  readonly VIEWPORT_INDEX_PROVOKING_VERTEX: 0x825f;
  /** All vertices of a primitive must write the same `gl_ViewportIndex`. */
  readonly UNDEFINED_VERTEX: 0x8260;

  /** Sets `count` viewports, from `first` on. `v` holds x, y, width and height for each, from `offset` on. */
  viewportArrayv(first: number, count: number, v: NumberList, offset?: number): void;
  /** Sets one viewport. The values may have fractions. */
  viewportIndexedf(index: number, x: number, y: number, width: number, height: number): void;
  /** Sets one viewport to the x, y, width and height in `v`, from `offset` on. */
  viewportIndexedfv(index: number, v: NumberList, offset?: number): void;

  /** Sets `count` scissor boxes, from `first` on. `v` holds x, y, width and height for each, from `offset` on. */
  scissorArrayv(first: number, count: number, v: NumberList, offset?: number): void;
  /** Sets one scissor box, in whole pixels. */
  scissorIndexed(index: number, x: number, y: number, width: number, height: number): void;
  /** Sets one scissor box to the x, y, width and height in `v`, from `offset` on. */
  scissorIndexedv(index: number, v: NumberList, offset?: number): void;

  /** Sets `count` depth ranges, from `first` on. `v` holds near and far for each, from `offset` on. */
  depthRangeArrayv(first: number, count: number, v: NumberList, offset?: number): void;
  /** Sets one depth range. Both ends are clamped to [0, 1], and `near` may be the greater. */
  depthRangeIndexed(index: number, near: number, far: number): void;

  /** Turns one viewport's scissor test on. `target` must be `gl.SCISSOR_TEST`. */
  enablei(target: number, index: number): void;
  /** Turns one viewport's scissor test off. `target` must be `gl.SCISSOR_TEST`. */
  disablei(target: number, index: number): void;
  /** Whether one viewport's scissor test is on. `target` must be `gl.SCISSOR_TEST`. */
  isEnabledi(target: number, index: number): boolean;

  /** One index's `gl.VIEWPORT`, `gl.SCISSOR_BOX` or `gl.DEPTH_RANGE`. Null for a bad call or a lost context. */
  getFloati_v(pname: number, index: number): Float32Array | null;
  /** As `getFloati_v`, in double precision. */
  getDoublei_v(pname: number, index: number): Float64Array | null;
  /** As `getFloati_v`, rounded to the nearest integers. */
  getIntegeri_v(pname: number, index: number): Int32Array | null;
}

type WithoutOesName = 'depthRangeArrayv' | 'depthRangeIndexed' | 'getDoublei_v' | 'getIntegeri_v';
type OesName<Name extends string> = Name extends Uppercase<Name> ? `${Name}_OES` : `${Name}OES`;

/** The same calls and constants under the names of OES_viewport_array. */
type OesNames = { [Name in keyof DesktopNames as OesName<Exclude<Name, WithoutOesName>>]: DesktopNames[Name] } & {
  /** The same as `depthRangeArrayv`. */
  depthRangeArrayfvOES: DesktopNames['depthRangeArrayv'];
  /** The same as `depthRangeIndexed`. */
  depthRangeIndexedfOES: DesktopNames['depthRangeIndexed'];
};

/** What stands in for a geometry shader. */
interface BroadcastCalls {
  /** Sends every draw from now on to each listed viewport, in no set order. `null` ends that. */
  broadcast(indices: NumberList | null): void;
  /**
   * Sets the matrices that `count` viewports, from `first` on, apply to `gl_Position` before clipping.
   * `matrices` holds 16 numbers for each, column-major, from `offset` on. At first, all are the identity.
   */
  viewportTransformArrayv(first: number, count: number, matrices: NumberList, offset?: number): void;
}

/** The extension object. A bad call changes nothing, sets a GL error and warns on the console. */
export interface ViewportArrayExtension extends DesktopNames, OesNames, BroadcastCalls {}
