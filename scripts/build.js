// npm run build
import { buildPackage } from './build/package.js';

await buildPackage();
console.log('Built pkg/dist');
