// The front page, and the manual that it leads to.
import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { test } from 'node:test';
import { renderMarkdown } from '../../scripts/build/site-markdown.js';
import { serveSite } from '../../scripts/build/site.js';
import { SETUPS, openBrowser } from '../support/browsers.js';
import { misplacedTexts } from './support/chart.js';
import { DESKTOP, PHONE, isInSight, open, openStill, serveBuiltSite, textOf } from './support/site.js';
import { leafTest, subtest } from '../support/selection.js';

const inRepository = (path) => new URL(`../../${path}`, import.meta.url);
const DOCS = readdirSync(inRepository('docs'));
const CHAPTERS = [
  'manual/index.html',
  ...DOCS.filter((name) => name.endsWith('.md')).map((name) => `manual/docs/${name.replace(/md$/, 'html')}`),
];

/** Runs in the page. Follows every link within the site. */
async function crawl() {
  const [documents, dead] = [new Map(), []];
  const links = new Set([location.href]);
  for (const link of links) {
    const [address, anchor] = link.split('#');
    if (!documents.has(address)) {
      const response = await fetch(address);
      if (!response.ok) dead.push(address);
      const html = address.endsWith('.html') ? await response.text() : '';
      documents.set(address, new DOMParser().parseFromString(html, 'text/html'));
      for (const element of documents.get(address).querySelectorAll('[href], [src]')) {
        const url = new URL(element.getAttribute('href') ?? element.getAttribute('src'), address);
        if (url.origin === location.origin) links.add(url.href);
      }
    }
    if (anchor && !documents.get(address).getElementById(decodeURIComponent(anchor))) dead.push(link);
  }
  return { reached: [...documents.keys()], dead };
}

/** Runs in the page. The texts of cells that leave the screen, have a word to a line, or have lost their heading. */
function illegibleCells() {
  const isIllegible = (cell) => {
    const { width, right, left } = cell.getBoundingClientRect();
    const heading = cell.closest('table').rows[0].cells[cell.cellIndex];
    const isBelowHeading = heading.offsetWidth > 0 && heading.getBoundingClientRect().left === left;
    const isLabelled = isBelowHeading || getComputedStyle(cell, '::before').content.includes(heading.textContent);
    return right > innerWidth || (cell.textContent.length > 40 && width < 100) || !isLabelled;
  };
  return [...document.querySelectorAll('td:not(:empty)')].filter(isIllegible).map(({ textContent }) => textContent);
}

leafTest('headings get the anchors of GitHub, and code stays text', () => {
  const html = renderMarkdown(
    '# The `gl.x` [call](a.md)\n## Cost\n## Cost\n```text\n<b>\n```\n```\n<i>\n```',
    () => 'a.html',
  );
  assert.deepEqual(html.match(/(?<=id=")[^"]+/g), ['the-glx-call', 'cost', 'cost-1']);
  assert.match(html, /<a href="a.html">call<\/a>/);
  assert.deepEqual(html.match(/(?<=<pre.*<code>).*(?=<\/code>)/g), ['&lt;b&gt;', '&#60;i&#62;']);
});

