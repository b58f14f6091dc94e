// One contender on a context of its own.
//
// This is a bundle of its own, loaded once for each contender. Shared code would see many kinds of context, and the
// JavaScript engine would optimize it worse than an application's.
import { type Technique, multiview, objectsOutermost, singlePass, viewsOutermost } from './by-hand.js';
import type { ContenderName } from './names.js';
import { SCENES, type SceneName } from './scenes.js';
import { type Contender, createStage, tallyOf } from './stage.js';
import type { Tally } from './tally.js';
import { type Views, createViews } from './views.js';
import { byBroadcast, byIndex, byTransforms, unused } from './with-package.js';

const TECHNIQUES: Record<ContenderName, (gl: WebGL2RenderingContext, views: Views) => Technique | undefined> = {
  viewsLoop: viewsOutermost,
  objectsLoop: objectsOutermost,
  singlePass,
  multiview,
  index: byIndex,
  broadcast: (gl, views) => byBroadcast(gl, views, { strategy: 'single-pass' }),
  transforms: byTransforms,
  replay: (gl, views) => byBroadcast(gl, views, { strategy: 'replay' }),
  unusedViewsLoop: (gl, views) => viewsOutermost(unused(gl), views),
  unusedObjectsLoop: (gl, views) => objectsOutermost(unused(gl), views),
  control: singlePass,
};

/** Undefined where the browser lacks what it needs. */
export function createContender(name: ContenderName, viewCount: number): Contender<ContenderName> | undefined {
  const views = createViews(viewCount);
  const contender = createStage(name, views, (gl) => TECHNIQUES[name](gl, views));
  contender?.warmUp(SCENES.switching.create().slice(0, 100));
  return contender;
}

export function countFrame(name: ContenderName, viewCount: number, scene: SceneName): Tally | undefined {
  const views = createViews(viewCount);
  return tallyOf(views, (gl) => TECHNIQUES[name](gl, views), SCENES[scene].create());
}
