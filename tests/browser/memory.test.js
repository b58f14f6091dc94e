// It watches the module being instantiated, so it gets a page of its own.
import { test } from 'node:test';
import { SETUPS, loadScript, openPage, runPageTests } from '../support/browsers.js';

test('memory, in Chromium', async (t) => {
  const page = await openPage(t, SETUPS['swiftshader']);
  const session = await page.createCDPSession();
  await page.exposeFunction('collectGarbage', () => session.send('HeapProfiler.collectGarbage'));
  await page.exposeFunction('report', (text) => t.diagnostic(text));
  await loadScript(page, `import './apart/memory.js';`);
  await runPageTests(t, page);
});
