// What the adapter relies on beyond three's public API. `self-check.ts` tests that three behaves as described here.
import {
  type BufferAttribute,
  type BufferGeometry,
  type Camera,
  type GeometryGroup,
  type InterleavedBufferAttribute,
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

type Kind = 'BatchedMesh' | 'InstancedMesh' | 'Light' | 'Line' | 'LOD' | 'Mesh' | 'Points' | 'SkinnedMesh' | 'Sprite';

export type AnyObject = Object3D & Partial<Record<`is${Kind}`, boolean>>;

export interface RenderItem {
  object: AnyObject;
  geometry: BufferGeometry;
  material: AnyMaterial;
  group: GeometryGroup | null;
  /** three sorts the items by this field and those after it. Older releases lack `materialVariant`. */
  groupOrder: number;
  renderOrder: number;
  materialVariant?: number;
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
  id: number;
  isShaderMaterial?: boolean;
  isRawShaderMaterial?: boolean;
  isNodeMaterial?: boolean;
  lights?: boolean;
  clipping?: boolean;
  transmission?: number;
  wireframe?: boolean;
  linewidth?: number;
  wireframeLinewidth?: number;
  sizeAttenuation?: boolean;
  displacementMap?: object | null;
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

/** A node of a program's tree of active uniforms. A leaf has a location, and caches the value that was last sent. */
export interface UniformNode {
  map?: Partial<Record<string, UniformNode>>;
  addr?: WebGLUniformLocation | null;
  cache?: unknown[];
}

/** three's `WebGLProgram`. All materials with the same shaders share one. */
export interface Program {
  program: WebGLProgram;
  vertexShader: WebGLShader;
  fragmentShader: WebGLShader;
  /** The first call waits for the link, and reports its errors. */
  getUniforms: () => UniformNode;
  getAttributes: () => Record<string, { location: number }>;
}

/** A `WebGLRenderer`. three replaces members such as `state` and `properties` when the context is restored. */
export interface Renderer {
  render: (scene: Object3D, camera: AnyCamera) => void;
  compile: (scene: Object3D, camera: AnyCamera, targetScene?: Object3D | null) => unknown;
  dispose: () => void;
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
  xr: { enabled: boolean; isPresenting: boolean; isMultiview?: boolean };
  properties: { get: (material: Material) => { currentProgram?: Program; programs?: Map<string, Program> } };
  renderLists: { get: (scene: Object3D, depth: number) => RenderList };
  /** Runs once the list is complete, and before `render` reads the sub-cameras to draw with. */
  shadowMap: { render: (lights: unknown, scene: Object3D, camera: AnyCamera) => void };
  state: {
    /** three calls this for each draw, after it has chosen the program, which may render other things. */
    useProgram: (program: WebGLProgram | null) => boolean;
    viewport: (viewport: Vector4) => void;
    buffers: { depth: { getReversed: () => boolean } };
  };
}

/** Whether `render` draws with the session's cameras, whichever it is given. */
export const isInSession = ({ xr }: { xr: Pick<Renderer['xr'], 'enabled' | 'isPresenting'> }): boolean =>
  xr.enabled && xr.isPresenting;

export type Attribute = BufferAttribute | InterleavedBufferAttribute;

/** It grows each time the application marks the attribute's data for an upload. */
export const versionOf = (attribute: Attribute): number => ('data' in attribute ? attribute.data : attribute).version;

export const CUBE_BACKGROUND = 'BackgroundCubeMaterial';

/** Recognizes the meshes that three adds for `scene.background`. Unlike the application's, they have no parent. */
export const isBackground = ({ object, material }: RenderItem): boolean =>
  !object.parent && (material.name === CUBE_BACKGROUND || material.name === 'BackgroundMaterial');
