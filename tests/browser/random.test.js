// Runs the tests of random/ inside each browser: under the checking mode, and then on the bundle that ships, which is
// compiled and optimized differently. `SEEDS` sets how many sequences each test plays.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { CHECKING_ENTRY } from '../../scripts/build/package.js';
import { ROOT } from '../../scripts/run.js';
import { PIXEL_SETUPS, runInPage, setupsAmong } from '../support/browsers.js';
import { chosenFiles } from '../support/selection.js';

const files = chosenFiles(readdirSync(join(import.meta.dirname, 'random'))).map((file) => `random/${file}`);
const SEEDS = process.env.SEEDS && Number(process.env.SEEDS);
const BUILDS = {
  'under the checking mode': {
    globals: { SEEDS, IS_CHECKING: true },
    alias: { 'webgl-viewport-array': CHECKING_ENTRY },
  },
  'on the shipped bundle': { globals: { SEEDS, IS_CHECKING: false } },
};

for (const setup of PIXEL_SETUPS) {
  for (const [build, options] of Object.entries(BUILDS)) {
    test(`random calls ${build}, in ${setup.title}`, (t) => runInPage(t, setup, files, options));
  }
}

// The geometry stage sees each of these calls first, and must leave them alone.
for (const setup of setupsAmong(['chromium-clip'])) {
  const options = {
    globals: { SEEDS, IS_CHECKING: false },
    alias: { 'webgl-viewport-array': join(ROOT, 'pkg/dist/geometry.js') },
  };
  test(`random calls on the geometry entry, in ${setup.title}`, (t) => runInPage(t, setup, files, options));
}
