// What the adapter relies on beyond three's public API. `self-check.ts` tests that three behaves as described here.
import {
  type BufferGeometry,
  type Camera,
  type GeometryGroup,
  type Material,
  type Object3D,
  type Scene,
  type Vector4,
  WebGLRenderer,
} from 'three';

const METHODS = [
  'renderBufferDirect',
  'properties.get',
  'renderLists.get',
  'shadowMap.render',
  'state.setMaterial',
  'state.useProgram',
  'state.viewport',
  'state.buffers.depth.getReversed',
];

export function whyUnsupported(renderer: object): string | undefined {
  if (!(renderer instanceof WebGLRenderer)) return 'the renderer is from another copy of three.js than the adapter got';
  const step = (owner: unknown, key: string): unknown => (owner as Record<string, unknown> | undefined)?.[key];
  const missing = METHODS.find((path) => typeof path.split('.').reduce(step, renderer) !== 'function');
  return missing && `this three.js has no renderer.${missing}`;
}

export interface RenderItem {
  object: Object3D & { isBatchedMesh?: boolean; morphTargetInfluences?: number[] | undefined };
  geometry: BufferGeometry;
  material: AnyMaterial;
  group: GeometryGroup | null;
  /** three sorts the items by this field and the next three. */
  groupOrder: number;
  renderOrder: number;
  z: number;
  id: number;
}

export type Comparison = (a: RenderItem, b: RenderItem) => number;

/** `render` reads these anew for each sub-camera. */
export interface RenderList {
  opaque: RenderItem[];
  transmissive: RenderItem[];
  transparent: RenderItem[];
  sort: (opaque: Comparison | null, transparent: Comparison | null, ...rest: unknown[]) => void;
}

export type AnyMaterial = Material & {
  isShaderMaterial?: boolean;
  isRawShaderMaterial?: boolean;
  isNodeMaterial?: boolean;
  lights?: boolean;
  clipping?: boolean;
  transmission?: number;
};

export type SubCamera = Camera & {
  viewport?: Vector4 | undefined;
  near?: number;
  far?: number;
  isOrthographicCamera?: boolean;
  _reversedDepth?: boolean;
  updateProjectionMatrix?: () => void;
};

export type AnyCamera = Camera & { isArrayCamera?: boolean; cameras?: SubCamera[] };

/** An active uniform of a program. `setValue` skips the GL call if the value has not changed. */
interface Uniform {
  setValue: (gl: WebGL2RenderingContext, value: unknown) => void;
}

export interface MaterialRecord {
  /** While this differs from the material's version, a draw looks its program up by the cache key. */
  __version?: number | undefined;
  currentProgram?: { program: WebGLProgram; getUniforms: () => { map: Partial<Record<string, Uniform>> } };
}

/** A `WebGLRenderer`. three replaces members such as `state` and `properties` when the context is restored. */
export interface Renderer {
  render: (scene: Object3D, camera: AnyCamera) => void;
  compile: (scene: Object3D, camera: AnyCamera, targetScene?: Object3D | null) => unknown;
  renderBufferDirect: (
    camera: Camera,
    scene: Scene | null,
    geometry: BufferGeometry,
    material: AnyMaterial,
    object: Object3D,
    group: GeometryGroup | null,
  ) => void;
  getContext: () => WebGL2RenderingContext;
  getRenderTarget: () => { multiview?: boolean } | null;
  /** Only A-Frame's fork of three has `isMultiview`. */
  xr: { enabled: boolean; isPresenting: boolean; isMultiview?: boolean; getCamera: () => AnyCamera };
  info: { update: (vertices: number, mode: number, instances: number) => void };
  properties: { get: (material: Material) => MaterialRecord };
  renderLists: { get: (scene: Object3D, depth: number) => RenderList };
  /** Runs once the list is complete, and before `render` reads the sub-cameras to draw with. */
  shadowMap: { render: (lights: unknown, scene: Object3D, camera: AnyCamera) => void };
  state: {
    /**
     * three calls this after it has chosen a draw's program, which may render other things, and before the GL draw
     * call.
     */
    setMaterial: (material: Material, frontFaceCW: boolean) => void;
    useProgram: (program: null) => void;
    viewport: (viewport: Vector4) => void;
    buffers: { depth: { getReversed: () => boolean } };
  };
}

/** Whether `render` draws with the session's cameras, whichever it is given. */
export const isInSession = ({ xr }: { xr: Pick<Renderer['xr'], 'enabled' | 'isPresenting'> }): boolean =>
  xr.enabled && xr.isPresenting;

/** Recognizes the meshes that three adds for `scene.background`. Unlike the application's, they have no parent. */
export function backgroundKind(object: Object3D, material: Material): 'cube' | 'plane' | undefined {
  if (object.parent) return undefined;
  if (material.name === 'BackgroundCubeMaterial') return 'cube';
  return material.name === 'BackgroundMaterial' ? 'plane' : undefined;
}

/** The material that `render` draws an item with. */
export function materialOf({ material }: RenderItem, scene: Object3D): AnyMaterial {
  const { isScene, overrideMaterial } = scene as Partial<Scene>;
  return isScene && overrideMaterial && material.allowOverride ? overrideMaterial : material;
}
