// webgl-lint changes a prototype, so it gets a page of its own.
import { test } from 'node:test';
import { SETUPS, loadScript, openPage, runPageTests } from '../support/browsers.js';

for (const name of ['Chromium with clip distances', 'Firefox', 'WebKit']) {
  test(`other wrappers, in ${name}`, async (t) => {
    const page = await openPage(t, SETUPS[name]);
    await loadScript(page, `import './apart/wrappers.js';`);
    await runPageTests(t, page);
  });
}
