// The three.js entry has these too. Applications that import them from here keep working.
export { type View, renderViews } from './three.js';
