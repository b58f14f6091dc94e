// The address of each of the site's folders works with and without its slash.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { test } from 'node:test';
import { buildSite, serveSite } from '../../scripts/build/site.js';
import { SETUPS, openPage } from '../support/browsers.js';
import { listFiles, temporaryFolder } from '../support/files.js';
import { subtest } from '../support/selection.js';
import { serve } from '../support/server.js';

/** Runs in the page. */
async function inspect() {
  const addresses = [...document.querySelectorAll('[href], [src]')].map(({ href, src }) => href ?? src);
  const dead = [];
  for (const address of new Set(addresses.filter((each) => each.startsWith(location.origin))))
    if (!(await fetch(address)).ok) dead.push(address);
  const isStyled = getComputedStyle(document.documentElement).colorScheme === 'dark';
  return { dead, isStyled, hasPictures: [...document.images].every(({ naturalWidth }) => naturalWidth > 0) };
}

test("the site's folders", async (t) => {
  const built = temporaryFolder(t);
  await buildSite(built);
  const files = Object.fromEntries(listFiles(built).map((name) => [`/demo/${name}`, readFileSync(join(built, name))]));
  const folders = new Set(Object.keys(files).map(posix.dirname));
  for (const folder of folders) if (folder !== '/demo') folders.add(posix.dirname(folder));
  const page = await openPage(t, SETUPS['chromium-clip']);
  const expectWorking = async (address) => {
    await page.goto(`${address}?a=1#b`);
    assert.deepEqual(await page.evaluate(inspect), { dead: [], isStyled: true, hasPictures: true }, address);
    assert.equal(page.url(), `${address.replace(/\/?$/, '/')}?a=1#b`);
  };

  await subtest(t, 'work on a static host that does not redirect', async (t) => {
    const addresses = [...folders].flatMap((folder) => [folder, `${folder}/`]);
    const indexes = addresses.map((address) => [address, files[posix.join(address, 'index.html')]]);
    const host = await serve(t, { ...files, ...Object.fromEntries(indexes) });
    for (const address of addresses) await expectWorking(host + address);
  });

  await subtest(t, 'work under npm start, which redirects', async (t) => {
    const { url, stop } = await serveSite(0);
    t.after(stop);
    for (const folder of folders) {
      const address = folder.replace(/^\/demo\/?/, url);
      assert.equal((await fetch(address)).url, address.replace(/\/?$/, '/'));
    }
    await expectWorking(`${url}manual`);
    assert.equal((await fetch(`${url}nothing`, { redirect: 'manual' })).status, 404);
  });
});
