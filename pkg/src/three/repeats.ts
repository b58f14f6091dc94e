// Draws *repeats*: meshes that differ only in their transform from the one that three has just drawn. Its program,
// uniforms and vertex array are still set, so a repeat needs only its matrices and can skip three's other checks.
import { Matrix3, Matrix4, Mesh, type Object3D } from 'three';
import type { BroadcastState } from './broadcast-state.js';
import type { AnyMaterial, RenderItem, Renderer } from './internals.js';
import { isEmptyMethod } from './reasons.js';
import { type BroadcastPass, createSentinel } from './passes.js';

export type DrawElementsArguments = Parameters<WebGL2RenderingContext['drawElements']>;

/** Replaces a repeat in the render list, so that three skips it. */
const ALREADY_DRAWN = createSentinel(() => undefined);

const [modelView, normal] = [new Matrix4(), new Matrix3()];

/** The same test as three's. Older releases lack `determinantAffine`. */
const isMirrored = ({ matrixWorld }: Object3D): boolean =>
  (matrixWorld.determinantAffine?.() ?? matrixWorld.determinant()) < 0;

const isAlike = (a: RenderItem, b: RenderItem): boolean =>
  a.material === b.material &&
  a.geometry === b.geometry &&
  a.group === b.group &&
  a.object.constructor === b.object.constructor &&
  a.object.onBeforeRender === b.object.onBeforeRender &&
  a.object.onAfterRender === b.object.onAfterRender &&
  a.object.receiveShadow === b.object.receiveShadow;

/**
 * Draws the repeats that follow the pass's current item, and takes them out of the list that three is going through.
 */
export function drawRepeats(
  renderer: Renderer,
  { views, items, at }: BroadcastPass,
  broadcastState: BroadcastState,
  material: AnyMaterial,
  [mode, count, type, offset]: DrawElementsArguments,
): void {
  const first = items[at]!;
  if (!isAlike(items[at + 1]!, first)) return;
  const { object } = first;
  const uniforms = renderer.properties.get(material).currentProgram!.getUniforms().map;
  // eslint-disable-next-line @typescript-eslint/unbound-method -- They are only compared.
  if (![object.onBeforeRender, object.onAfterRender, material.onBeforeRender].every(isEmptyMethod)) return;
  // A transparent mesh may take two draws. Morph weights differ between objects, and in some releases so do light
  // probes.
  if (material.transparent || object.morphTargetInfluences || uniforms.probesSH || object.constructor !== Mesh) return;

  const gl = renderer.getContext();
  const wasMirrored = isMirrored(object);
  while (isAlike(items[++at]!, first)) {
    const { object } = items[at]!;
    if (isMirrored(object) !== wasMirrored) return;
    items[at] = ALREADY_DRAWN;
    if (!views.visibility.update(object, true)) continue;
    broadcastState.apply(views);
    modelView.multiplyMatrices(views.reference.matrixWorldInverse, object.matrixWorld);
    uniforms.modelViewMatrix?.setValue(gl, modelView);
    uniforms.normalMatrix?.setValue(gl, normal.getNormalMatrix(modelView));
    uniforms.modelMatrix?.setValue(gl, object.matrixWorld);
    gl.drawElements(mode, count, type, offset);
    renderer.info.update(count, mode, 1);
  }
}
