// A user's project, outside the checkout.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../scripts/run.js';
import { collectErrors } from '../../support/browsers.js';
import { temporaryFolder, writeFiles } from '../../support/files.js';
import { serveFolder } from '../../support/server.js';

export const INSTALLED = 'node_modules/webgl-viewport-array';
const GREEN_AND_YELLOW = ['0,255,0,255', '255,255,0,255'];
/** What each script of ../app must draw. */
export const EXPECTED_VIEWS = {
  main: GREEN_AND_YELLOW,
  auto: GREEN_AND_YELLOW,
  three: ['0,0,255,255', '0,0,255,255', '1 draw'],
};

/** Gives what the command printed, and fails with that if it fails. */
export function runIn(cwd, [program, ...args], env = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  assert.equal(status, 0, `${program} ${args.join(' ')}\n${error ?? stdout + stderr}`);
  return stdout;
}

export const tool = (name) => join(ROOT, 'node_modules/.bin', name);

export function createProject(t) {
  const project = temporaryFolder(t);
  cpSync(join(import.meta.dirname, '../app'), join(project, 'src'), { recursive: true });
  writeFiles(project, { 'package.json': '{ "private": true, "type": "module" }' });
  return project;
}

export const pageWith = (script, head = '') =>
  `<!doctype html><link rel="icon" href="data:,">${head}<script type="module" src="${script}"></script>`;

/** The manual's import map, so that the tests use what users copy. */
export const [IMPORT_MAP] = /<script type="importmap">.*?<\/script>/s.exec(
  readFileSync(join(ROOT, 'docs/install.md'), 'utf8'),
);

/** Loads a page that runs a script of ../app, and gives what that drew. */
export async function viewsAt(browser, url) {
  const page = await browser.newPage();
  const errors = collectErrors(page);
  await page.goto(url);
  const views = await page.evaluate(() => globalThis.views);
  assert.deepEqual(errors, []);
  await page.close();
  return views;
}

/** Serves a folder, and loads its index.html. */
export async function viewsIn(t, browser, folder) {
  return viewsAt(browser, `${await serveFolder(t, folder)}/index.html`);
}
