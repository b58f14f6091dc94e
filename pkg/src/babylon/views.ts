// What differs between the cameras of a batch, and how it reaches the extension.
import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import type { Plane } from '@babylonjs/core/Maths/math.plane.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { ViewportArrayExtension } from '../common/types.js';
import { type Rectangle, rectangleOf } from './cameras.js';
import { contextOf, recompileEffects } from './internals.js';

/** The uniforms that depend on the camera, in the shaders of the materials that are shared. */
const UNIFORMS = {
  viewProjection: 'FLOAT_MAT4',
  view: 'FLOAT_MAT4',
  projection: 'FLOAT_MAT4',
  vEyePosition: 'FLOAT_VEC4',
  logarithmicDepthConstant: 'FLOAT',
} as const;
const NAMES = Object.keys(UNIFORMS) as (keyof typeof UNIFORMS)[];
const SHADERS = ['default', 'pbr', 'background'];

export interface View {
  readonly camera: Camera;
  readonly layerMask: number;
  readonly rectangle: Rectangle;
  readonly frustum: Plane[];
  readonly uniforms: Record<keyof typeof UNIFORMS, readonly number[]>;
}

/** The contexts whose programs have the viewport uniforms. All scenes of an engine share its programs. */
const declared = new WeakSet<ViewportArrayExtension>();

/** Does nothing the second time, or on a lost context. */
export function declareUniforms(scene: Scene, ext: ViewportArrayExtension): void {
  const gl = contextOf(scene);
  if (declared.has(ext) || gl.isContextLost()) return;
  for (const name of NAMES) ext.declareViewportUniform(name, gl[UNIFORMS[name]]);
  recompileEffects(scene, SHADERS);
  declared.add(ext);
}

/** Has the scene work out each camera's matrix and frustum, so that they are those of the camera's own pass. */
export function readViews(scene: Scene, cameras: readonly Camera[]): View[] {
  const handedness = scene.bindEyePosition(null).w;
  const views = cameras.map((camera) => {
    const [view, projection] = [camera.getViewMatrix(), camera.getProjectionMatrix()];
    scene.setTransformMatrix(view, projection);
    return {
      camera,
      layerMask: camera.layerMask,
      rectangle: rectangleOf(camera),
      frustum: scene.frustumPlanes.map((plane) => plane.clone()),
      uniforms: {
        viewProjection: Array.from(scene.getTransformMatrix().m),
        view: Array.from(view.m),
        projection: Array.from(projection.m),
        vEyePosition: [...camera.globalPosition.asArray(), handedness],
        logarithmicDepthConstant: [2 / Math.log2(camera.maxZ + 1)],
      },
    };
  });
  scene.updateTransformMatrix();
  return views;
}

/** Viewport 0 stays that of the first camera, which Babylon has set and goes on drawing with. */
export function uploadViews(ext: ViewportArrayExtension, views: readonly View[]): void {
  views.forEach(({ rectangle, uniforms }, index) => {
    ext.viewportIndexedfv(index, rectangle);
    ext.viewportFrustumArrayv(index, 1, uniforms.viewProjection);
    for (const name of NAMES) ext.viewportUniformArrayv(name, index, 1, uniforms[name]);
  });
}
