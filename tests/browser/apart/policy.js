// Tries both entries under the page's content security policy, and puts what happened into the title.
import 'webgl-viewport-array/auto';
import { install } from 'webgl-viewport-array';
import { bareContext, warnings } from '../page/harness.js';
import { assertRoutes } from '../page/pixels.js';
import { useProgram } from '../page/programs.js';

const gl = bareContext();
const outcome = {};
try {
  const context = { gl, ext: install(gl) };
  useProgram(gl);
  assertRoutes(context);
} catch (error) {
  outcome.error = error.message;
}
outcome.isOffered = gl.getExtension('OES_viewport_array') !== null;
Object.assign(outcome, { warnings, hasChanged: Reflect.ownKeys(gl).length > 0, glError: gl.getError() });
document.title = JSON.stringify(outcome);
