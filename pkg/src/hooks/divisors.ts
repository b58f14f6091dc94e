// Vertex arrays and their attribute divisors, which a draw with several copies changes.
import type { Installation } from '../bridge/installation.js';
import { after, before, replaceHotMethod } from './hook.js';

export function hookDivisors(installation: Installation): void {
  const { gl, host } = installation;

  after(gl, 'createVertexArray', (_, array) => {
    if (array) installation.core()?.didCreateVertexArray(array);
  });
  after(gl, 'deleteVertexArray', ([array]) => {
    if (array === host.vertexArray) host.vertexArray = {};
    if (array) installation.coreToChange()?.didDeleteVertexArray(array);
  });
  replaceHotMethod(gl, 'bindVertexArray', (next) => {
    return function (array: WebGLVertexArrayObject) {
      next.apply(gl, arguments as never);
      host.vertexArray = array;
      if (host.scaledArrays && host.scaledArrays.get(array ?? host)?.largest !== 0) installation.unready();
    };
  });
  after(gl, 'vertexAttribDivisor', ([index, divisor]) =>
    installation.coreToChange()?.didSetDivisor(host, index, divisor),
  );
  before(gl, 'getVertexAttrib', () => installation.coreToChange()?.restoreDivisors(host));
}
