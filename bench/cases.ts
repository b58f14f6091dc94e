// The pairs of scene and number of views that are measured.
import type { Contest, Figures } from './contest.js';
import { CONTENDER_TITLES, type ContenderName } from './names.js';
import { SCENES, type SceneName } from './scenes.js';

export interface Case {
  scene: SceneName;
  views: number;
}

export type Result = Case & Figures<ContenderName>;

export const CASES: Case[] = [2, 4, 16, 64].flatMap((views) => {
  const scenes: SceneName[] = ['small', 'heavy', 'large', ...(views === 16 ? (['switching', 'tenfold'] as const) : [])];
  return scenes.map((scene) => ({ scene, views }));
});

/** With views outermost, one frame of 20,000 draws can take more than ten seconds. */
const takesPart = (name: ContenderName, { scene }: Case): boolean =>
  scene !== 'tenfold' || (name !== 'viewsLoop' && name !== 'unusedViewsLoop');

export const titleOf = ({ scene, views }: Case): string => `${SCENES[scene].title}, ${views} views`;

/** An empty list stands for all. Each value that is listed must have a case. */
export function chooseCases(scenes: string[], views: string[]): Case[] {
  const isChosen = (chosen: string[], value: string): boolean => chosen.length === 0 || chosen.includes(value);
  const cases = CASES.filter((each) => isChosen(scenes, each.scene) && isChosen(views, String(each.views)));
  const unknown = [
    ...scenes.filter((scene) => !cases.some((each) => each.scene === scene)),
    ...views.filter((count) => !cases.some((each) => String(each.views) === count)),
  ];
  if (unknown.length === 0) return cases;
  const known = CASES.map((each) => `${each.scene} ${each.views}`).join(', ');
  throw new Error(`No case fits '${unknown.join("', '")}'. The scenes and their views are: ${known}.`);
}

/** `bundle` is where `contender.ts` is served. */
export const sceneContest = (bundle: URL, chosen: Case): Contest<ContenderName, Case> => ({
  title: titleOf(chosen),
  chosen,
  names: (Object.keys(CONTENDER_TITLES) as ContenderName[]).filter((name) => takesPart(name, chosen)),
  bundle,
  warmUpMilliseconds: 300,
});
