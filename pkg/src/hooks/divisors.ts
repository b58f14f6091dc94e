// Vertex arrays and their attribute divisors, which a draw with several copies changes.
import type { Installation } from '../installation.js';
import { after, before } from './hook.js';

export function hookDivisors(installation: Installation): void {
  const { gl, host } = installation;

  after(gl, 'createVertexArray', (_, array) => {
    if (array) installation.core()?.didCreateVertexArray(array);
  });
  after(gl, 'deleteVertexArray', ([array]) => {
    if (array === host.vertexArray) host.vertexArray = {};
    if (array) installation.coreToChange()?.didDeleteVertexArray(array);
  });
  after(gl, 'bindVertexArray', ([array]) => {
    host.vertexArray = array;
    if (host.scalesDivisors) installation.readyMode = NaN;
  });
  after(gl, 'vertexAttribDivisor', ([index, divisor]) =>
    installation.coreToChange()?.didSetDivisor(host, index, divisor),
  );
  before(gl, 'getVertexAttrib', () => installation.coreToChange()?.restoreDivisors(host));
}
