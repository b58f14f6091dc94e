// npm run bench, or npm run bench -- --browser firefox --world town --flavour varied --driver null
import { buildPackage } from './build/package.js';
import { run } from './run.js';
import { ensureBrowsers, withDisplay } from './setup/browsers.js';

await buildPackage();
ensureBrowsers();
run(withDisplay([process.execPath, 'scripts/browsers/benchmark.js', ...process.argv.slice(2)]));
