// One contender in a test scene. This is a bundle of its own, which `measure.ts` loads once for each contender.
import { type Technique, multiview, objectsOutermost, singlePass, viewsOutermost } from './by-hand.js';
import type { Case } from './cases.js';
import type { CreateContender } from './contest.js';
import type { ContenderName } from './names.js';
import { SCENES } from './scenes.js';
import { createStage } from './stage.js';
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

export const createContender: CreateContender<ContenderName, Case> = (name, { scene, views: count }, watch) => {
  const views = createViews(count);
  return createStage(name, views, SCENES[scene].create(), (gl) => TECHNIQUES[name](gl, views), watch);
};
