// The benchmark's checks and arithmetic, and its page. Nothing here depends on a time.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { serveSite } from '../../scripts/build/site.js';
import { SETUPS, collectErrors, loadScript, openPage } from '../support/browsers.js';
import { importSource } from '../support/bundle.js';
import { leafTest, subtest } from '../support/selection.js';

leafTest('contenders must draw the same picture, and it must show something', async () => {
  const { checkPicture } = await importSource('bench/pictures.ts');
  const lit = new Uint8Array(4000).fill(200);
  checkPicture('Close', lit.with(0, 0).with(9, 205), lit);
  assert.throws(() => checkPicture('Cut', lit.slice().fill(0, 0, 80), lit), /Cut: 20 of 1000 lit pixels differ/);
  assert.throws(() => checkPicture('Blank', new Uint8Array(4000), new Uint8Array(4000)), /only 0 pixels/);
});

leafTest('medians, spreads and ratios', async () => {
  const { median, spread, medianRatio } = await importSource('bench/statistics.ts');
  assert.equal(median([100, 2, 10, 4]), 7);
  assert.equal(spread([12, 8, 10, 0, 99]), 0.2);
  assert.equal(medianRatio([2, 40, 9], [1, 10, 3]), 3);
});

test("the benchmark's geometry part", async (t) => {
  const page = await openPage(t, SETUPS['chromium-clip']);
  const files = [
    'geometry/contender',
    'geometry/long-program',
    'geometry/startup',
    'geometry/traffic',
    'link',
    'pictures',
    'scenes',
  ];
  const exports = files.map((file) => `export * from '../../bench/${file}.ts';`).join('');
  await loadScript(page, `${exports} export { install } from 'webgl-viewport-array/geometry';`, {
    globalName: 'bench',
    footer: { js: 'globalThis.bench = bench;' },
  });
  const { COMPARISONS } = await importSource('bench/geometry/cases.ts');

  for (const comparison of COMPARISONS) {
    await subtest(t, `${comparison.title}: the same picture and vertices, and no transfers`, async () => {
      const counts = await page.evaluate(({ names, views }) => {
        const { SCENES, checkPicture, countFrame, createContender } = globalThis.bench;
        // On spheres, a face's normal differs from its vertices'.
        const objects = SCENES.large.create().slice(0, 2);
        let expected;
        return names.map((name) => {
          const contender = createContender(name, views);
          contender.load(objects);
          const picture = contender.picture();
          contender.dispose();
          checkPicture(name, picture, (expected ??= picture));
          const { vertices, uploadedBytes, readBytes } = countFrame(name, views, objects);
          return [vertices, uploadedBytes, readBytes];
        });
      }, comparison);
      const vertices = 2 * 3 * 2 * 24 ** 2 * comparison.views;
      assert.deepEqual(
        counts,
        comparison.names.map(() => [vertices, 0, 0]),
      );
    });
  }

  await subtest(t, 'counts uploads and read-backs', async () => {
    const { uploadedBytes, readBytes } = await page.evaluate(() => {
      const gl = document.createElement('canvas').getContext('webgl2');
      const take = globalThis.bench.countTraffic(gl);
      gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
      gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(10), gl.STATIC_DRAW);
      gl.getBufferSubData(gl.ARRAY_BUFFER, 0, new Float32Array(3));
      return take();
    });
    assert.deepEqual([uploadedBytes, readBytes], [40, 12]);
  });

  await subtest(t, 'times a program that the browser itself links', async () => {
    const { invocations, lengths } = await page.evaluate(() => {
      const { install, link, longProgram, measureGeometryStartup } = globalThis.bench;
      const gl = document.createElement('canvas').getContext('webgl2');
      const ext = install(gl);
      return {
        invocations: gl.getProgramParameter(link(gl, ...longProgram(5000)), ext.GEOMETRY_SHADER_INVOCATIONS),
        lengths: measureGeometryStartup().translations.map(({ length }) => length),
      };
    });
    assert.deepEqual([invocations, lengths], [4, [50_000, 500_000]]);
  });
});

test('the benchmark page', async (t) => {
  const { url, stop } = await serveSite(0);
  t.after(stop);
  const page = await openPage(t, SETUPS['chromium-clip']);
  const errors = collectErrors(page);
  // The page goes on measuring until its clock says stop, which gives no more to check.
  await page.evaluateOnNewDocument(() => {
    const now = performance.now.bind(performance);
    performance.now = () => 20 * now();
  });
  const outcome = async () => {
    await page.waitForFunction(() => /^(Done|\w*Error)/.test(document.querySelector('#status').textContent), {
      timeout: 0,
    });
    return page.$eval('#status', (status) => status.textContent);
  };

  await subtest(t, 'is linked from the demo, and runs the chosen case with every contender', async () => {
    await page.goto(url);
    await Promise.all([page.waitForNavigation(), page.click('[href="benchmark.html"]')]);
    await page.select('[name=scene]', 'large');
    await page.select('[name=views]', '2');
    await Promise.all([page.waitForNavigation(), page.click('button')]);
    assert.equal(await outcome(), 'Done.');
    const tables = await page.$$eval('table', (all) =>
      all.map(({ caption, rows }) => [caption.textContent, [...rows].map((row) => row.innerText.split('\t'))]),
    );
    assert.match(tables.map(([title]) => title).join(), /^Start-up.*,12 large spheres that overlap, 2 views.*,Goals$/);
    const { CONTENDER_TITLES } = await importSource('bench/names.ts');
    const rows = tables[1][1].slice(1);
    assert.deepEqual(
      rows.map(([title]) => title),
      Object.values(CONTENDER_TITLES),
    );
    assert.deepEqual(errors, []);
    for (const [, , frame] of rows) assert.match(frame, /^[\d.]+ ±\d+%$/);
  });

  await subtest(t, 'runs a world, and counts what each contender sends', async () => {
    await page.goto(`${url}benchmark.html`);
    await page.select('[name=scene]', 'room');
    await Promise.all([page.waitForNavigation(), page.click('button')]);
    assert.equal(await outcome(), 'Done.');
    const text = await page.$eval('main', (main) => main.innerText);
    assert.match(text, /Room: [^]*Real draws\tVertices\tUniform bytes[^]*Package, with bounds(\t.*){2}(\t[\d,]+){3}/);
    assert.deepEqual(errors, []);
  });

  await subtest(t, 'shows a bad choice as text', async () => {
    await page.goto(`${url}benchmark.html?scene=${encodeURIComponent('<b>x</b>')}`);
    assert.match(await outcome(), /No case fits '<b>x<\/b>'/);
    assert.equal(await page.$('table'), null);
  });
});
