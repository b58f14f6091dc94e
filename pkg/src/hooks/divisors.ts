// Vertex arrays and their attribute divisors, which a draw with several copies changes.
import { Dirty } from '../bridge/boundary.js';
import { BELOW, passOn } from '../bridge/direct-calls.js';
import type { Installation } from '../bridge/installation.js';

export function hookDivisors(installation: Installation): void {
  const { hooks, direct, tracker, divisors } = installation;
  const didChange = (): void => {
    if (divisors.mayBeScaled()) tracker.markDirty(Dirty.Divisors);
  };

  hooks.after('createVertexArray', (_, array) => {
    if (array && installation.core()) divisors.didCreate(array);
  });
  hooks.after('deleteVertexArray', ([array]) => {
    if (!array) return;
    divisors.didDelete(array);
    didChange();
  });
  hooks.set('bindVertexArray', function (array: WebGLVertexArrayObject | null) {
    if (hooks.probe.intercepts('bindVertexArray')) return;
    if (arguments.length < 1) return passOn(direct, 'bindVertexArray', 0);
    direct[BELOW.bindVertexArray](array);
    divisors.bind(array);
    didChange();
  });
  hooks.after('vertexAttribDivisor', ([index, divisor]) => {
    if (installation.core()) divisors.didSet(index >>> 0, divisor >>> 0);
  });
  hooks.before('getVertexAttrib', () => {
    if (installation.core()) divisors.scale(1);
  });
}