test('the front page and the manual', async (t) => {
  const [built, browser] = [await serveBuiltSite(t), await openBrowser(t, SETUPS['chromium-clip'])];
  const { url, stop } = await serveSite(0);
  t.after(stop);
  const started = url.slice(0, -1);

  for (const [device, screen] of Object.entries({ desktop: DESKTOP, phone: PHONE })) {
    await subtest(t, `the first screen of a ${device} has the purpose, the install and the manual`, async (t) => {
      const page = await openStill(t, browser, `${built}/index.html`, screen);
      for (const part of ['header nav', '.front p', '.front pre', '.front a'])
        assert.ok(await isInSight(page, part), part);
      assert.match(await textOf(page, '.front p'), /WebGL2.*stereo/);
      const { name, version } = JSON.parse(readFileSync(inRepository('package.json'), 'utf8'));
      assert.match(await textOf(page, '.front pre'), new RegExp(`npm pack[^]*npm install \\S*${name}-${version}.tgz`));
      await Promise.all([page.waitForNavigation(), page.click('.front a')]);
      assert.equal(await textOf(page, 'article h1'), name);
    });
  }

  for (const [command, site] of Object.entries({ 'build:site': built, start: started })) {
    await subtest(t, `after npm run ${command}, every chapter is reached and no link or anchor is dead`, async (t) => {
      const page = await open(t, browser, `${site}/manual/index.html`);
      const { reached, dead } = await page.evaluate(crawl);
      assert.deepEqual(dead, []);
      for (const chapter of CHAPTERS) assert.ok(reached.includes(`${site}/${chapter}`), chapter);
    });
  }

  await subtest(t, 'a linked source file is shown whole', async (t) => {
    const path = 'bindings/rust/examples/four_views.rs';
    const page = await open(t, browser, `${built}/manual/${path}.html`);
    assert.equal(await page.$eval('pre', (shown) => shown.textContent), readFileSync(inRepository(path), 'utf8'));
  });

  await subtest(
    t,
    'on a phone and a tablet, no table is cut off or squeezed, and each cell has its heading',
    async (t) => {
      const page = await open(t, browser, `${built}/${CHAPTERS[0]}`, PHONE);
      for (const chapter of CHAPTERS) {
        await page.goto(`${built}/${chapter}`);
        for (const width of [320, 412, 768]) {
          await page.setViewport({ ...PHONE, width });
          assert.deepEqual(await page.evaluate(illegibleCells), [], `${chapter} at ${width} pixels`);
        }
      }
    },
  );

  await subtest(t, "on a phone, the chart's text keeps its size, and every figure is there", async (t) => {
    const page = await open(t, browser, `${started}/manual/docs/performance.html`, PHONE);
    const shown = await page.$$eval('img', (images) =>
      images
        .filter(({ clientWidth }) => clientWidth)
        .map(({ src, clientWidth, naturalWidth }) => [src, clientWidth / naturalWidth]),
    );
    const figuresIn = (svg) => svg.match(/Real draws [\d.]+, JavaScript time [\d.]+, Whole-frame time [\d.]+/g);
    const figures = [];
    for (const [source, scale] of shown) {
      assert.ok(scale > 0.9, `it is shown at ${scale} of its size`);
      const svg = await (await fetch(source)).text();
      figures.push(...figuresIn(svg));
      await page.setContent(svg);
      assert.deepEqual(await page.evaluate(misplacedTexts), []);
      assert.match(await page.$eval('desc', (desc) => desc.textContent), /null driver.*llvmpipe/);
    }
    assert.deepEqual(figures, figuresIn(readFileSync(inRepository('docs/performance.svg'), 'utf8')));
  });

  await subtest(t, "a long chapter's contents start on a phone's first screen, and list every section", async (t) => {
    const page = await open(t, browser, `${built}/${CHAPTERS[0]}`, PHONE);
    for (const chapter of CHAPTERS) {
      await page.goto(`${built}/${chapter}`);
      const sections = await page.$$eval('article :is(h2, h3)', (all) =>
        all.map(({ id, textContent }) => [`#${id}`, textContent]),
      );
      if (sections.length < 2) continue;
      const listed = await page.$$eval('.contents a', (all) => all.map(({ hash, textContent }) => [hash, textContent]));
      assert.deepEqual(listed, sections);
      assert.ok(await isInSight(page, '.contents a'), chapter);
    }
  });

  await subtest(t, "drawBounds' row in the API leads to what it returns", async (t) => {
    const page = await open(t, browser, `${built}/manual/docs/api.html`);
    await page.click('::-p-xpath(//tr[contains(., "drawBounds(bounds)")]//a)');
    await page.waitForSelector(':target');
    assert.match(await textOf(page, ':target ~ .table'), /^Returns[^]*false[^]*frustum[^]*true[^]*lost context/);
  });

  await subtest(t, 'every chapter fits a phone, and shows its pictures', async (t) => {
    const page = await open(t, browser, `${built}/${CHAPTERS[0]}`, PHONE);
    const illustrated = [];
    for (const chapter of CHAPTERS) {
      await page.goto(`${built}/${chapter}`);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.width, chapter);
      if (await page.$('img')) illustrated.push(chapter);
    }
    assert.ok(illustrated.length > 0);
    // Only this server knows the type of an SVG file.
    for (const chapter of illustrated) {
      const served = await open(t, browser, `${started}/${chapter}`);
      assert.ok(await served.$$eval('img', (images) => images.every((image) => image.naturalWidth > 0)), chapter);
    }
  });
});
