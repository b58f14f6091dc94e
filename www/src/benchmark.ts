// The benchmark as a page. The form loads it anew for each run, so that every run starts cold.
import { CASES, chooseCases } from '../../bench/cases.js';
import { type Result, measure } from '../../bench/measure.js';
import { describeRenderer } from '../../bench/renderer.js';
import { SCENES } from '../../bench/scenes.js';
import { measureStartup } from '../../bench/startup.js';
import { type Table, caseTable, goalTable, startupTable } from '../../bench/tables.js';

const [sceneMenu, viewsMenu] = document.querySelectorAll('select') as unknown as [HTMLSelectElement, HTMLSelectElement];
const status = document.querySelector('#status')!;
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
  document.querySelector('#results')!.appendChild(document.createElement('div')).append(table);
}

async function run(): Promise<void> {
  const chosen = (name: string): string[] => query.getAll(name).filter(Boolean);
  const settings = { cases: chooseCases(chosen('scene'), chosen('views')), rounds: 6, seconds: 9 };
  show(startupTable([measureStartup()]));
  const results: Result[] = [];
  const report = (progress: string): void => void (status.textContent = progress);
  for await (const result of measure(new URL('contender.js', import.meta.url), settings, report)) {
    results.push(result);
    show(caseTable(result));
  }
  show(goalTable(results));
  status.textContent = 'Done.';
}

sceneMenu.append(...Object.entries(SCENES).map(([name, { title }]) => new Option(title, name)));
viewsMenu.append(...[...new Set(CASES.map(({ views }) => views))].map((views) => new Option(String(views))));
sceneMenu.value = query.get('scene') ?? 'small';
viewsMenu.value = query.get('views') ?? '16';
document.querySelector('#renderer')!.textContent = `Renderer: ${describeRenderer()}`;
if (query.has('scene')) run().catch((error: unknown) => (status.textContent = String(error)));
