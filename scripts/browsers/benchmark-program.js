// Compiles the C program of the benchmark's part `port`.
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, fail, run } from '../run.js';
import { ensureEmscripten } from '../setup/emscripten.js';
import { MissingTool } from '../setup/system.js';

const FOLDER = join(ROOT, 'target', 'bench-port');
const FLAGS = ['--use-port=emscripten/viewport_array.py', '-Wall', '-Wextra', '-Werror', '-Wno-version-check'];
const SETTINGS = [
  '-sMAX_WEBGL_VERSION=2',
  '-sGL_ENABLE_GET_PROC_ADDRESS',
  '-sEXPORT_ES6',
  '-sENVIRONMENT=web',
  '-sSINGLE_FILE',
  '-sEXPORTED_FUNCTIONS=_malloc',
  '-sEXPORTED_RUNTIME_METHODS=HEAPU8,specialHTMLTargets,stringToNewUTF8',
];

/** @returns {string} */
function findCompiler() {
  try {
    return ensureEmscripten();
  } catch (error) {
    if (!(error instanceof MissingTool)) throw error;
    return fail(`--part port needs Emscripten. ${error.message}`);
  }
}

/** @returns {string} the text of an ES module, with the WebAssembly inside */
export function buildPortProgram() {
  const emcc = findCompiler();
  const [object, script] = [join(FOLDER, 'frames.o'), join(FOLDER, 'frames.js')];
  mkdirSync(FOLDER, { recursive: true });
  run([emcc, '-c', 'bench/port/frames.c', '-O2', ...FLAGS, '-o', object]);
  // The Binaryen that conda-forge's Emscripten comes with is too old to link with -O2.
  run([emcc, object, '-O1', '--no-entry', ...FLAGS, ...SETTINGS, '-o', script]);
  return readFileSync(script, 'utf8');
}
