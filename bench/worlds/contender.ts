// One contender in one world. Like `../contender.ts`, this is a bundle of its own, loaded once for each.
import { type Technique, objectsOutermost } from '../by-hand.js';
import { type Contender, createStage, tallyOf } from '../stage.js';
import type { Tally } from '../tally.js';
import { type Views, viewsOf } from '../views.js';
import { byBroadcast } from '../with-package.js';
import { byBounds, byLists, culledLoop, culledSinglePass } from './techniques.js';
import { WORLDS, type WorldContenderName, type WorldName } from './worlds.js';

const TECHNIQUES: Record<WorldContenderName, (gl: WebGL2RenderingContext, views: Views) => Technique> = {
  culledLoop,
  unculledLoop: objectsOutermost,
  byHand: culledSinglePass,
  broadcast: byBroadcast,
  bounds: byBounds,
  lists: byLists,
  replay: (gl, views) => byBroadcast(gl, views, { strategy: 'replay' }),
  control: culledSinglePass,
};

export function createContender(
  name: WorldContenderName,
  world: WorldName,
  warmsUp = true,
): Contender<WorldContenderName> {
  const [views, objects] = [viewsOf(WORLDS[world].rig), WORLDS[world].create()];
  const contender = createStage(name, views, (gl) => TECHNIQUES[name](gl, views))!;
  if (warmsUp) contender.warmUp(objects.slice(-200));
  contender.load(objects);
  return contender;
}

export function countFrame(name: WorldContenderName, world: WorldName): Tally {
  const views = viewsOf(WORLDS[world].rig);
  return tallyOf(views, (gl) => TECHNIQUES[name](gl, views), WORLDS[world].create())!;
}
