// The three.js scenes, and who draws them.
import type { Contest, Figures } from '../contest.js';

interface Named {
  /** For `--case`. */
  name: string;
  views: number;
  /** Whether its start-up is timed too. */
  startsCold?: boolean;
}

export interface BoxesCase extends Named {
  /** The lattice is a cube of boxes that every camera sees whole. The others have a ground and a sky. */
  world: 'town' | 'quilt' | 'lattice';
  meshes: number;
  materials: number;
  /** Gives every so-manyth mesh a callback, and so sends it view by view. */
  callbackEvery?: number;
}

export interface GameCase extends Named {
  world: 'game';
  props: number;
  hasGlass: boolean;
}

export type ThreeCase = BoxesCase | GameCase;

const CASES: ThreeCase[] = [
  { name: 'town', world: 'town', meshes: 2000, views: 16, materials: 10, startsCold: true },
  { name: 'quilt', world: 'quilt', meshes: 300, views: 48, materials: 10 },
  { name: 'stereo', world: 'lattice', meshes: 1000, views: 2, materials: 10 },
  { name: 'materials', world: 'lattice', meshes: 1000, views: 2, materials: 1000 },
  { name: 'callbacks', world: 'lattice', meshes: 1000, views: 9, materials: 1000, callbackEvery: 10 },
  { name: 'game', world: 'game', props: 1000, views: 5, hasGlass: false, startsCold: true },
  { name: 'game-with-glass', world: 'game', props: 1000, views: 5, hasGlass: true },
];

/** An empty list stands for all. */
export function chooseThreeCases(names: string[], views: string[]): ThreeCase[] {
  const narrow = (cases: ThreeCase[], key: 'name' | 'views', wanted: string[]): ThreeCase[] => {
    const known = new Set(cases.map((each) => String(each[key])));
    const unknown = wanted.find((value) => !known.has(value));
    if (unknown !== undefined) {
      const what = key === 'name' ? `the name '${unknown}'` : `'${unknown}' views`;
      throw new Error(`No three.js case has ${what}. Try: ${[...known].join(', ')}.`);
    }
    return cases.filter((each) => wanted.length === 0 || wanted.includes(String(each[key])));
  };
  return narrow(narrow(CASES, 'name', names), 'views', views);
}

export function titleOf(chosen: ThreeCase): string {
  if (chosen.world === 'game')
    return `game${chosen.hasGlass ? ' with glass' : ''}, ${chosen.props} props, ${chosen.views} views`;
  const { world, meshes, views, materials, callbackEvery } = chosen;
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

/** An `ArrayCamera` cannot draw the game's picture. */
const IN_GAME: ThreeContenderName[] = ['each', 'views', 'control'];

/** The milliseconds to the end of the first frame, with a value for each cold start. */
export interface ThreeStartup {
  chosen: ThreeCase;
  each: number[];
  views: number[];
}

export const contestTitle = (chosen: ThreeCase): string => `three.js: ${titleOf(chosen)}`;

/** `bundle` is where `contender.ts` is served. The game has its own contenders, whatever `names` says. */
export const threeContest = (
  bundle: URL,
  chosen: ThreeCase,
  names = Object.keys(THREE_CONTENDERS) as ThreeContenderName[],
): Contest<ThreeContenderName, ThreeCase> => ({
  title: contestTitle(chosen),
  chosen,
  names: chosen.world === 'game' ? IN_GAME : names,
  bundle,
  warmUpMilliseconds: 800,
});
