import { install } from 'webgl-viewport-array';
import { createContext, drawViews } from './draw.js';

const gl = createContext();
globalThis.views = drawViews(gl, install(gl));
