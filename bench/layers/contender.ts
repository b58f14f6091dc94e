// One contender for one light. Like `../contender.ts`, this is a bundle of its own, loaded once for each.
import type { CreateContender } from '../contest.js';
import type { SceneObject } from '../scenes.js';
import { byBroadcast } from '../with-package.js';
import { byBounds } from '../worlds/techniques.js';
import { WORLDS } from '../worlds/worlds.js';
import type { LayerCase, LayerContenderName as Name } from './cases.js';
import { LIGHTS, type Light } from './lights.js';
import { createShadowStage } from './stage.js';
import { type ShadowPass, byBoundsToLayers, byGeometryShader, culledPasses, toAtlas } from './techniques.js';

const TECHNIQUES: Record<Name, (gl: WebGL2RenderingContext, light: Light) => ShadowPass> = {
  passes: culledPasses,
  atlasBounds: (gl, light) => toAtlas(gl, light, byBounds),
  layerBounds: byBoundsToLayers,
  atlasBroadcast: (gl, light) => toAtlas(gl, light, byBroadcast),
  geometry: byGeometryShader,
  control: (gl, light) => toAtlas(gl, light, byBounds),
};

/** The tests give `objects`, as the worlds are too large for them. */
export const createContender: CreateContender<Name, LayerCase & { objects?: SceneObject[] }> = (
  name,
  { light, objects = WORLDS[LIGHTS[light].world].create() },
  watch,
) => createShadowStage(name, LIGHTS[light].views, objects, (gl) => TECHNIQUES[name](gl, LIGHTS[light]), watch);
