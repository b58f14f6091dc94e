// Describes a batch of sub-cameras: to three as one reference camera, and to the shaders as viewport uniforms.
import { type ArrayCamera, Matrix4, type Object3D } from 'three';
import type { ViewportArrayExtension } from '../common/types.js';
import type { SubCamera } from './internals.js';

/** Stands where a batch's first camera does, and sees all layers. */
export type ReferenceCamera = ArrayCamera & SubCamera;

interface ViewUniform {
  type: 'FLOAT_MAT3x4' | 'FLOAT_MAT4' | 'FLOAT_VEC4';
  valueOf: (camera: SubCamera, first: SubCamera) => number[];
}

const between = new Matrix4();

/** The transform from one camera's view space to another's. The result is valid until the next call. */
export function transformBetween(from: SubCamera, to: SubCamera): Matrix4 {
  if (from === to) return between.identity();
  return between.copy(from.matrixWorldInverse).invert().premultiply(to.matrixWorldInverse);
}

const translationOf = ({ elements }: Matrix4): number[] => elements.slice(12, 15);

/** They take 9 vectors, so that 64 views fit in the smallest uniform block that WebGL allows. */
const VIEW_UNIFORMS: Record<string, ViewUniform> = {
  // three makes positions relative to the first eye in double precision, which leaves the shaders only a rotation and a
  // short translation. These are the three rows of that.
  wvaFromReference: {
    type: 'FLOAT_MAT3x4',
    valueOf: (camera, first) => transformBetween(first, camera).transpose().elements.slice(0, 12),
  },
  wvaProjection: { type: 'FLOAT_MAT4', valueOf: (camera) => camera.projectionMatrix.elements },
  // The eye in world space. Its w is 1 for a perspective camera, and 2 for an orthographic one.
  wvaEye: {
    type: 'FLOAT_VEC4',
    valueOf: (camera) => [...translationOf(camera.matrixWorld), camera.isOrthographicCamera ? 2 : 1],
  },
  // The world's origin in view space. Its w is three's `logDepthBufFC`.
  wvaOrigin: {
    type: 'FLOAT_VEC4',
    valueOf: (camera) => [...translationOf(camera.matrixWorldInverse), camera.far ? 2 / Math.log2(camera.far + 1) : 0],
  },
};

export function declareViewUniforms(gl: WebGL2RenderingContext, ext: ViewportArrayExtension): void {
  for (const [name, { type }] of Object.entries(VIEW_UNIFORMS)) ext.declareViewportUniform(name, gl[type]);
}

export function setViewUniforms(ext: ViewportArrayExtension, cameras: SubCamera[]): void {
  for (const [name, { valueOf }] of Object.entries(VIEW_UNIFORMS)) {
    const values: number[] = [];
    for (const camera of cameras) values.push(...valueOf(camera, cameras[0]!));
    ext.viewportUniformArrayv(name, 0, cameras.length, values);
  }
}

export function placeReference(reference: ReferenceCamera, first: SubCamera): void {
  reference.matrixWorld.copy(first.matrixWorld);
  reference.matrixWorldInverse.copy(first.matrixWorldInverse);
  reference.layers.enableAll();
  reference._reversedDepth = first.reversedDepth;
}

/**
 * Makes a `BatchedMesh` keep the instances that any of `cameras` sees. It tests their spheres in its own space against
 * an `ArrayCamera`'s frusta, so those are moved into that space.
 */
export function cullTogether(reference: ReferenceCamera, cameras: SubCamera[], { matrixWorld }: Object3D): void {
  reference.cameras = cameras.map(({ projectionMatrix, matrixWorldInverse, coordinateSystem, reversedDepth }) => ({
    projectionMatrix,
    matrixWorldInverse: matrixWorldInverse.clone().multiply(matrixWorld),
    coordinateSystem,
    reversedDepth,
  })) as ArrayCamera['cameras'];
}

/** three reverses a camera's depth when it first draws with it, but it may never draw with these. */
export function reverseDepths(cameras: SubCamera[]): void {
  for (const camera of cameras) {
    if (camera._reversedDepth) continue;
    camera._reversedDepth = true;
    camera.updateProjectionMatrix?.();
  }
}
