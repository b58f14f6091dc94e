// The benchmark as a page. The form loads it anew for each run, so that every run starts cold.
import { CASES, chooseCases } from '../../bench/cases.js';
import { type Result, measure } from '../../bench/measure.js';
import { describeRenderer } from '../../bench/renderer.js';
import { SCENES } from '../../bench/scenes.js';
import { measureStartup } from '../../bench/startup.js';
import { type Table, caseTable, goalTable, startupTable } from '../../bench/tables.js';
import { measureWorld } from '../../bench/worlds/measure.js';
import { worldGoalTable, worldTable } from '../../bench/worlds/tables.js';
import { WORLDS, type WorldName, isWorld } from '../../bench/worlds/worlds.js';
import { NO_WEBGL2, find } from './stage/page.js';

const sceneMenu = find<HTMLSelectElement>('[name=scene]');
const viewsMenu = find<HTMLSelectElement>('[name=views]');
const status = find('#status');
const query = new URLSearchParams(location.search);

function show({ title, rows }: Table): void {
  const table = document.createElement('table');
  table.createCaption().textContent = title;
  for (const [line, cells] of rows.entries()) {
    const row = table.insertRow();
    for (const [column, textContent] of cells.entries()) {
      const scope = line === 0 ? 'col' : column === 0 ? 'row' : '';
      row.append(Object.assign(document.createElement(scope ? 'th' : 'td'), { textContent, scope }));
    }
  }
  find('#results').appendChild(document.createElement('div')).append(table);
}

const EFFORT = { rounds: 6, seconds: 9 };
const report = (progress: string): void => void (status.textContent = progress);

async function runWorld(world: WorldName): Promise<void> {
  const result = await measureWorld(new URL('world-contender.js', import.meta.url), world, EFFORT, report);
  show(worldTable(result));
  show(worldGoalTable([result]));
}

async function runScenes(): Promise<void> {
  const chosen = (name: string): string[] => query.getAll(name).filter(Boolean);
  const settings = { cases: chooseCases(chosen('scene'), chosen('views')), ...EFFORT };
  show(startupTable([measureStartup()]));
  const results: Result[] = [];
  for await (const result of measure(new URL('contender.js', import.meta.url), settings, report)) {
    results.push(result);
    show(caseTable(result));
  }
  show(goalTable(results));
}

async function run(scene: string): Promise<void> {
  await (isWorld(scene) ? runWorld(scene) : runScenes());
  report('Done.');
}

/** A world has its own number of views. */
const offerViews = (): void => void (viewsMenu.disabled = isWorld(sceneMenu.value));

sceneMenu.prepend(...Object.entries(WORLDS).map(([name, { title }]) => new Option(title, name)));
sceneMenu.append(...Object.entries(SCENES).map(([name, { title }]) => new Option(title, name)));
viewsMenu.append(...[...new Set(CASES.map(({ views }) => views))].map((views) => new Option(String(views))));
sceneMenu.value = query.get('scene') ?? 'town';
viewsMenu.value = query.get('views') ?? '16';
offerViews();
sceneMenu.addEventListener('change', offerViews);
const renderer = describeRenderer();
if (renderer) {
  find('#renderer').textContent = `Renderer: ${renderer}`;
  if (query.has('scene')) run(query.get('scene') ?? '').catch((error: unknown) => (status.textContent = String(error)));
} else {
  find('#notice').textContent = NO_WEBGL2;
  find<HTMLButtonElement>('form button').disabled = true;
}
