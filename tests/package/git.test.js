import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../../scripts/run.js';
import { SETUPS, openBrowser } from '../support/browsers.js';
import { EXPECTED_VIEWS, IMPORT_MAP, INSTALLED, createProject, pageWith, runIn, viewsIn } from './support/project.js';
import { listFiles, temporaryFolder, writeFiles } from '../support/files.js';
import { leafTest } from '../support/selection.js';

/** A repository of the checkout as it is now, so that the test does not lag behind edits. */
function commitCheckout(t) {
  const repository = temporaryFolder(t);
  runIn(repository, ['git', 'init', '--bare']);
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  const git = ['git', ...author, '--git-dir', repository, '--work-tree', ROOT];
  runIn(ROOT, [...git, 'add', '--all']);
  runIn(ROOT, [...git, 'commit', '--message', 'Checkout']);
  return repository;
}

leafTest('from a git URL, the package builds itself and draws', async (t) => {
  const repository = commitCheckout(t);
  assert.doesNotMatch(runIn(repository, ['git', 'ls-tree', '-r', '--name-only', 'HEAD']), /^pkg\/dist/m);
  const project = createProject(t);
  runIn(project, ['npm', 'install', '--no-audit', `git+${pathToFileURL(repository)}`]);
  assert.ok(listFiles(join(project, INSTALLED)).includes('pkg/dist/index.d.ts'));

  writeFiles(project, { 'index.html': pageWith('src/main.js', IMPORT_MAP) });
  const browser = await openBrowser(t, SETUPS['swiftshader']);
  assert.deepEqual(await viewsIn(t, browser, project), EXPECTED_VIEWS.main);
});
