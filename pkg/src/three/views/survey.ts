// Goes through the scene once, to find what three would prepare differently for each camera before it draws.
import { type Camera, type LOD, type Light, type Object3D, VSMShadowMap, type WebGLRenderer } from 'three';
import type { AnyObject } from '../internals.js';

export class Survey {
  readonly lights: Light[] = [];
  /** The distinct layer masks of the objects that cast shadows. */
  readonly casterMasks = new Set<number>();
  /** The cameras that get an object, if it is in a level of detail that not all get. */
  readonly camerasOf = new Map<Object3D, readonly Camera[]>();
  private readonly lods: LOD[] = [];
  private readonly levels: { object: Object3D; cameras: readonly Camera[]; lastVisible: boolean }[] = [];
  private readonly receiversCast: boolean;
  /** Whether the survey has updated the scene's matrices, which it needs to choose levels. */
  private hasUpdated = false;

  /** It passes over what is `allowed`. With `choosesLevels`, it updates each LOD for each camera, as their renders would. */
  constructor(
    renderer: WebGLRenderer,
    private readonly scene: Object3D,
    private readonly cameras: readonly Camera[],
    private readonly allowed: WeakSet<object>,
    private readonly choosesLevels: boolean,
  ) {
    this.receiversCast = renderer.shadowMap.type === VSMShadowMap;
    if (scene.visible) this.visit(scene, cameras);
  }

  /** Whether a camera's own render would have a light. */
  isLitBy(camera: Camera, light: Light): boolean {
    if (this.allowed.has(light)) return this.cameras.some(({ layers }) => layers.test(light.layers));
    return camera.layers.test(light.layers) && (this.camerasOf.get(light)?.includes(camera) ?? true);
  }

  /** Shows the levels that any of `cameras` gets. With `areFixed`, three neither chooses others nor updates matrices again. */
  showLevels(cameras: readonly Camera[], areFixed: boolean): void {
    for (const lod of this.lods) lod.autoUpdate = !areFixed;
    if (this.hasUpdated) this.scene.matrixWorldAutoUpdate = !areFixed;
    for (const level of this.levels) level.object.visible = cameras.some((camera) => level.cameras.includes(camera));
  }

  /** A callback that fades between levels reads the progress for its own camera. */
  updateTransitions(camera: Camera): void {
    for (const lod of this.lods) if ((lod as { transition?: boolean }).transition) lod.update(camera);
  }

  /** Leaves the levels as the last camera's render would. */
  restore(): void {
    this.showLevels([], false);
    for (const { object, lastVisible } of this.levels) object.visible = lastVisible;
  }

  private visit(object: AnyObject, cameras: readonly Camera[]): void {
    if (cameras !== this.cameras) this.camerasOf.set(object, cameras);
    if (object.isLight) this.lights.push(object as Light);
    else if (object.castShadow || (object.receiveShadow && this.receiversCast)) this.addCaster(object);
    if (object.children.length === 0) return;
    const choices = object.isLOD && this.choosesLevels ? this.chooseLevels(object as LOD, cameras) : undefined;
    for (const child of object.children) {
      const chosenBy = choices?.get(child);
      if (chosenBy ? chosenBy.length > 0 : child.visible) this.visit(child, chosenBy ?? cameras);
    }
  }

  private addCaster(object: AnyObject): void {
    if (this.casterMasks.has(object.layers.mask) || this.allowed.has(object)) return;
    if (object.isMesh ?? object.isLine ?? object.isPoints) this.casterMasks.add(object.layers.mask);
  }

  private chooseLevels(lod: LOD, cameras: readonly Camera[]): Map<Object3D, readonly Camera[]> | undefined {
    if (!lod.autoUpdate || this.allowed.has(lod)) return undefined;
    if (this.lods.push(lod) === 1 && this.scene.matrixWorldAutoUpdate) {
      this.scene.updateMatrixWorld();
      this.hasUpdated = true;
    }
    const chosenBy = lod.levels.map((): Camera[] => []);
    for (const camera of cameras) {
      if (lod.layers.test(camera.layers)) lod.update(camera);
      lod.levels.forEach(({ object }, level) => object.visible && chosenBy[level]!.push(camera));
    }
    const choices = new Map<Object3D, readonly Camera[]>();
    lod.levels.forEach(({ object }, level) => {
      const own = chosenBy[level]!;
      choices.set(object, own.length === cameras.length ? cameras : own);
      this.levels.push({ object, cameras: own, lastVisible: object.visible });
    });
    return choices;
  }
}
