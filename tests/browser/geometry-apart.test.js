// The geometry entry's tests that need a page of their own.
import { test } from 'node:test';
import { SETUPS, loadScript, openPage, runPageTests, setupsAmong } from '../support/browsers.js';

for (const setup of setupsAmong(['chromium-clip'], ['firefox', 'webkit'])) {
  test(`geometry shaders and other wrappers, in ${setup.title}`, async (t) => {
    const page = await openPage(t, setup);
    await loadScript(page, `import './geometry/apart/wrappers.js';`);
    await runPageTests(t, page);
  });
}

test('geometry shaders and memory, in Chromium', async (t) => {
  const page = await openPage(t, SETUPS['swiftshader']);
  const session = await page.createCDPSession();
  await page.exposeFunction('collectGarbage', () => session.send('HeapProfiler.collectGarbage'));
  await page.exposeFunction('arrayBytes', async () => (await session.send('Runtime.getHeapUsage')).backingStorageSize);
  await loadScript(page, `import './geometry/apart/memory.js';`);
  await runPageTests(t, page);
});
