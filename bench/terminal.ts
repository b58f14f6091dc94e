// What `scripts/browsers/benchmark.js` runs in each browser. It prints through the console.
import { chooseCases } from './cases.js';
import { type Result, measure } from './measure.js';
import { hideClipDistances } from './clip-distances.js';
import { describeRenderer } from './renderer.js';
import type { Startup } from './startup.js';
import { type Table, caseTable, goalTable, startupTable } from './tables.js';
import { measureThree } from './three/measure.js';

export { measureStartup } from './startup.js';

export interface Choices {
  /** All where empty. */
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

export async function runThree({ views, rounds, seconds, hidesClipDistances }: Choices): Promise<void> {
  if (hidesClipDistances) hideClipDistances();
  console.log(describeRenderer());
  print(await measureThree(new URL('three/contender.js', import.meta.url), views, { rounds, seconds }, console.debug));
}

export async function run(
  { scenes, views, rounds, seconds, hidesClipDistances }: Choices,
  starts: Startup[],
): Promise<void> {
  const cases = chooseCases(scenes, views);
  if (hidesClipDistances) hideClipDistances();
  console.log(describeRenderer());
  print(startupTable(starts));

  const browser = performance as { memory?: { usedJSHeapSize: number } };
  const settings = { cases, rounds, seconds, heapSize: () => browser.memory?.usedJSHeapSize ?? NaN };
  const results: Result[] = [];
  for await (const result of measure(new URL('contender.js', import.meta.url), settings, console.debug)) {
    results.push(result);
    print(caseTable(result));
  }
  print(goalTable(results));
}
