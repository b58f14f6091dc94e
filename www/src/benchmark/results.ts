// Puts what a run found on the page: a sentence, a chart, and then the details.
import { type Run, drawChart } from '../../../bench/chart.js';
import type { Table } from '../../../bench/tables.js';
import { find } from '../stage/page.js';
import { caveat, verdict } from './words.js';

export interface Findings extends Run {
  tables: Table[];
}

function tableOf({ title, rows }: Table): HTMLTableElement {
  const table = document.createElement('table');
  table.createCaption().textContent = title;
  for (const [line, cells] of rows.entries()) {
    const row = table.insertRow();
    for (const [column, textContent] of cells.entries()) {
      const scope = line === 0 ? 'col' : column === 0 ? 'row' : '';
      row.append(Object.assign(document.createElement(scope ? 'th' : 'td'), { textContent, scope }));
    }
  }
  return table;
}

/** It is drawn for the width that it has, as scaling would shrink its text. */
function showChart(run: Run): void {
  const holder = find('#chart');
  const draw = (): void => {
    const svg = drawChart([run], { width: holder.clientWidth, isDark: true });
    holder.replaceChildren(new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement);
  };
  draw();
  addEventListener('resize', draw);
}

export function showFindings(findings: Findings): void {
  if (findings.comparisons.length === 0) return;
  find('#results').hidden = false;
  const lines = verdict(findings.comparisons).split('\n');
  find('#verdict').replaceChildren(
    ...lines.map((textContent, at) => Object.assign(document.createElement(at ? 'p' : 'h2'), { textContent })),
  );
  find('#caveat').textContent = caveat(findings.renderer);
  find('#tables').replaceChildren(...findings.tables.map(tableOf));
  showChart(findings);
  find('#verdict').focus();
}
