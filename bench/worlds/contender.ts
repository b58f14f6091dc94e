// One contender in one world. Like `../contender.ts`, this is a bundle of its own, loaded once for each.
import { type Technique, objectsOutermost } from '../by-hand.js';
import type { CreateContender } from '../contest.js';
import type { ShaderParts } from '../programs.js';
import { createStage } from '../stage.js';
import { type Views, viewsOf } from '../views.js';
import { byBroadcast, unused } from '../with-package.js';
import type { WorldCase, WorldContenderName as Name } from './cases.js';
import { FLAVOURS } from './flavours.js';
import { culledSinglePass, scissoredSinglePass } from './single-pass.js';
import { byBounds, byLists, byViewportUniform, culledByObject, culledByView } from './techniques.js';
import { WORLDS } from './worlds.js';

const TECHNIQUES: Record<Name, (gl: WebGL2RenderingContext, views: Views) => Technique> = {
  culledLoop: culledByObject,
  culledByView,
  unculledLoop: objectsOutermost,
  byHand: culledSinglePass,
  scissored: scissoredSinglePass,
  broadcast: byBroadcast,
  bounds: byBounds,
  uniforms: byViewportUniform,
  lists: byLists,
  replay: (gl, views) => byBroadcast(gl, views, { strategy: 'replay' }),
  unused: (gl, views) => culledByObject(unused(gl), views),
  control: culledSinglePass,
};

export const createContender: CreateContender<Name, WorldCase> = (name, { world, flavour }, watch) => {
  const [views, objects] = [viewsOf(WORLDS[world].rig), FLAVOURS[flavour](WORLDS[world].create())];
  const isTextured = objects.some(({ texture }) => texture !== undefined);
  const create = (gl: WebGL2RenderingContext): Technique => {
    const { shader, submit } = TECHNIQUES[name](gl, views);
    return { shader: { ...(shader as ShaderParts), hasCameraBlock: true, isTextured }, submit };
  };
  return createStage(name, views, objects, create, watch);
};
