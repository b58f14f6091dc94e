// npm run bench, or npm run bench -- --browser firefox --world town --flavour varied --driver null
import { buildPackage } from './build/package.js';
import { run } from './run.js';
import { ensureDisplay, withDisplay } from './setup/browsers.js';

await buildPackage();
ensureDisplay();
run(withDisplay([process.execPath, 'scripts/browsers/benchmark.js', ...process.argv.slice(2)]));
