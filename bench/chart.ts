// Draws the package's costs as shares of a loop's, for the manual and for the page.
import type { Comparison } from './comparison.js';
import { runsOnCpu } from './renderer.js';
import { element, escape, widthOf, wrap } from './svg.js';

export interface Run {
  /** Left out where the reader is in that browser. */
  browser?: string;
  renderer: string;
  isNullDriver?: boolean;
  comparisons: Comparison[];
}

export interface ChartOptions {
  width?: number;
  /** Otherwise it follows the reader's preference. */
  isDark?: boolean;
}

const MEASURES = [
  ['draws', 'Real draws'],
  ['submit', 'JavaScript time'],
  ['frame', 'Whole-frame time'],
] as const;

/** Light and dark. The chart has its own paper, since a page's theme need not be the reader's preference. */
const COLOURS = {
  paper: ['#ffffff', '#141824'],
  ink: ['#1b2030', '#e3e8f3'],
  quiet: ['#535d75', '#a0aac2'],
  track: ['#e4e8f0', '#2a3145'],
  bar0: ['#2563c9', '#86b4ff'],
  bar1: ['#b85c00', '#ffc24d'],
  bar2: ['#0b7f63', '#4de3b8'],
} as const;
type Colour = keyof typeof COLOURS;
const BARS: Colour[] = ['bar0', 'bar1', 'bar2'];
const DARK_STYLE = Object.entries(COLOURS)
  .map(([name, [, dark]]) => `.shares-${name}{fill:${dark}}`)
  .join('');

const [MARGIN, ROW, BAR, SIZE] = [12, 19, 11, 13];
/** A longer bar ends in a point, so that one outlier cannot flatten the rest. */
const LONGEST = 3;
const AXIS = 'loop = 1';

const paint = (colour: Colour): Record<string, string> => ({ class: `shares-${colour}`, fill: COLOURS[colour][0] });
const box = (colour: Colour, x: number, y: number, width: number, height: number): string =>
  element('rect', { ...paint(colour), x, y, width, height });
const label = (text: string, colour: Colour, x: number, y: number, more = {}): string =>
  element('text', { ...paint(colour), x, y, ...more }, escape(text));

const figure = (share: number | null): string =>
  share === null ? 'too short to time' : share < 0.005 ? '<0.01' : share.toFixed(share < 10 ? 2 : 0);

/** The track is the loop's length, and a tick marks its end. */
function drawBar(share: number, colour: Colour, x: number, y: number, unit: number): string[] {
  const length = Math.max(1, unit * Math.min(share, LONGEST));
  const bar =
    share > LONGEST
      ? element('path', {
          ...paint(colour),
          d: `M${x} ${y}h${Math.round(length) - 7}l7 ${BAR / 2}l-7 ${BAR / 2}H${x}z`,
        })
      : box(colour, x, y, length, BAR);
  return [box('track', x, y, unit, BAR), bar, box('ink', x + unit - 0.75, y - (ROW - BAR) / 2, 1.5, ROW)];
}

function rendererNote({ browser, renderer, isNullDriver }: Run): string {
  const kind = runsOnCpu(renderer) ? 'a CPU renderer (no GPU):' : 'the renderer';
  const driver = isNullDriver ? "Mesa's null driver, which draws nothing, in place of" : kind;
  return `${browser ? `${browser}, on` : 'On'} ${driver} ${renderer}.`;
}

/** Every figure, for those who cannot see the bars. */
const inWords = ({ browser, comparisons }: Run): string[] =>
  comparisons.map((comparison) => {
    const figures = MEASURES.map(([key, name]) => `${name} ${figure(comparison[key])}`);
    return `${comparison.title}${browser ? `, in ${browser}` : ''}: ${figures.join(', ')}.`;
  });

