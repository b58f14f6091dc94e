/** Numbers in a plain or typed array. */
export type NumberList = readonly number[] | (ArrayBufferView & ArrayLike<number>);

/** A plain or typed array, also under the looser type that gl-matrix gives its own. */
export type Numbers = NumberList | (ArrayLike<number> & Iterable<number>);

/** How `install` sets a context up. The first `install` on a context fixes them. */
export interface InstallOptions {
  /**
   * How a draw reaches several viewports. `'auto'`, the default, makes one real draw where that is sure to pay.
   * `'single-pass'` also does so for a broadcast without clip distances or bounds, which is slow for large triangles.
   * `'replay'` makes one for each viewport.
   */
  strategy?: 'auto' | 'single-pass' | 'replay' | undefined;
  /** The number of viewports: a whole number from 16, the default, to 128. */
  maxViewports?: number | undefined;
  /** `false` keeps the package from cutting primitives with clip distances, for a driver that gets them wrong. */
  clipDistances?: boolean | undefined;
}

/** The calls and constants under the names of OpenGL 4.1. */
interface DesktopNames {
  /** For `gl.getParameter`: the number of viewports, as `install` set it. */
  readonly MAX_VIEWPORTS: 0x825b;
  /** For `gl.getParameter`: how many bits of a viewport's fraction count. */
  readonly VIEWPORT_SUBPIXEL_BITS: 0x825c;
  /** For `gl.getParameter`: the range to which a viewport's x and y are clamped. */
  readonly VIEWPORT_BOUNDS_RANGE: 0x825d;
  /** For `gl.getParameter`: which vertex picks a primitive's layer. The answer is the same as for its viewport. */
  readonly LAYER_PROVOKING_VERTEX: 0x825e;
  /** For `gl.getParameter`: which vertex picks a primitive's viewport. The answer is `UNDEFINED_VERTEX`. */
  readonly VIEWPORT_INDEX_PROVOKING_VERTEX: 0x825f;
  /** All vertices of a primitive must write the same `gl_ViewportIndex`. */
  readonly UNDEFINED_VERTEX: 0x8260;

  /** Sets `count` viewports, from `first` on. `v` holds x, y, width and height for each, from `offset` on. */
  viewportArrayv(first: number, count: number, v: Numbers, offset?: number): void;
  /** Sets one viewport. The values may have fractions. */
  viewportIndexedf(index: number, x: number, y: number, width: number, height: number): void;
  /** Sets one viewport to the x, y, width and height in `v`, from `offset` on. */
  viewportIndexedfv(index: number, v: Numbers, offset?: number): void;

  /** Sets `count` scissor boxes, from `first` on. `v` holds x, y, width and height for each, from `offset` on. */
  scissorArrayv(first: number, count: number, v: Numbers, offset?: number): void;
  /** Sets one scissor box, in whole pixels. */
  scissorIndexed(index: number, x: number, y: number, width: number, height: number): void;
  /** Sets one scissor box to the x, y, width and height in `v`, from `offset` on. */
  scissorIndexedv(index: number, v: Numbers, offset?: number): void;

