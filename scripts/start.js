// npm start
import { serveDemo } from './build/site.js';
import { buildPackage } from './build/package.js';

await buildPackage();
const { url } = await serveDemo(process.env.PORT ? Number(process.env.PORT) : undefined);
console.log(`The demo is at ${url} (Ctrl+C stops it)`);