/** A whole SVG file. All of the comparisons must be of the same two contenders. */
export function drawChart(runs: Run[], { width = 800, isDark = false }: ChartOptions = {}): string {
  const all = runs.flatMap(({ comparisons }) => comparisons);
  if (!all[0]) throw new Error('A chart needs at least one result.');
  const title = `What ${all[0].subject} costs, as a share of ${all[0].loop}`;
  const key = 'The loop is 1, at the upright line. Shorter is better.';
  const longest = Math.max(1.25, ...all.flatMap((each) => MEASURES.map(([measure]) => each[measure] ?? 0)));

  const left =
    MARGIN + Math.ceil(Math.max(...runs.map(({ browser = '' }) => (browser ? widthOf(browser, SIZE) + 12 : 0))));
  const column = Math.floor((width - MARGIN - left) / MEASURES.length);
  const figureWidth = Math.ceil(widthOf('<0.01', SIZE)) + 6;
  const unit = (column - figureWidth - 4) / Math.min(longest, LONGEST);
  const barsAt = (index: number): number => left + index * column + figureWidth;

  const parts: string[] = [];
  let y = MARGIN - 4;
  const write = (text: string, colour: Colour, size: number, more = {}): void => {
    for (const line of wrap(text, size, width - 2 * MARGIN))
      parts.push(label(line, colour, MARGIN, (y += size + 5), { 'font-size': size, ...more }));
  };
  const bold = { 'font-weight': 600 };
  write(title, 'ink', 16, bold);
  write(key, 'quiet', SIZE);

  y += 10;
  const isRoomy = column - figureWidth > widthOf('Whole-frame time', SIZE + 1);
  const headings = MEASURES.map(([, name]) => (isRoomy ? [name] : name.split(' ')));
  for (const [index, lines] of headings.entries()) {
    const x = isRoomy ? barsAt(index) : left + index * column + 2;
    parts.push(...lines.map((line, at) => label(line, 'ink', x, y + 16 * (at + 1), bold)));
  }
  y += 16 * headings[0]!.length;

  for (const scene of new Set(all.map((each) => each.title))) {
    parts.push(box('track', MARGIN, (y += 8), width - 2 * MARGIN, 1));
    write(scene, 'ink', SIZE);
    y += 5;
    for (const [order, { browser, comparisons }] of runs.entries()) {
      const comparison = comparisons.find((each) => each.title === scene);
      if (!comparison) continue;
      if (browser) parts.push(label(browser, 'quiet', MARGIN, y + 14));
      for (const [index, [measure]] of MEASURES.entries()) {
        const [share, x] = [comparison[measure], barsAt(index)];
        if (share === null) parts.push(label('not timed', 'quiet', x - figureWidth + 8, y + 14));
        else {
          parts.push(label(figure(share), 'ink', x - 6, y + 14, { 'text-anchor': 'end' }));
          parts.push(...drawBar(share, BARS[order % BARS.length]!, x, y + (ROW - BAR) / 2, unit));
        }
      }
      y += ROW;
    }
  }
  for (const index of MEASURES.keys()) {
    const x = Math.min(barsAt(index) + unit, width - MARGIN - widthOf(AXIS, 12) / 2);
    parts.push(label(AXIS, 'quiet', x, y + 14, { 'text-anchor': 'middle', 'font-size': 12 }));
  }

  y += 22;
  if (longest > LONGEST) write(`A pointed bar is cut short at ${LONGEST}.`, 'quiet', 12);
  for (const run of runs) write(rendererNote(run), 'quiet', 12);
  const height = y + MARGIN + 2;

  return `${element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      role: 'img',
      'aria-labelledby': 'shares-title',
      'aria-describedby': 'shares-figures',
      'font-family': 'system-ui, sans-serif',
      'font-size': SIZE,
    },
    [
      '',
      element('title', { id: 'shares-title' }, escape(title)),
      element(
        'desc',
        { id: 'shares-figures' },
        escape([key, ...runs.flatMap(inWords), ...runs.map(rendererNote)].join(' ')),
      ),
      element('style', {}, isDark ? DARK_STYLE : `@media (prefers-color-scheme:dark){${DARK_STYLE}}`),
      element('rect', { ...paint('paper'), width, height, rx: 8 }),
      ...parts,
      '',
    ].join('\n'),
  )}\n`;
}
