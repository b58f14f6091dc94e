// The benchmark as a page.
import { chooseCases, sceneContest } from '../../bench/cases.js';
import { describeClipDistances } from '../../bench/clip-distances.js';
import type { Contest, Figures } from '../../bench/contest.js';
import { inspect } from '../../bench/inspect.js';
import { measure } from '../../bench/measure.js';
import { type Report, partOf } from '../../bench/progress.js';
import { describeRenderer, rendererOf, runsOnCpu } from '../../bench/renderer.js';
import { measureStartup } from '../../bench/startup.js';
import { worldContest } from '../../bench/worlds/cases.js';
import { isWorld } from '../../bench/worlds/worlds.js';
import { type Details, caseDetails, startupDetails, worldDetails } from './benchmark/details.js';
import { type Choice, queryOf, setUpMenus } from './benchmark/menus.js';
import { endProgress, startProgress } from './benchmark/progress.js';
import { type Findings, showFindings } from './benchmark/results.js';
import { NO_WEBGL2, find } from './stage/page.js';

const EFFORT = { rounds: 6, seconds: 9, heats: 3 };
/** The rough share of a case's time that goes into its pictures and counts. */
const INSPECTING = 0.1;
const ASKED = 'run';

function showRenderer(renderer: string): void {
  find('#renderer').textContent = `${runsOnCpu(renderer) ? 'CPU renderer (no GPU)' : 'Renderer'}: ${renderer}`;
}

async function measureCase<Name extends string, Case>(
  contest: Contest<Name, Case>,
  signal: AbortSignal,
  report: Report,
): Promise<Case & Figures<Name>> {
  const inspections = await inspect(contest, partOf(report, 0, INSPECTING), { signal });
  return measure(contest, inspections, { ...EFFORT, signal }, partOf(report, INSPECTING, 1));
}

/** Adds to `findings` case by case, so that a stopped run keeps what it has finished. */
async function measureChoice(
  { scene, views }: Choice,
  findings: Findings,
  signal: AbortSignal,
  report: Report,
): Promise<void> {
  const startup = isWorld(scene) ? [] : [startupDetails(measureStartup())];
  findings.tables.push(...startup);
  const keep = ({ comparison, tables }: Details): void => {
    findings.comparisons.push(comparison);
    // Start-up stays last.
    findings.tables.splice(findings.tables.length - startup.length, 0, ...tables);
  };
  findings.renderer += `, ${describeClipDistances()}`;
  showRenderer(findings.renderer);
  if (isWorld(scene)) {
    const bundle = new URL('world-contender.js', import.meta.url);
    const result = await measureCase(worldContest(bundle, { world: scene, flavour: 'lean' }), signal, report);
    keep(worldDetails(result));
    return;
  }
  const cases = chooseCases(scene ? [scene] : [], views ? [views] : []);
  for (const [index, chosen] of cases.entries()) {
    const contest = sceneContest(new URL('contender.js', import.meta.url), chosen);
    const result = await measureCase(contest, signal, partOf(report, index / cases.length, (index + 1) / cases.length));
    keep(caseDetails(result));
  }
}

async function run(choice: Choice, renderer: string): Promise<void> {
  const stopper = new AbortController();
  find('#stop').addEventListener('click', () => {
    // The frame that is under way may take seconds.
    find('#status').textContent = 'Stopping.';
    stopper.abort();
  });
  // The browser may keep the page, and would go on with the run after Back.
  addEventListener('pagehide', () => stopper.abort());
  const findings: Findings = { renderer, comparisons: [], tables: [] };
  let outcome = 'Done.';
  try {
    const report = await startProgress();
    stopper.signal.throwIfAborted();
    await measureChoice(choice, findings, stopper.signal, report);
  } catch (error) {
    outcome = stopper.signal.aborted ? 'Stopped.' : 'Failed.';
    // A contender's error comes from its iframe, and so is no instance of this page's `Error`.
    const { message = String(error) } = Object(error) as Partial<Error>;
    if (!stopper.signal.aborted) find('#notice').textContent = `The run failed. ${message}`;
  }
  endProgress(outcome);
  showFindings(findings);
}

// Run loads the page anew, so that every run starts cold. The request is in the history's entry and is used up at once,
// so that no link, reload or Back repeats it.
const isAsked = history.state === ASKED;
history.replaceState(null, '');
const chosen = setUpMenus();
find('form').addEventListener('submit', (event) => {
  event.preventDefault();
  history.replaceState(ASKED, '', queryOf(chosen()));
  location.reload();
});

const renderer = describeRenderer(rendererOf);
if (renderer) {
  showRenderer(renderer);
  find<HTMLButtonElement>('#run').disabled = false;
  if (isAsked) void run(chosen(), renderer);
} else {
  find('#notice').textContent = NO_WEBGL2;
}
