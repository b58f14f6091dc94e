// npm run build, and `prepare`. That prints to stderr, as tools read the output of `npm pack`.
import { buildPackage } from './build/package.js';

await buildPackage();
console.log('Built pkg/dist');
