// npm start
import { BUILD_STEPS, buildPackage, countSteps } from './build/package.js';
import { fail } from './run.js';

const { PORT } = process.env;
if (PORT && !(/^\d+$/.test(PORT) && Number(PORT) < 65536)) fail(`PORT must be a number up to 65535, not '${PORT}'.`);
const step = countSteps(BUILD_STEPS + 1);
await buildPackage(step);
step('Starting the server');
// What this imports may only just have been installed.
const { serveSite } = await import('./build/site.js');
const { url } = await serveSite(PORT ? Number(PORT) : undefined).catch((error) => fail(String(error)));
console.log(`The demo is at ${url} (Ctrl+C stops it)`);
