// These change how wasm is instantiated, so each gets a page of its own.
import { test } from 'node:test';
import { runInPage, setupsAmong } from '../support/browsers.js';

for (const setup of setupsAmong(['chromium-clip'], ['firefox'])) {
  test(`crossings into wasm, in ${setup.title}`, (t) => runInPage(t, setup, ['apart/crossings.js']));
  test(`bounds without SIMD, in ${setup.title}`, (t) => runInPage(t, setup, ['apart/no-simd.js', 'suites/bounds.js']));
}
