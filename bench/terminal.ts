// What `scripts/browsers/benchmark.js` runs in each browser. It prints through the console.
import { chooseCases } from './cases.js';
import type { Run } from './chart.js';
import { compareWorld } from './comparison.js';
import { type Result, measure } from './measure.js';
import { hideClipDistances } from './clip-distances.js';
import { measureGeometry } from './geometry/measure.js';
import type { GeometryStartup } from './geometry/startup.js';
import { geometryStartupTable, geometryTable } from './geometry/tables.js';
import { describeRenderer } from './renderer.js';
import type { Startup } from './startup.js';
import { type Table, caseTable, goalTable, startupTable } from './tables.js';
import { measureThree } from './three/measure.js';
import { measureWorld } from './worlds/measure.js';
import { worldGoalTable, worldTable } from './worlds/tables.js';
import { WORLDS, isWorld } from './worlds/worlds.js';

export { measureGeometryStartup } from './geometry/startup.js';
export { measureStartup } from './startup.js';

export interface Choices {
  /** All where empty. */
  worlds: string[];
  scenes: string[];
  views: string[];
  rounds: number;
  seconds: number;
  hidesClipDistances: boolean;
}

function print({ title, rows }: Table): void {
  const widths = rows[0]!.map((_, column) => Math.max(...rows.map((row) => row[column]!.length)));
  const pad = (cell: string, column: number): string =>
    column ? cell.padStart(widths[column]!) : cell.padEnd(widths[0]!);
  console.log(['', title, ...rows.map((row) => row.map(pad).join('  '))].join('\n'));
}

let lastStep = '';
/** A message for each sample would keep the browser busy. */
function report(step: string): void {
  if (step !== lastStep) console.debug((lastStep = step));
}

const heapSize = (): number => (performance as { memory?: { usedJSHeapSize: number } }).memory?.usedJSHeapSize ?? NaN;

/** Also gives what the chart needs. */
export async function runWorlds({ worlds, rounds, seconds, hidesClipDistances }: Choices): Promise<Run> {
  const unknown = worlds.find((name) => !isWorld(name));
  if (unknown !== undefined) throw new Error(`No world '${unknown}'. Try: ${Object.keys(WORLDS).join(', ')}.`);
  if (hidesClipDistances) hideClipDistances();
  const renderer = describeRenderer() ?? 'No WebGL2';
  console.log(renderer);
  const bundle = new URL('worlds/contender.js', import.meta.url);
  const results = [];
  for (const world of (worlds.length > 0 ? worlds : Object.keys(WORLDS)).filter(isWorld)) {
    results.push(await measureWorld(bundle, world, { rounds, seconds, heapSize }, report));
    print(worldTable(results.at(-1)!));
  }
  print(worldGoalTable(results));
  return { renderer, comparisons: results.map(compareWorld) };
}

export async function runThree({ views, rounds, seconds, hidesClipDistances }: Choices): Promise<void> {
  if (hidesClipDistances) hideClipDistances();
  console.log(describeRenderer());
  const bundle = new URL('three/contender.js', import.meta.url);
  for await (const table of measureThree(bundle, views, { rounds, seconds }, report)) print(table);
}

export async function runGeometry(
  { rounds, seconds, hidesClipDistances }: Choices,
  starts: GeometryStartup[],
): Promise<void> {
  if (hidesClipDistances) hideClipDistances();
  console.log(describeRenderer());
  print(geometryStartupTable(starts));
  const bundle = new URL('geometry/contender.js', import.meta.url);
  for await (const result of measureGeometry(bundle, { rounds, seconds }, report)) print(geometryTable(result));
}

export async function run(
  { scenes, views, rounds, seconds, hidesClipDistances }: Choices,
  starts: Startup[],
): Promise<void> {
  const cases = chooseCases(scenes, views);
  if (hidesClipDistances) hideClipDistances();
  console.log(describeRenderer());
  print(startupTable(starts));

  const settings = { cases, rounds, seconds, heapSize };
  const results: Result[] = [];
  for await (const result of measure(new URL('contender.js', import.meta.url), settings, report)) {
    results.push(result);
    print(caseTable(result));
  }
  print(goalTable(results));
}
