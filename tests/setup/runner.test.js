// What npm test does where a tool is missing, or a filter matches nothing.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../../scripts/run.js';
import { temporaryFolder, writeFiles } from '../support/files.js';
import { leafTest } from '../support/selection.js';

const urlOf = (path) => pathToFileURL(join(ROOT, path));

/** Like the real one, this cargo succeeds whatever the filter is, and lists the tests that match. */
const CARGO = `case "$*" in
  *'-- depth --list') echo 'state::depth: test';;
  *--list) echo '0 tests, 0 benchmarks';;
  *) echo 'cargo ran';;
esac`;
const EQUIPPED = {
  cargo: CARGO,
  emcc: 'echo 4.0.9',
  ...Object.fromEntries(['chromium', 'firefox', 'WebKitWebDriver', 'git', 'cc', 'glad'].map((name) => [name, ''])),
};

const SAMPLE = `import { test } from 'node:test';
  import { setupsAmong } from '${urlOf('tests/support/browsers.js')}';
  import { subtest } from '${urlOf('tests/support/selection.js')}';
  for (const { title } of setupsAmong(['swiftshader', 'firefox']))
    test('a parent', (t) => subtest(t, 'a child in ' + title, () => {}));`;

/**
 * Runs the script on a machine whose only programs are these shell scripts, with an empty cache. One small file takes
 * the place of Node's own tests, and `targets` narrows the rest, so that nothing is built and no browser starts.
 */
function npmTest(t, args, { programs = {}, targets = ['native'], env = {}, uid = 1000 } = {}) {
  const folder = temporaryFolder(t);
  for (const [name, script] of Object.entries({ ...EQUIPPED, ...programs })) {
    if (script === null) continue;
    writeFiles(folder, { [name]: `#!/bin/sh\n${script}\n` });
    chmodSync(join(folder, name), 0o755);
  }
  writeFiles(folder, {
    'sample.test.mjs': SAMPLE,
    'test.mjs': `import { readArguments } from '${urlOf('scripts/test/arguments.js')}';
      import { runTests } from '${urlOf('scripts/test/run.js')}';
      process.getuid = () => ${uid};
      const choice = readArguments(process.argv.slice(2));
      const targets = ${JSON.stringify(targets.map((target) => (target === 'sample' ? join(folder, 'sample.test.mjs') : target)))};
      await runTests({ ...choice, targets }, { env: {} });`,
  });
  return spawnSync(process.execPath, [join(folder, 'test.mjs'), ...args], {
    env: { PATH: folder, XDG_CACHE_HOME: folder, DISPLAY: ':0', ...env },
    encoding: 'utf8',
  });
}

const EMSCRIPTEN = 'tests/emscripten/port.test.js';
const WITH_APT = { 'apt-get': 'exit 100', 'dpkg-query': `case "$*" in *libosmesa6) exit 1;; esac; printf installed` };

/** What is wrong, the target that cannot run then, and what the user must be told. */
const LACKS = [
  ['no emcc and no conda', { programs: { emcc: null } }, EMSCRIPTEN, /Emscripten is missing[^]*Install micromamba/],
  ['an old emcc', { programs: { emcc: 'echo 3.1.6' } }, EMSCRIPTEN, /no emcc 4\.0\.9 or later/],
  ['a conda that fails', { programs: { emcc: null, conda: 'exit 1' } }, EMSCRIPTEN, /this failed:\s+\S+conda create/],
  ['no GLFW', { programs: { cc: 'exit 1' } }, EMSCRIPTEN, /Install a C compiler, GLFW/],
  ['no git', { programs: { git: null } }, 'tests/rust/bindings.test.js', /Git is missing[^]*Install git/],
  ['no ChromeDriver', {}, 'wasm', /ChromeDriver is missing[^]*set CHROMEDRIVER/],
  ['no Chromium', { programs: { chromium: null } }, 'tests/docs/webxr.test.js', /Chromium is missing[^]*set CHROMIUM/],
  ['a wrong path', { env: { CHROMIUM: '/no/such' } }, 'tests/docs/webxr.test.js', /There is no \/no\/such/],
  ['no display', { env: { DISPLAY: '' } }, 'tests/docs/webxr.test.js', /Install xvfb-run/],
  ['no root', { programs: WITH_APT }, 'tests/browser/geometry.test.js', /Only root[^]*sudo apt-get .*libosmesa6/],
  [
    'an apt-get that fails',
    { programs: WITH_APT, uid: 0 },
    'tests/browser/geometry.test.js',
    /could not[^]*libosmesa6/,
  ],
];

for (const [lack, machine, target, advice] of LACKS) {
  leafTest(`with ${lack}, the rest runs, unless the user asked for all or for that suite`, (t) => {
    const run = (...args) => npmTest(t, args, { ...machine, targets: ['native', target] });
    const { status, stdout, stderr } = run();
    assert.equal(status, 0, stdout + stderr);
    assert.match(stdout, /cargo ran/);
    assert.match(stderr, /SOME TESTS DID NOT RUN[^]*Left out: /);
    assert.match(stderr, advice);
    for (const asked of [run('--all'), run(target.split('/')[1] ?? target)]) {
      assert.equal(asked.status, 1);
      assert.match(asked.stderr, advice);
    }
  });
}

leafTest('without Firefox, the same file runs in the other browsers, unless the user asked for Firefox', (t) => {
  // The sample runs in Firefox, but only a file of the project makes the script look for it.
  const machine = { programs: { firefox: null }, targets: ['tests/docs/links.test.js', 'sample'] };
  const { stdout, stderr } = npmTest(t, [], machine);
  assert.match(stdout, /a child in Chromium/);
  assert.doesNotMatch(stdout, /a child in Firefox/);
  assert.match(stderr, /Firefox is missing. Left out: every test in Firefox.\nInstall firefox/);
  for (const args of [['--all'], ['--browser', 'firefox']])
    assert.match(npmTest(t, args, machine).stderr, /Firefox is missing, and the chosen tests need it/);
  assert.match(npmTest(t, ['docs', '--name', 'child'], machine).stdout, /a child in Firefox/);
});

leafTest('what was left out is said last after a failure too, and not at all if nothing was', (t) => {
  const failed = npmTest(t, [], { programs: { cargo: 'exit 1', emcc: null }, targets: ['native', EMSCRIPTEN] });
  assert.equal(failed.status, 1);
  assert.match(failed.stderr, /Failed: cargo test[^]*Emscripten is missing[^]*=\n$/);
  const { status, stderr } = npmTest(t, [], { programs: { emcc: null } });
  assert.deepEqual([status, stderr], [0, '']);
});

leafTest('a filter must match a test, in at least one of the suites', (t) => {
  for (const [args, targets, message] of [
    ['native --name nothing', ['native'], /No test .* has 'nothing' in its name/],
    ['docs --name parent', ['sample'], /No test .* has 'parent' in its name/],
    ['docs --browser webkit', ['sample'], /No test .* runs in webkit/],
    ['site --file nothing', [], /No file 'nothing' in site. Try: .*playground/],
    ['site --file town --file nothing', [], /No file 'nothing'/],
    ['native --file depth', [], /No file 'depth' in native/],
    ['native docs --name depth', ['native', 'sample'], undefined],
    ['native docs --name child', ['native', 'sample'], undefined],
  ]) {
    const { status, stderr } = npmTest(t, args.split(' '), { targets });
    assert.equal(status, message ? 1 : 0, args);
    assert.match(stderr, message ?? /^$/);
  }
});
