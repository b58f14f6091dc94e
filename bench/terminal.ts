// What `scripts/browsers/benchmark.js` runs in each browser. It prints through the console.
import type { Run } from './chart.js';
import { hideClipDistances } from './clip-distances.js';
import type { Comparison } from './comparison.js';
import type { Contest } from './contest.js';
import type { GeometryStartup } from './geometry/startup.js';
import { geometryStartupTable } from './geometry/tables.js';
import { type Inspections, inspect } from './inspect.js';
import { markdownOf } from './markdown.js';
import { measure } from './measure.js';
import { drawsNothing } from './null-driver.js';
import { type Plan, partsOf } from './parts.js';
import { describeRenderer } from './renderer.js';
import type { Startup } from './startup.js';
import { type Table, startupTable } from './tables.js';
import { type ThreeCase, type ThreeStartup, chooseThreeCases, contestTitle } from './three/cases.js';
import type * as Session from './three/session.js';
import type * as FirstFrame from './three/startup.js';
import { sessionTable, threeStartupTable } from './three/tables.js';

export { measureGeometryStartup } from './geometry/startup.js';
export { measureStartup } from './startup.js';

/** What the real driver showed before anything was timed. */
interface Survey {
  renderer: string;
  hidesClipDistances: boolean;
  /** By the title of their contest. */
  inspections: Record<string, Inspections>;
  /** The chosen three.js cases whose start-up is timed. */
  coldCases: ThreeCase[];
}

const print = (table: Table): void => console.log(`\n${markdownOf(table)}`);

let lastStep = '';
/** A message for each sample would keep the browser busy. */
function report(step: string): void {
  if (step !== lastStep) console.debug((lastStep = step));
}

const heapSize = (): number => (performance as { memory?: { usedJSHeapSize: number } }).memory?.usedJSHeapSize ?? NaN;

/** Checks and counts, on the real driver, every contender that any of the plans will time. */
export async function inspectAll(plans: Plan[], hidesClipDistances: boolean): Promise<Survey> {
  if (hidesClipDistances) hideClipDistances();
  const contests = new Map<string, Contest>();
  for (const contest of plans.flatMap(partsOf).flatMap((part) => part.contests)) {
    const earlier = contests.get(contest.title)?.names ?? [];
    contests.set(contest.title, { ...contest, names: [...new Set([...earlier, ...contest.names])] });
  }
  const inspections: Survey['inspections'] = {};
  for (const [title, contest] of contests) inspections[title] = await inspect(contest, report);
  const three = plans.find(({ parts }) => parts.includes('three'));
  const coldCases = three ? chooseThreeCases(three.cases, three.views).filter(({ startsCold }) => startsCold) : [];
  return { renderer: describeRenderer() ?? 'No WebGL2', hidesClipDistances, inspections, coldCases };
}

/** Needs a browser of its own. Gives null if that is not on the plan's driver. */
export async function measureThreeStartup(
  plan: Plan,
  survey: Survey,
  chosen: ThreeCase,
  name: 'each' | 'views',
): Promise<number | null> {
  if (survey.hidesClipDistances) hideClipDistances();
  report(`${contestTitle(chosen)}: starting cold`);
  // This also loads the driver, whose time would hide the difference between the contenders.
  const isNullDriver = drawsNothing();
  if (isNullDriver !== (plan.driver === 'null')) return null;
  const { timeFirstFrame } = (await import(new URL('three/startup.js', import.meta.url).href)) as typeof FirstFrame;
  const { probes } = survey.inspections[contestTitle(chosen)]![name]!;
  return timeFirstFrame(name, chosen, isNullDriver ? probes : undefined);
}

/** Prints each contest's table, and then the summaries. Gives what the chart draws. */
async function runPlan(plan: Plan, { inspections }: Survey, startups: ThreeStartup[]): Promise<Comparison[]> {
  const isNullDriver = plan.driver === 'null';
  const [summaries, comparisons]: [Table[], Comparison[]] = [[], []];
  for (const part of partsOf(plan)) {
    const seconds = plan.seconds / (part.sharesSeconds ? part.contests.length : 1);
    const results = [];
    for (const contest of part.contests) {
      const real = inspections[contest.title]!;
      if (isNullDriver) await inspect(contest, report, { real });
      results.push(await measure(contest, real, { ...plan, seconds, isNullDriver, heapSize }, report));
      print(part.tableOf(results.at(-1)!, contest));
    }
    summaries.push(...(part.summarize?.(results) ?? []));
    comparisons.push(...(part.compare?.(results) ?? []));
  }
  if (startups.length > 0) summaries.push(threeStartupTable(startups));
  for (const table of summaries)
    print({ ...table, title: `${table.title}, ${isNullDriver ? 'on the null driver' : 'with rasterizing'}` });
  return comparisons;
}

/** Gives null, and measures nothing, if this browser is not on the null driver. */
export async function runOnNullDriver(plan: Plan, survey: Survey, startups: ThreeStartup[]): Promise<Run | null> {
  if (survey.hidesClipDistances) hideClipDistances();
  if (!drawsNothing()) return null;
  const [here, real] = [describeRenderer()!, survey.renderer];
  const hasClipDistances = (renderer: string): boolean => renderer.endsWith('with clip distances');
  if (hasClipDistances(here) !== hasClipDistances(real))
    throw new Error(`The null driver is ${here}, but the real one is ${real}.`);
  console.log(`\n### On the null driver\n\nPictures and counts are from ${real}.`);
  return { renderer: real, isNullDriver: true, comparisons: await runPlan(plan, survey, startups) };
}

export async function runOnRealDriver(
  plan: Plan,
  survey: Survey,
  startups: { webgl: Startup[]; geometry: GeometryStartup[]; three: ThreeStartup[] },
): Promise<void> {
  if (survey.hidesClipDistances) hideClipDistances();
  console.log(`\n### With rasterizing\n\nOn ${survey.renderer}.`);
  if (startups.webgl.length > 0) print(startupTable(startups.webgl));
  if (startups.geometry.length > 0) print(geometryStartupTable(startups.geometry));
  await runPlan(plan, survey, startups.three);
  if (!plan.parts.includes('three')) return;
  // The emulated headset changes the page's prototypes, so it comes after all timing.
  const { countSessionDraws } = (await import(new URL('three/session.js', import.meta.url).href)) as typeof Session;
  print(sessionTable(await countSessionDraws(false), await countSessionDraws(true)));
}
