// Finds Emscripten, and what the tests need to build the same C programs natively.
import { join } from 'node:path';
import { findProgram, outputOf } from '../run.js';
import { ensureCondaPackages } from './conda.js';
import { MissingTool, ensurePackages, hasApt } from './system.js';

const VERSION = '4.0.9';

/** @type {(emcc: string) => boolean} */
function isNewEnough(emcc) {
  const found = /\d+\.\d+\.\d+/.exec(outputOf([emcc, '-dumpversion']) ?? '')?.[0] ?? '0';
  return found.localeCompare(VERSION, 'en', { numeric: true }) >= 0;
}

/** @returns {string} the path of `emcc` */
export function ensureEmscripten() {
  if (hasApt()) ensurePackages('native GLFW and glad', ['gcc', 'libglfw3-dev', 'libgl-dev', 'python3-glad']);
  const hasGlfw = outputOf(['cc', '-M', '-include', 'GLFW/glfw3.h', '-xc', '-']) !== undefined;
  if (!hasGlfw || !findProgram('glad'))
    throw new MissingTool('Its tests also build natively. Install a C compiler, GLFW 3 and glad 2, and try again.');
  const own = findProgram('emcc');
  if (own && isNewEnough(own)) return own;
  const advice = `The PATH has no emcc ${VERSION} or later, so the tests install one with conda`;
  return join(ensureCondaPackages([`emscripten=${VERSION}`], advice), 'emcc');
}
