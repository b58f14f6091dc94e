// All that the adapter uses of Babylon beyond its documented API. Only `recompileEffects` changes anything.
import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import type { Material } from '@babylonjs/core/Materials/material.js';
import type { MaterialPluginBase } from '@babylonjs/core/Materials/materialPluginBase.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Observable, Observer } from '@babylonjs/core/Misc/observable.js';
import type { Scene } from '@babylonjs/core/scene.js';

/** The lists of what is safe to share come from this major version's source. */
const OLDEST_VERSION = 9;

interface Effect {
  name: unknown;
  getPipelineContext(): unknown;
  _disableParallelShaderCompilation: boolean;
  _prepareEffect?(): void;
}
interface Engine {
  constructor: { Version?: string };
  webGLVersion?: number;
  _gl?: WebGL2RenderingContext;
  _compiledEffects: Record<string, Effect>;
}
type MeshObservables = Partial<
  Record<
    `_on${'BeforeRender' | 'BeforeBind' | 'BeforeDraw' | 'BetweenPass' | 'AfterRender'}Observable`,
    Observable<never>
  >
>;
type SortFunctions = Record<'_customOpaqueSortCompareFn' | '_customAlphaTestSortCompareFn', Record<number, unknown>>;

const engineOf = (scene: Scene): Engine => scene.getEngine() as unknown as Engine;
const effectsOf = (scene: Scene): Effect[] => Object.values(engineOf(scene)._compiledEffects);

/** Says why the adapter cannot serve the scene, if it cannot. */
export function whyUnsupported(scene: Scene): string | undefined {
  if (scene.isDisposed) return 'the scene is disposed';
  const engine = engineOf(scene);
  if (engine.webGLVersion !== 2 || !engine._gl?.drawRangeElements) return 'the engine does not use WebGL2';
  const version = engine.constructor.Version ?? '';
  if (!(parseInt(version) >= OLDEST_VERSION)) return `Babylon.js ${version} is older than ${OLDEST_VERSION}`;

  const members: [object | undefined, string[]][] = [
    [engine, ['_compiledEffects']],
    [scene, ['_activeMeshesFrozen']],
    [scene.renderingManager, ['_customOpaqueSortCompareFn', '_customAlphaTestSortCompareFn']],
    [scene.meshes.find((mesh) => mesh.getClassName() === 'Mesh'), ['_internalMeshDataInfo']],
    [scene.cameras[0], ['_postProcesses', '_skipRendering']],
    [Object.values(engine._compiledEffects ?? {})[0], ['_prepareEffect', '_disableParallelShaderCompilation']],
  ];
  const [missing] = members.flatMap(([owner, names]) => names.filter((name) => owner && !(name in owner)));
  return missing && `this Babylon.js has no ${missing}`;
}

export const contextOf = (scene: Scene): WebGL2RenderingContext => engineOf(scene)._gl!;

/**
 * Compiles the engine's effects of the given shaders again, as Babylon does after a context loss. It waits for the
 * compiler, because Babylon would leave their meshes out of the picture meanwhile.
 */
export function recompileEffects(scene: Scene, shaders: readonly unknown[]): void {
  for (const effect of effectsOf(scene)) {
    if (!shaders.includes(effect.name) || !effect.getPipelineContext()) continue;
    const wasSerial = effect._disableParallelShaderCompilation;
    effect._disableParallelShaderCompilation = true;
    effect._prepareEffect?.();
    effect._disableParallelShaderCompilation = wasSerial;
  }
  scene.getEngine().wipeCaches(true);
}

export const hasFrozenMeshes = (scene: Scene): boolean => scene._activeMeshesFrozen;

export function hasCustomOrder(scene: Scene, group: number): boolean {
  const manager = scene.renderingManager as unknown as SortFunctions;
  return Boolean(manager._customOpaqueSortCompareFn[group] ?? manager._customAlphaTestSortCompareFn[group]);
}

/** A detached post-process leaves a null behind. A camera without the list is taken to have some. */
export const hasPostProcess = (camera: Camera): boolean => camera._postProcesses?.some(Boolean) ?? true;

/** Whether Babylon leaves the camera out, or draws its rig in a pass of another kind. */
export const hasNoPass = (camera: Camera): boolean =>
  camera._skipRendering || Boolean((camera as { _useMultiviewToSingleView?: boolean })._useMultiviewToSingleView);

/** The documented getters would give every mesh five observables, which Babylon then notifies at each draw. */
export function hasCallback(mesh: Mesh): boolean {
  const data = (mesh as unknown as { _internalMeshDataInfo?: MeshObservables })._internalMeshDataInfo;
  return Boolean(
    !data ||
    data._onBeforeRenderObservable?.hasObservers() ||
    data._onBeforeBindObservable?.hasObservers() ||
    data._onBeforeDrawObservable?.hasObservers() ||
    data._onBetweenPassObservable?.hasObservers() ||
    data._onAfterRenderObservable?.hasObservers(),
  );
}

/** Undefined if the plugins cannot be listed. */
export const pluginsOf = ({ pluginManager }: Material): readonly MaterialPluginBase[] | undefined =>
  pluginManager ? pluginManager._plugins : [];

/** Whether the observer was removed and only waits to leave its list, or is the one that repaints a GUI's texture. */
export const isHarmless = (scene: Scene, observer: Observer<never>): boolean =>
  observer._willBeUnregistered ||
  scene.textures.some((texture) => (texture as { _renderObserver?: unknown })._renderObserver === observer);