  /** Sets `count` depth ranges, from `first` on. `v` holds near and far for each, from `offset` on. */
  depthRangeArrayv(first: number, count: number, v: Numbers, offset?: number): void;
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

/** The names of OES_viewport_array. A mapped type would be shorter, but editors show no comments for its members. */
interface OesNames {
  /** The same as {@link DesktopNames.MAX_VIEWPORTS}. */
  readonly MAX_VIEWPORTS_OES: DesktopNames['MAX_VIEWPORTS'];
  /** The same as {@link DesktopNames.VIEWPORT_SUBPIXEL_BITS}. */
  readonly VIEWPORT_SUBPIXEL_BITS_OES: DesktopNames['VIEWPORT_SUBPIXEL_BITS'];
  /** The same as {@link DesktopNames.VIEWPORT_BOUNDS_RANGE}. */
  readonly VIEWPORT_BOUNDS_RANGE_OES: DesktopNames['VIEWPORT_BOUNDS_RANGE'];
  /** The same as {@link DesktopNames.LAYER_PROVOKING_VERTEX}. */
  readonly LAYER_PROVOKING_VERTEX_OES: DesktopNames['LAYER_PROVOKING_VERTEX'];
  /** The same as {@link DesktopNames.VIEWPORT_INDEX_PROVOKING_VERTEX}. */
  readonly VIEWPORT_INDEX_PROVOKING_VERTEX_OES: DesktopNames['VIEWPORT_INDEX_PROVOKING_VERTEX'];
  /** The same as {@link DesktopNames.UNDEFINED_VERTEX}. */
  readonly UNDEFINED_VERTEX_OES: DesktopNames['UNDEFINED_VERTEX'];
  /** The same as {@link DesktopNames.viewportArrayv}. */
  viewportArrayvOES: DesktopNames['viewportArrayv'];
  /** The same as {@link DesktopNames.viewportIndexedf}. */
  viewportIndexedfOES: DesktopNames['viewportIndexedf'];
  /** The same as {@link DesktopNames.viewportIndexedfv}. */
  viewportIndexedfvOES: DesktopNames['viewportIndexedfv'];
  /** The same as {@link DesktopNames.scissorArrayv}. */
  scissorArrayvOES: DesktopNames['scissorArrayv'];
  /** The same as {@link DesktopNames.scissorIndexed}. */
  scissorIndexedOES: DesktopNames['scissorIndexed'];
  /** The same as {@link DesktopNames.scissorIndexedv}. */
  scissorIndexedvOES: DesktopNames['scissorIndexedv'];
  /** The same as {@link DesktopNames.depthRangeArrayv}. */
  depthRangeArrayfvOES: DesktopNames['depthRangeArrayv'];
  /** The same as {@link DesktopNames.depthRangeIndexed}. */
  depthRangeIndexedfOES: DesktopNames['depthRangeIndexed'];
  /** The same as {@link DesktopNames.enablei}. */
  enableiOES: DesktopNames['enablei'];
  /** The same as {@link DesktopNames.disablei}. */
  disableiOES: DesktopNames['disablei'];
  /** The same as {@link DesktopNames.isEnabledi}. */
  isEnablediOES: DesktopNames['isEnabledi'];
  /** The same as {@link DesktopNames.getFloati_v}. */
  getFloati_vOES: DesktopNames['getFloati_v'];
}

/** The calls that replace a geometry shader. */
interface BroadcastCalls {
  /** Sends every draw from now on to each listed viewport, in no set order. `null` ends that. */
  broadcast(indices: Numbers | null): void;
  /**
   * Gives each viewport a value of its own for the uniforms with this name and type, in all programs that are linked from
   * now on. They read it during a broadcast. `type` is `gl.FLOAT`, or a vector or a matrix such as `gl.FLOAT_MAT4`.
   * A context can have 32 names.
   */
  declareViewportUniform(name: string, type: number): void;
  /**
   * Sets a declared uniform for `count` viewports, from `first` on. `values` holds the numbers of each, with a matrix
   * column-major, from `offset` on. At first, all are zero.
   */
  viewportUniformArrayv(name: string, first: number, count: number, values: Numbers, offset?: number): void;
  /**
   * Sets the matrices that `count` viewports, from `first` on, apply to `gl_Position` before clipping.
   * `matrices` holds 16 numbers for each, column-major, from `offset` on. At first, all are the identity.
   */
  viewportTransformArrayv(first: number, count: number, matrices: Numbers, offset?: number): void;
  /**
   * Says what `count` viewports, from `first` on, can see, for `drawBounds`. `viewProjections` holds 16 numbers for each,
   * column-major, from `offset` on: from world space to that viewport's clip space. At first, each sees everything.
   */
  viewportFrustumArrayv(first: number, count: number, viewProjections: Numbers, offset?: number): void;
  /**
   * Says that the next draws lie in the box `[minX, minY, minZ, maxX, maxY, maxZ]`, in world space. They then reach only
   * those of the broadcast's viewports whose frustum may see it. It holds until the next `drawBounds` or `broadcast`.
   * @returns Whether they reach any. If not, you may leave them out.
   */
  drawBounds(bounds: Numbers | null): boolean;
}

/** The calls and constants for layered framebuffers. */
interface LayerCalls {
  /** For `gl.getFramebufferAttachmentParameter`: whether all layers of the texture are attached. */
  readonly FRAMEBUFFER_ATTACHMENT_LAYERED: 0x8da7;
  /** From `gl.checkFramebufferStatus`: only some attachments are layered, or colour textures differ in their targets. */
  readonly FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS: 0x8da8;

  /**
   * Attaches a whole level of a texture, as `glFramebufferTexture` does. A cube map, a 2D array or a 3D texture makes the
   * framebuffer layered. `null` detaches.
   */
  framebufferTexture(target: number, attachment: number, texture: WebGLTexture | null, level: number): void;
  /**
   * Sets the layers that `count` viewports, from `first` on, draw to when the shader writes no `gl_Layer`. `layers` holds
   * one number for each, from `offset` on. At first, all are 0.
   */
  viewportLayerArrayv(first: number, count: number, layers: Numbers, offset?: number): void;
}

/** Why a draw took more than one real draw. The manual's page on the API says what to change for each. */
export type ReplayReason =
  | 'strategy'
  | 'no-clip-distances'
  | 'large-bounds'
  | 'overlap'
  | 'heavy'
  | 'no-room'
  | 'glsl-100'
  | 'before-install'
  | 'no-relink'
  | 'divisor'
  | 'viewport-state'
  | 'provoking-vertex'
  | 'transform-feedback'
  | 'arguments'
  | 'layers';

/** What has been drawn since `install`, or the last `resetStatistics`. */
export interface Statistics {
  /** The application's draw calls. */
  draws: number;
  /** The draw calls that reached the browser for them. */
  realDraws: number;
  /** The application's draws that took more than one real draw, each under one reason. Unused reasons are left out. */
  replayed: Partial<Record<ReplayReason, number>>;
}

/** What became of the application's draws. */
interface StatisticsCalls {
  /** Counts the draws since `install`, or the last `resetStatistics`, and says why any were replayed. */
  getStatistics(): Statistics;
  /** Sets all counts of `getStatistics` back to zero. */
  resetStatistics(): void;
}

/** The extension object. A bad call changes nothing, sets a GL error and warns on the console. */
export interface ViewportArrayExtension extends DesktopNames, OesNames, BroadcastCalls, LayerCalls, StatisticsCalls {}
