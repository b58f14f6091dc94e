// Releases the table's binding point as soon as the application binds a buffer to it.
import { BELOW, passOn } from '../bridge/direct-calls.js';
import type { Installation } from '../bridge/installation.js';

export function hookUniformBuffers(installation: Installation): void {
  const { hooks, direct, raw } = installation;
  const { signals } = raw;
  const willBind = (index: number): void => {
    const point = signals.bindingPoint;
    if (point !== undefined && point === index >>> 0) installation.core()?.releaseBindingPoint(raw);
  };

  hooks.set('bindBufferBase', function (target: number, index: number, buffer: unknown) {
    if (hooks.probe.intercepts('bindBufferBase')) return;
    if (arguments.length < 3) return passOn(direct, 'bindBufferBase', arguments.length, target, index);
    willBind(index);
    direct[BELOW.bindBufferBase](target, index, buffer);
  });
  hooks.set('bindBufferRange', function (target: number, index: number, buffer: unknown, start: number, size: number) {
    if (hooks.probe.intercepts('bindBufferRange')) return;
    if (arguments.length < 5) return passOn(direct, 'bindBufferRange', arguments.length, target, index, buffer, start);
    willBind(index);
    direct[BELOW.bindBufferRange](target, index, buffer, start, size);
  });
}
