// Reads the views that `renderViews` is given.
import { Color, type Camera, type Scene, Vector4, type WebGLRenderer } from 'three';
import { describe } from '../../common/arguments.js';
import type { View } from '../types.js';

export interface CheckedView {
  camera: Camera & { isArrayCamera?: boolean; viewport?: Vector4 | undefined };
  viewport: Vector4;
  /** The viewport in the target's own pixels. */
  pixels: Vector4;
  background: Color | undefined;
}

function reject(what: string, needs: string, value: unknown): never {
  throw new TypeError(`renderViews: ${what} must be ${needs}, not ${describe(value)}`);
}

export function readViews(renderer: WebGLRenderer, scene: Scene, views: readonly View[]): CheckedView[] {
  if (!('isWebGLRenderer' in Object(renderer))) reject('renderer', 'a THREE.WebGLRenderer', renderer);
  if (!scene?.isScene) reject('scene', 'a Scene', scene);
  if (!Array.isArray(views)) reject('views', 'an array', views);
  const ratio = renderer.getRenderTarget() ? 1 : renderer.getPixelRatio();
  return Array.from(views, (view: View, at) => {
    const { camera, viewport, background } = Object(view) as View & CheckedView;
    if (!camera?.isCamera || camera.isArrayCamera) reject(`views[${at}].camera`, 'one camera', camera);
    const numbers = Array.from(Object(viewport) as Iterable<number>);
    if (numbers.length !== 4 || !numbers.every((value, place) => Number.isFinite(value) && (place < 2 || value >= 0)))
      reject(`views[${at}].viewport`, 'x, y, and a width and a height of 0 or more', viewport);
    const colour = background ?? undefined;
    if (!['undefined', 'number', 'string'].includes(typeof colour) && !colour!.isColor)
      reject(`views[${at}].background`, 'a colour', colour);
    return {
      camera,
      viewport: new Vector4(...numbers),
      pixels: new Vector4(...numbers).multiplyScalar(ratio).round(),
      background: colour === undefined ? colour : new Color(colour),
    };
  });
}
