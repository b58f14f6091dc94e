// npm run build:site
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildPackage } from './build/package.js';
import { ROOT } from './run.js';

await buildPackage();
// What this imports may only just have been installed.
const { buildSite } = await import('./build/site.js');
const folder = join(ROOT, 'www/dist');
rmSync(folder, { recursive: true, force: true });
await buildSite(folder);
console.log('Built www/dist');
