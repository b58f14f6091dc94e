// Runs the tests of random/ inside each browser, under the checking mode. `SEEDS` sets how many sequences each plays.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { CHECKING_ENTRY } from '../../scripts/build/package.js';
import { PIXEL_SETUPS, runInPage } from '../support/browsers.js';
import { chosenFiles } from '../support/selection.js';

const files = chosenFiles(readdirSync(join(import.meta.dirname, 'random'))).map((file) => `random/${file}`);
const options = {
  globals: { SEEDS: process.env.SEEDS && Number(process.env.SEEDS) },
  alias: { 'webgl-viewport-array': CHECKING_ENTRY },
};

for (const setup of PIXEL_SETUPS) test(`random calls in ${setup.title}`, (t) => runInPage(t, setup, files, options));
