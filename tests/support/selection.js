// Which tests to run, as `scripts/test.js` passes it on.
import assert from 'node:assert/strict';
import { test } from 'node:test';

const {
  all = false,
  checking = false,
  browsers = [],
  files = [],
  name = '',
} = JSON.parse(process.env.TEST_SELECTION ?? '{}');

export const checksPixelTests = checking;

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

/** A test that has none inside it, and so is chosen by its own name. */
export const leafTest = (title, body) => (title.includes(name) ? test(title, body) : undefined);
export const subtest = (t, title, body) => (title.includes(name) ? t.test(title, body) : undefined);
