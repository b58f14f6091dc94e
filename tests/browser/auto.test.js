// The /auto entry changes a prototype, so it gets a page of its own.
import assert from 'node:assert/strict';
import { loadScript, openPage, setupsAmong } from '../support/browsers.js';
import { leafTest } from '../support/selection.js';

for (const setup of setupsAmong(['swiftshader'], ['firefox'])) {
  leafTest(
    `/auto offers the extension on WebGL2 contexts, and hooks one only when asked, in ${setup.title}`,
    async (t) => {
      const page = await openPage(t, setup);
      await loadScript(
        page,
        `import 'webgl-viewport-array/auto'; import { install } from 'webgl-viewport-array'; globalThis.install = install;`,
      );
      const seen = await page.evaluate(() => {
        const [asked, other, old] = ['webgl2', 'webgl2', 'webgl'].map((type) =>
          document.createElement('canvas').getContext(type),
        );
        const listings = (gl) => gl.getSupportedExtensions().filter((name) => name === 'OES_viewport_array').length;
        const ext = asked.getExtension('OES_viewport_array');
        ext.viewportIndexedf(0, 1, 2, 3, 4);
        return {
          viewport: [...asked.getParameter(asked.VIEWPORT)],
          isSame: globalThis.install(asked) === ext && asked.getExtension('OES_viewport_array') === ext,
          listings: [asked, other, old].map(listings),
          otherExtensionsWork: other.getExtension('WEBGL_lose_context') !== null,
          hooksOnOther: Reflect.ownKeys(other).length,
        };
      });
      assert.deepEqual(seen, {
        viewport: [1, 2, 3, 4],
        isSame: true,
        listings: [1, 1, 0],
        otherExtensionsWork: true,
        hooksOnOther: 0,
      });
    },
  );
}
