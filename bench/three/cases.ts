// The three.js scenes, and who draws them.
import type { Contest, Figures } from '../contest.js';

export interface ThreeCase {
  /** The lattice is a cube of boxes that every camera sees whole. The others have a ground and a sky. */
  world: 'town' | 'quilt' | 'lattice';
  meshes: number;
  views: number;
  materials: number;
  /** Gives every so-manyth mesh a callback, and so sends it view by view. */
  callbackEvery?: number;
}

const CASES: ThreeCase[] = [
  { world: 'town', meshes: 2000, views: 16, materials: 10 },
  { world: 'quilt', meshes: 300, views: 48, materials: 10 },
  { world: 'lattice', meshes: 1000, views: 2, materials: 10 },
  { world: 'lattice', meshes: 1000, views: 2, materials: 1000 },
  { world: 'lattice', meshes: 1000, views: 9, materials: 1000, callbackEvery: 10 },
];

/** An empty list stands for all. */
export function chooseThreeCases(views: string[]): ThreeCase[] {
  const known = new Set(CASES.map((each) => String(each.views)));
  const unknown = views.find((count) => !known.has(count));
  if (unknown) throw new Error(`No three.js case has '${unknown}' views. Try: ${[...known].join(', ')}.`);
  return CASES.filter((each) => views.length === 0 || views.includes(String(each.views)));
}

export function titleOf({ world, meshes, views, materials, callbackEvery }: ThreeCase): string {
  const note = callbackEvery ? `, 1 in ${callbackEvery} falls back` : '';
  return `${world}, ${meshes} meshes of ${materials} materials, ${views} views${note}`;
}

export const THREE_CONTENDERS = {
  array: 'three.js, ArrayCamera',
  each: 'three.js, a render for each view',
  adapter: 'Adapter, ArrayCamera',
  views: 'Adapter, renderViews',
  control: 'Control: a render for each view again',
};
export type ThreeContenderName = keyof typeof THREE_CONTENDERS;
export type ThreeResult = ThreeCase & Figures<ThreeContenderName>;

/** The ways that three.js has by itself. */
export const STOCK: ThreeContenderName[] = ['array', 'each'];

/** `bundle` is where `contender.ts` is served. */
export const threeContest = (
  bundle: URL,
  chosen: ThreeCase,
  names = Object.keys(THREE_CONTENDERS) as ThreeContenderName[],
): Contest<ThreeContenderName, ThreeCase> => ({
  title: `three.js: ${titleOf(chosen)}`,
  chosen,
  names,
  bundle,
  warmUpMilliseconds: 800,
});
