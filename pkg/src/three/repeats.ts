// Draws meshes that differ only in their place from the one that three has just drawn. Its program, uniforms and vertex
// array still hold, so each needs only its matrices, and three need not check all the rest again.
import { Matrix3, Matrix4, Mesh, type Object3D } from 'three';
import type { Aim } from './aim.js';
import type { Run } from './broadcaster.js';
import type { AnyMaterial, RenderItem, Renderer } from './internals.js';
import { isEmptyMethod } from './reasons.js';
import { cue } from './turns.js';

export type Elements = Parameters<WebGL2RenderingContext['drawElements']>;

/** Takes the place of an item that is drawn already. */
const DONE = cue(() => undefined);

const [modelView, normal] = [new Matrix4(), new Matrix3()];

/** As three decides it. Older releases have only the full determinant. */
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

/** Draws the repeats of the run's last item, and takes them out of the list that three is going through. */
export function drawRepeats(
  renderer: Renderer,
  { views, items, at }: Run,
  aim: Aim,
  material: AnyMaterial,
  [mode, count, type, offset]: Elements,
): void {
  const first = items[at]!;
  if (!isAlike(items[at + 1]!, first)) return;
  const { object } = first;
  const uniforms = renderer.properties.get(material).currentProgram!.getUniforms().map;
  // eslint-disable-next-line @typescript-eslint/unbound-method -- They are only compared.
  if (![object.onBeforeRender, object.onAfterRender, material.onBeforeRender].every(isEmptyMethod)) return;
  // A transparent mesh may take two draws. Morphs are each object's own, and so are light probes in some releases.
  if (material.transparent || object.morphTargetInfluences || uniforms.probesSH || object.constructor !== Mesh) return;

  const gl = renderer.getContext();
  const wasMirrored = isMirrored(object);
  while (isAlike(items[++at]!, first)) {
    const { object } = items[at]!;
    if (isMirrored(object) !== wasMirrored) return;
    items[at] = DONE;
    if (!views.sight.look(object, true)) continue;
    aim.take(views);
    modelView.multiplyMatrices(views.reference.matrixWorldInverse, object.matrixWorld);
    uniforms.modelViewMatrix?.setValue(gl, modelView);
    uniforms.normalMatrix?.setValue(gl, normal.getNormalMatrix(modelView));
    uniforms.modelMatrix?.setValue(gl, object.matrixWorld);
    gl.drawElements(mode, count, type, offset);
    renderer.info.update(count, mode, 1);
  }
}
