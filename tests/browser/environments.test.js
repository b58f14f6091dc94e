// Workers and content security policies.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openPage, setupsAmong } from '../support/browsers.js';
import { bundle } from '../support/bundle.js';
import { serve } from '../support/server.js';
import { subtest } from '../support/selection.js';

const runWorker = () =>
  new Promise((resolve) => {
    const worker = new Worker('/worker.js');
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => resolve(message);
  });

for (const setup of setupsAmong(['swiftshader'], ['firefox', 'webkit'])) {
  test(setup.title, async (t) => {
    const page = await openPage(t, setup);
    const files = {
      '/': '<script src="/policy.js"></script>',
      '/policy.js': await bundle(`import './apart/policy.js';`),
    };
    const underPolicy = async (policy) => {
      await page.goto(await serve(t, files, { 'content-security-policy': `script-src ${policy}` }));
      return JSON.parse(await page.title());
    };

    await subtest(t, "without 'wasm-unsafe-eval', install says so and changes nothing", async () => {
      const { error, warnings, ...rest } = await underPolicy("'self'");
      assert.match(error, /must allow 'wasm-unsafe-eval'/);
      assert.deepEqual(warnings, [`Error: ${error}`]);
      assert.deepEqual(rest, { isOffered: false, hasChanged: false, glError: 0 });
    });

    await subtest(t, "'wasm-unsafe-eval' is all that a policy must allow", async () => {
      const outcome = await underPolicy("'self' 'wasm-unsafe-eval'");
      assert.deepEqual(outcome, { isOffered: true, warnings: [], hasChanged: true, glError: 0 });
    });

    await subtest(t, 'out of memory, install says so and blames no policy', async () => {
      const exhaust = "<script>WebAssembly.Instance = function () { throw new RangeError('Out of memory'); }</script>";
      await page.goto(await serve(t, { ...files, '/': exhaust + files['/'] }));
      const { error, hasChanged } = JSON.parse(await page.title());
      assert.match(error, /not available\. The browser says: RangeError: Out of memory/);
      assert.equal(hasChanged, false);
    });

    // WebKitGTK has no WebGL in workers.
    if (setup.title === 'WebKit') return;
    await subtest(t, 'an OffscreenCanvas in a worker draws, also after a restore', async () => {
      await page.goto(await serve(t, { '/': '<p>', '/worker.js': await bundle(`import './apart/worker.js';`) }));
      assert.equal(await page.evaluate(runWorker), 'drawn');
    });
  });
}
