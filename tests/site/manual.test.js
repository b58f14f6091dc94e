// The front page, and the manual that it leads to.
import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { test } from 'node:test';
import { renderMarkdown } from '../../scripts/build/site-markdown.js';
import { serveSite } from '../../scripts/build/site.js';
import { SETUPS, openBrowser } from '../support/browsers.js';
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
