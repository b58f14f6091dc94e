// It watches the module being instantiated, so it gets a page of its own.
import { test } from 'node:test';
import { launchChromium } from '../../scripts/browsers/launch.js';
import { SWIFTSHADER_FLAGS } from '../../scripts/setup/browsers.js';
import { loadScript, openPage, runPageTests } from '../support/browsers.js';

/** V8 keeps compiled code in the heap. These flags stop it from adding or dropping any while the heap is measured. */
const STEADY_HEAP = '--js-flags=--no-opt --no-maglev --no-sparkplug --no-flush-bytecode --no-lazy-feedback-allocation';

test('memory, in Chromium', async (t) => {
  const page = await openPage(t, { launch: () => launchChromium([...SWIFTSHADER_FLAGS, STEADY_HEAP]) });
  const session = await page.createCDPSession();
  await page.exposeFunction('collectGarbage', () => session.send('HeapProfiler.collectGarbage'));
  await page.exposeFunction('heapBytes', async () => {
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    return usedSize + backingStorageSize;
  });
  await page.exposeFunction('report', (text) => t.diagnostic(text));
  await loadScript(page, `import './apart/memory.js';`);
  await runPageTests(t, page);
});
