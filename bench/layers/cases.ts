// The shadow maps that are drawn to layers, and who draws them.
import type { Contest, Figures } from '../contest.js';
import { LIGHTS, type LightName } from './lights.js';

export interface LayerCase {
  light: LightName;
}

export const LAYER_CONTENDERS = {
  passes: 'Passes by hand that cull, one for each layer',
  atlasBounds: 'Broadcast with bounds, to an atlas',
  layerBounds: 'Broadcast with bounds, to layers',
  atlasBroadcast: 'Broadcast alone, to an atlas',
  geometry: 'Geometry shader, to layers',
  control: 'Control: with bounds to an atlas again',
};

export type LayerContenderName = keyof typeof LAYER_CONTENDERS;
export type LayerResult = LayerCase & Figures<LayerContenderName>;

/** `bundle` is where `contender.ts` is served. */
export const layerContests = (bundle: URL): Contest<LayerContenderName, LayerCase>[] =>
  (Object.keys(LIGHTS) as LightName[]).map((light) => ({
    title: LIGHTS[light].title,
    chosen: { light },
    names: Object.keys(LAYER_CONTENDERS) as LayerContenderName[],
    bundle,
    warmUpMilliseconds: 200,
  }));
