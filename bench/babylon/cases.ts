// The Babylon.js scenes, and who draws them.
import type { Contest, Figures } from '../contest.js';

export interface BabylonCase {
  meshes: number;
  views: number;
  materials: number;
}

const CASES: BabylonCase[] = [
  { meshes: 500, views: 4, materials: 10 },
  { meshes: 500, views: 4, materials: 500 },
  { meshes: 500, views: 2, materials: 10 },
];

export const titleOf = ({ meshes, views, materials }: BabylonCase): string =>
  `${meshes} PBR meshes of ${materials} materials, ${views} views`;

export const BABYLON_CONTENDERS = {
  stock: 'Babylon.js',
  frozen: 'Babylon.js, with frozen active meshes',
  adapter: 'Adapter',
  control: 'Control: Babylon.js again',
};
export type BabylonContenderName = keyof typeof BABYLON_CONTENDERS;
export type BabylonResult = BabylonCase & Figures<BabylonContenderName>;

/** The ways that Babylon has by itself. Frozen active meshes are right only while all cameras see the same meshes. */
export const STOCK: BabylonContenderName[] = ['stock', 'frozen'];

/** `bundle` is where `contender.ts` is served. */
export const babylonContests = (bundle: URL): Contest<BabylonContenderName, BabylonCase>[] =>
  CASES.map((chosen) => ({
    title: `Babylon.js: ${titleOf(chosen)}`,
    chosen,
    names: Object.keys(BABYLON_CONTENDERS) as BabylonContenderName[],
    bundle,
    warmUpMilliseconds: 2000,
  }));
