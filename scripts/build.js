// npm run build
import { buildPackage } from './package.js';

await buildPackage();
console.log('Built pkg/dist');
