// Vertex arrays and their attribute divisors, which a draw with several copies changes.
import { putOnTop } from '../bridge/below.js';
import { Dirty } from '../bridge/boundary.js';
import { BELOW, passOn } from '../bridge/direct-calls.js';
import type { Installation } from '../bridge/installation.js';
import { after, before } from './hook.js';

export function hookDivisors(installation: Installation): void {
  const { gl, direct, tracker, divisors } = installation;
  const didChange = (): void => {
    if (divisors.mayBeScaled()) tracker.markDirty(Dirty.Divisors);
  };

  after(gl, 'createVertexArray', (_, array) => {
    if (array && installation.core()) divisors.didCreate(array);
  });
  after(gl, 'deleteVertexArray', ([array]) => {
    if (!array) return;
    divisors.didDelete(array);
    didChange();
  });
  putOnTop(gl, 'bindVertexArray', function (array: WebGLVertexArrayObject | null) {
    if (arguments.length < 1) return passOn(direct, 'bindVertexArray', 0);
    direct[BELOW.bindVertexArray](array);
    divisors.bind(array);
    didChange();
  });
  after(gl, 'vertexAttribDivisor', ([index, divisor]) => {
    if (installation.core()) divisors.didSet(index >>> 0, divisor >>> 0);
  });
  before(gl, 'getVertexAttrib', () => {
    if (installation.core()) divisors.scale(1);
  });
}
