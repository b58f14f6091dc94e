// npm test. `scripts/test/arguments.js` lists the choices.
import { buildPackage } from './build/package.js';
import { readArguments } from './test/arguments.js';
import { runTests } from './test/run.js';

const choice = readArguments(process.argv.slice(2));
await runTests(choice, await buildPackage());
