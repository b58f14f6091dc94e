// The worlds in their flavours, and who draws them.
import type { Contest, Figures } from '../contest.js';
import { FLAVOURS, type Flavour } from './flavours.js';
import { WORLDS, type WorldName } from './worlds.js';

export interface WorldCase {
  world: WorldName;
  flavour: Flavour;
}

export const WORLD_CONTENDERS = {
  culledLoop: 'Loop that culls, by object',
  culledByView: 'Loop that culls, by view',
  unculledLoop: 'Loop that does not cull',
  byHand: 'Hand-written single pass that culls',
  scissored: 'Hand-written, with a scissor for large objects',
  broadcast: 'Package, broadcast alone',
  bounds: 'Package, with bounds',
  uniforms: 'Package, with bounds and a viewport uniform',
  lists: 'Package, a list for each draw',
  replay: 'Package, forced replay',
  unused: 'Package unused, in the loop by object',
  control: 'Control: by hand again',
};

export type WorldContenderName = keyof typeof WORLD_CONTENDERS;
export type WorldResult = WorldCase & Figures<WorldContenderName>;

export const CULLED_LOOPS: WorldContenderName[] = ['culledLoop', 'culledByView'];

export const titleOf = ({ world, flavour }: WorldCase): string => `${WORLDS[world].title} (${flavour})`;

function choose<Name extends string>(kind: string, known: Record<Name, unknown>, chosen: string[]): Name[] {
  const unknown = chosen.find((name) => !Object.hasOwn(known, name));
  if (unknown !== undefined) throw new Error(`No ${kind} '${unknown}'. Try: ${Object.keys(known).join(', ')}.`);
  return (chosen.length > 0 ? [...new Set(chosen)] : Object.keys(known)) as Name[];
}

/** An empty list stands for all. */
export const chooseWorldCases = (worlds: string[], flavours: string[]): WorldCase[] =>
  choose('flavour', FLAVOURS, flavours).flatMap((flavour) =>
    choose('world', WORLDS, worlds).map((world) => ({ world, flavour })),
  );

/** `bundle` is where `contender.ts` is served. */
export const worldContest = (
  bundle: URL,
  chosen: WorldCase,
  names = Object.keys(WORLD_CONTENDERS) as WorldContenderName[],
): Contest<WorldContenderName, WorldCase> => ({
  title: titleOf(chosen),
  chosen,
  names,
  bundle,
  warmUpMilliseconds: 200,
});
