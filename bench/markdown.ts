import type { Table } from './tables.js';

/** The columns are padded, so that it reads in a terminal too. All but the first align right. */
export function markdownOf({ title, rows }: Table): string {
  const widths = rows[0]!.map((_, column) => Math.max(3, ...rows.map((row) => row[column]!.length)));
  const pad = (cell: string, column: number): string =>
    column ? cell.padStart(widths[column]!) : cell.padEnd(widths[0]!);
  const rule = widths.map((width, column) => (column ? ':' : '-').padStart(width, '-'));
  const lines = [rows[0]!, rule, ...rows.slice(1)].map((row) => `| ${row.map(pad).join(' | ')} |`);
  return [`#### ${title}`, '', ...lines].join('\n');
}
