// It uses no export, so a bundler could take the import for dead.
import 'webgl-viewport-array/auto';
import { createContext, drawViews } from './draw.js';

const gl = createContext();
globalThis.views = drawViews(gl, gl.getExtension('OES_viewport_array'));
