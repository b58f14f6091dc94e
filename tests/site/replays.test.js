// The read-out's sentence on whether the browser replays draws, and why.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SETUPS, openBrowser, setupsAmong } from '../support/browsers.js';
import { importSource } from '../support/bundle.js';
import { leafTest, subtest } from '../support/selection.js';
import { pictureOf } from './support/pictures.js';
import { PHONE, countsOf, openStill, serveBuiltSite, textOf } from './support/site.js';

const { describeReplays } = await importSource('www/src/stage/replays.ts');

const SINGLE_PASS = 'Each draw takes a single pass in your browser.';
const REASONS = `strategy no-clip-distances large-bounds overlap heavy no-room glsl-100 before-install no-relink divisor
  viewport-state provoking-vertex transform-feedback arguments layers`.split(/\s+/);
/** Each reason's sentence at its longest. */
const LONGEST = REASONS.map((reason, at) =>
  describeReplays({ draws: 20_000, replayed: { [reason]: 10_000, [REASONS.at(at - 1)]: 1 } }),
);

async function sentenceUnder(page, mode) {
  if (mode) await page.click(`[value=${mode}]`);
  await pictureOf(page);
  return textOf(page, '#replays');
}

leafTest('the sentence counts all replayed draws, and names the most frequent reason', () => {
  assert.equal(describeReplays({ draws: 0, replayed: {} }), '');
  assert.equal(describeReplays({ draws: 5, replayed: {} }), SINGLE_PASS);
  assert.equal(
    describeReplays({ draws: 1, replayed: { strategy: 1 } }),
    'Your browser replays 1 of 1 draw, because the strategy is set to replay.',
  );
  assert.equal(
    describeReplays({ draws: 3002, replayed: { divisor: 2, heavy: 1000 } }),
    'Your browser replays 1,002 of 3,002 draws, mainly because they have more than 100,000 vertices.',
  );
  assert.equal(new Set(LONGEST).size, REASONS.length);
  assert.doesNotMatch(LONGEST.join(), /undefined/);
});

for (const setup of setupsAmong(['chromium-clip', 'firefox'])) {
  test(`the sentence on replays in ${setup.title}`, async (t) => {
    const [site, browser] = [await serveBuiltSite(t), await openBrowser(t, setup)];
    const hasClipDistances = setup.clipDistances === 'used';

    for (const name of ['index', 'quilt', 'three']) {
      await subtest(t, `${name} names the strategy under replay, and says nothing under the loop`, async (t) => {
        const page = await openStill(t, browser, `${site}/${name}.html`);
        const sentence = await sentenceUnder(page, 'replay');
        const [calls] = await countsOf(page);
        // The adapter culls, and an object that one view sees takes one real draw.
        const replayed = name === 'three' ? '\\d+' : calls;
        assert.match(sentence, new RegExp(`^Your browser replays ${replayed} of ${calls} draws, because the strategy`));
        assert.equal(await sentenceUnder(page, 'loop'), '');
      });
    }

    for (const [name, mode] of [['index'], ['three'], ['town', 'broadcast']]) {
      await subtest(t, `${name} by default takes a single pass, or names the missing clip distances`, async (t) => {
        const sentence = await sentenceUnder(await openStill(t, browser, `${site}/${name}.html`), mode);
        if (hasClipDistances) assert.equal(sentence, SINGLE_PASS);
        else assert.match(sentence, /^Your browser replays \d+ of \d+ draws, .*no working clip distances/);
      });
    }

    await subtest(t, "geometry's one draw takes a single pass", async (t) => {
      assert.equal(await sentenceUnder(await openStill(t, browser, `${site}/geometry.html`)), SINGLE_PASS);
    });
  });
}

test('the room for the sentence on replays', async (t) => {
  const [site, browser] = [await serveBuiltSite(t), await openBrowser(t, SETUPS['chromium-clip'])];
  await subtest(t, 'holds each sentence at any width, and the picture stays in place', async (t) => {
    const page = await openStill(t, browser, `${site}/cad.html`, PHONE);
    for (const width of [320, 360, 515, 740, 925, 1000, 1320, 1600]) {
      await page.setViewport({ ...PHONE, width, deviceScaleFactor: 1 });
      const layouts = await page.$eval(
        '#replays',
        (field, sentences) =>
          sentences.map((sentence) => {
            field.textContent = sentence;
            const { top } = document.querySelector('#stage').getBoundingClientRect();
            return { sentence, top, overflow: field.scrollHeight - field.clientHeight };
          }),
        ['', SINGLE_PASS, ...LONGEST],
      );
      for (const { sentence, top, overflow } of layouts)
        assert.deepEqual([top, overflow], [layouts[0].top, 0], `at ${width} pixels: ${sentence}`);
    }
  });
});
