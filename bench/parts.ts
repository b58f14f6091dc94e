// The parts of the benchmark in the terminal: what each measures, and the tables that it makes of that.
import { babylonContests } from './babylon/cases.js';
import { babylonSummaries, babylonTable } from './babylon/tables.js';
import { chooseCases, sceneContest } from './cases.js';
import { type Comparison, compareWorld } from './comparison.js';
import type { Contest, Figures } from './contest.js';
import { geometryContests } from './geometry/cases.js';
import { geometryTable } from './geometry/tables.js';
import { layerContests } from './layers/cases.js';
import { layerRatioTable, layerTable } from './layers/tables.js';
import { portContests } from './port/cases.js';
import { portRatioTable, portTable } from './port/tables.js';
import { type Table, caseTable, goalTable } from './tables.js';
import { type ThreeContenderName, chooseThreeCases, threeContest } from './three/cases.js';
import { threeSummaries, threeTable } from './three/tables.js';
import { type WorldContenderName, chooseWorldCases, worldContest } from './worlds/cases.js';
import { worldRatioTable, worldSummary, worldTable } from './worlds/tables.js';

type Driver = 'null' | 'real';

/** What one driver is to run. An empty list stands for all. */
export interface Plan {
  driver: Driver;
  parts: (keyof typeof PARTS)[];
  worlds: string[];
  flavours: string[];
  scenes: string[];
  cases: string[];
  views: string[];
  hasAllContenders: boolean;
  rounds: number;
  seconds: number;
  heats: number;
}

export interface Part<Name extends string = string, Case = object> {
  contests: Contest<Name, Case>[];
  /** Whether the contests share the plan's seconds. */
  sharesSeconds?: boolean;
  tableOf(result: Case & Figures<Name>, contest: Contest<Name, Case>): Table;
  summarize?(results: (Case & Figures<Name>)[]): Table[];
  /** Gives what the chart draws. */
  compare?(results: (Case & Figures<Name>)[]): Comparison[];
}

/** A frame with rasterizing is slow, so fewer contenders draw those. */
const USUAL_IN_WORLDS: Record<Driver, WorldContenderName[]> = {
  null: [
    'culledLoop',
    'culledByView',
    'unculledLoop',
    'byHand',
    'broadcast',
    'bounds',
    'uniforms',
    'lists',
    'unused',
    'control',
  ],
  real: ['culledLoop', 'unculledLoop', 'scissored', 'broadcast', 'bounds'],
};
const USUAL_IN_THREE: ThreeContenderName[] = ['array', 'each', 'adapter', 'views'];

const bundleIn = (folder: string): URL => new URL(`${folder}/contender.js`, import.meta.url);
/** Checks that a part's tables fit its contests. */
const part = <Name extends string, Case extends object>(definition: Part<Name, Case>): Part => definition;

const PARTS = {
  worlds: ({ driver, worlds, flavours, hasAllContenders }: Plan): Part =>
    part({
      contests: chooseWorldCases(worlds, flavours).map((chosen) =>
        worldContest(bundleIn('worlds'), chosen, hasAllContenders ? undefined : USUAL_IN_WORLDS[driver]),
      ),
      tableOf: worldTable,
      summarize: (results) => [
        worldSummary(results),
        worldRatioTable(results, 'frame'),
        worldRatioTable(results, 'submit'),
      ],
      compare: (results) => results.filter(({ flavour }) => flavour === 'varied').map((result) => compareWorld(result)),
    }),
  three: ({ cases, views, hasAllContenders }: Plan): Part =>
    part({
      contests: chooseThreeCases(cases, views).map((chosen) =>
        threeContest(bundleIn('three'), chosen, hasAllContenders ? undefined : USUAL_IN_THREE),
      ),
      tableOf: threeTable,
      summarize: threeSummaries,
    }),
  babylon: (): Part =>
    part({
      contests: babylonContests(bundleIn('babylon')),
      tableOf: babylonTable,
      summarize: babylonSummaries,
    }),
  webgl: ({ scenes, views }: Plan): Part =>
    part({
      contests: chooseCases(scenes, views).map((chosen) => sceneContest(bundleIn('.'), chosen)),
      tableOf: caseTable,
      summarize: (results) => [goalTable(results)],
    }),
  geometry: (): Part =>
    part({
      contests: geometryContests(bundleIn('geometry')),
      sharesSeconds: true,
      tableOf: (result, contest) => geometryTable(contest, result),
    }),
  layers: (): Part =>
    part({
      contests: layerContests(bundleIn('layers')),
      tableOf: layerTable,
      summarize: (results) => [layerRatioTable(results, 'frame'), layerRatioTable(results, 'submit')],
    }),
  port: (): Part =>
    part({
      contests: portContests(bundleIn('port')),
      sharesSeconds: true,
      tableOf: portTable,
      summarize: (results) => [portRatioTable(results)],
    }),
};

export const partsOf = (plan: Plan): Part[] => [...new Set(plan.parts)].map((name) => PARTS[name](plan));
