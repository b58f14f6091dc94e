// A panic ruins the module, so it gets a page of its own.
import { test } from 'node:test';
import { SETUPS, loadScript, openPage, runPageTests } from '../support/browsers.js';

test('a panic, in Chromium', async (t) => {
  const page = await openPage(t, SETUPS['swiftshader']);
  await loadScript(page, `import './apart/panic.js';`);
  await runPageTests(t, page);
});
