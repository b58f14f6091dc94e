// Runs the tests of suites/ inside each browser.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { CHECKING_ENTRY } from '../../scripts/build/package.js';
import { PIXEL_SETUPS, runInPage } from '../support/browsers.js';
import { checksPixelTests, chosenFiles } from '../support/selection.js';

const files = chosenFiles(readdirSync(join(import.meta.dirname, 'suites'))).map((file) => `suites/${file}`);
const shaders = join(import.meta.dirname, '../shaders');
const SAMPLES = Object.fromEntries(
  readdirSync(shaders).map((name) => [name, readFileSync(join(shaders, name), 'utf8')]),
);
const alias = checksPixelTests ? { 'webgl-viewport-array': CHECKING_ENTRY } : {};

for (const setup of PIXEL_SETUPS) test(setup.title, (t) => runInPage(t, setup, files, { globals: { SAMPLES }, alias }));
