// Draws the benchmark's chart again for a phone, where the manual's wide one would shrink beyond reading.
import { build } from 'esbuild';
import { ROOT } from '../run.js';

/** The article's width on a small phone. */
const WIDTH = 320;

const { outputFiles } = await build({
  absWorkingDir: ROOT,
  entryPoints: ['bench/chart.ts'],
  bundle: true,
  format: 'esm',
  write: false,
});
/** @type {{ drawChart: (runs: object[], options: object) => string }} */
const { drawChart } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0]?.text ?? '')}`);

const TITLE = /<title id="shares-title">What (.+?) costs, as a share of (.+?)<\/title>/;
const FIGURES = /(.+?), in ([^:]+): Real draws (.+?), JavaScript time (.+?), Whole-frame time (.+?)\. /g;

/** @type {(text: string) => string} */
const unescape = (text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)));

/** @type {(figure: string) => number | null} */
const shareOf = (figure) => (figure.startsWith('<') ? 0 : Number(figure) || null);

/**
 * The figures come from the chart's own description, which has them all for those who cannot see it.
 * @param {string} svg
 * @returns {string[]} a chart for each browser, or none if this is another picture
 */
export function narrowCharts(svg) {
  const [, subject, loop] = TITLE.exec(svg) ?? [];
  const description = unescape(/Shorter is better\. (.*)<\/desc>/.exec(svg)?.[1] ?? '');
  const rows = [...description.matchAll(FIGURES)];
  const browsers = [...new Set(rows.map(([, , browser]) => browser))];
  const renderers = [...description.matchAll(/in place of (.+? clip distances)\./g)];
  return browsers.map((browser, order) => {
    const comparisons = rows
      .filter((row) => row[2] === browser)
      .map(([, title, , ...figures]) => {
        const [draws, submit, frame] = figures.map(shareOf);
        return { title, subject, loop: `${loop}, in ${browser}`, draws, submit, frame };
      });
    // The benchmark writes a chart only for the null driver.
    const run = { renderer: renderers[order]?.[1], isNullDriver: true, comparisons };
    return drawChart([run], { width: WIDTH, isDark: true });
  });
}
