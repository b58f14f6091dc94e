// Stands in for a three.js that the adapter does not know.
export * from '../../../node_modules/three/build/three.module.js';
export const REVISION = '999';
