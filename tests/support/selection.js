// Which tests to run, as `scripts/test/run.js` passes it on.
import assert from 'node:assert/strict';
import { appendFileSync } from 'node:fs';
import { test } from 'node:test';

const {
  all = false,
  checking = false,
  browsers = [],
  files = [],
  name = '',
  missing = [],
  log,
} = JSON.parse(process.env.TEST_SELECTION ?? '{}');

export const checksPixelTests = checking;

/** Whether the tests that need this tool of `scripts/test/tools.js` are left out. The run's last lines then say so. */
export const isMissing = (tool) => missing.includes(tool);

/** The ids of the set-ups to run in: `usual` ones, and `more` under `--all` or by name. */
export function chosenBrowsers(usual, more = []) {
  if (browsers.length > 0) return [...usual, ...more].filter((id) => browsers.includes(id));
  return all ? [...usual, ...more] : usual;
}

/** Of the files that run inside a page. */
export function chosenFiles(known) {
  const wanted = files.map((file) => file.replace(/(\.js)?$/, '.js'));
  for (const file of wanted) assert.ok(known.includes(file), `${file} is none of ${known.join(', ')}`);
  return wanted.length > 0 ? wanted : known;
}

function choose(title) {
  const isChosen = title.includes(name);
  if (isChosen && log) appendFileSync(log, `${title}\n`);
  return isChosen;
}

/** A test that has none inside it, and so is chosen by its own name. */
export const leafTest = (title, body) => (choose(title) ? test(title, body) : undefined);
export const subtest = (t, title, body) => (choose(title) ? t.test(title, body) : undefined);
