// webgl-lint changes a prototype, so it gets a page of its own.
import { test } from 'node:test';
import { loadScript, openPage, runPageTests, setupsAmong } from '../support/browsers.js';

for (const setup of setupsAmong(['chromium-clip'], ['firefox', 'webkit'])) {
  test(`other wrappers, in ${setup.title}`, async (t) => {
    const page = await openPage(t, setup);
    await loadScript(page, `import './apart/wrappers.js';`);
    await runPageTests(t, page);
  });
}
