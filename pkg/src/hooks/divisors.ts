// Vertex arrays and their attribute divisors, which a draw with several copies changes.
import type { Installation } from '../bridge/installation.js';
import { after, before, replaceHotMethod } from './hook.js';

export function hookDivisors(installation: Installation): void {
  const { gl, raw, tracker } = installation;

  after(gl, 'createVertexArray', (_, array) => {
    if (array) installation.core()?.didCreateVertexArray(array);
  });
  after(gl, 'deleteVertexArray', ([array]) => {
    if (!array) return;
    installation.core()?.didDeleteVertexArray(raw, array);
    tracker.didDelete(array, raw);
  });
  replaceHotMethod(gl, 'bindVertexArray', (next) => {
    return function (array: WebGLVertexArrayObject | null) {
      next.apply(gl, arguments as never);
      tracker.bindVertexArray(array);
    };
  });
  after(gl, 'vertexAttribDivisor', ([index, divisor]) => installation.core()?.didSetDivisor(raw, index, divisor));
  before(gl, 'getVertexAttrib', () => installation.core()?.restoreDivisors(raw));
}
