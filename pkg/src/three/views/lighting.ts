// Tells which views have the same lights and shadow maps, and has three draw each map only when it must change.
import { type Camera, type Light, type LightShadow, type Object3D, REVISION, type WebGLRenderer } from 'three';
import type { Survey } from './survey.js';

/** From this release on, a shadow camera that is in any layer but 0 picks the casters by its own layers. */
const SHADOW_LAYERS_SINCE = 188;

type AnyLight = Light & { shadow?: LightShadow; isSunLight?: boolean; target?: Object3D };

const poseOf = ({ matrixWorld, target }: AnyLight): string =>
  [matrixWorld.elements, target?.matrixWorld.elements].join();

export class Lighting {
  /** For each light whose map three would draw in every render, what the map now holds. */
  private readonly drawnFor = new Map<AnyLight, string | undefined>();

  constructor(
    { shadowMap }: WebGLRenderer,
    private readonly survey: Survey,
    private readonly allowed: WeakSet<object>,
  ) {
    for (const light of survey.lights as AnyLight[]) {
      if (!shadowMap.enabled || !shadowMap.autoUpdate || !light.castShadow || !light.shadow?.autoUpdate) continue;
      this.drawnFor.set(light, undefined);
    }
    // Lights may share a shadow, so none is changed before all have been looked at.
    for (const { shadow } of this.drawnFor.keys()) shadow!.autoUpdate = false;
  }

  /** The lights that differ between some of `cameras`, or whose shadow maps do. */
  findDiffering(cameras: Camera[]): Light[] {
    return this.survey.lights.filter((light) => {
      const first = this.describe(light, cameras[0]!);
      return cameras.some((camera) => this.describe(light, camera) !== first);
    });
  }

  /** Two cameras get the same text if a light does the same in both their views. It is empty if the light is not there. */
  describe(light: AnyLight, camera: Camera): string {
    if (!this.survey.isLitBy(camera, light)) return '';
    if (!this.drawnFor.has(light)) return 'lit';
    // A sun's cascades follow the camera.
    if (light.isSunLight && !this.allowed.has(light)) return `camera ${camera.id}`;
    if (parseInt(REVISION) >= SHADOW_LAYERS_SINCE && light.shadow!.camera.layers.mask & ~1) return 'lit';
    return `casters ${[...this.survey.casterMasks].filter((mask) => mask & camera.layers.mask).join()}`;
  }

  /** Call this for each render, once the lights' matrices are up to date. */
  prepare(camera: Camera): void {
    for (const [light, drawn] of this.drawnFor) {
      const use = this.describe(light, camera);
      const needed = `${use} ${poseOf(light)}`;
      if (use === '' || needed === drawn) continue;
      light.shadow!.needsUpdate = true;
      this.drawnFor.set(light, needed);
    }
  }

  restore(): void {
    for (const { shadow } of this.drawnFor.keys()) shadow!.autoUpdate = true;
  }
}
