// Finds out whether a function that has replaced a hook still calls it. Only a call can tell, so this makes one that
// neither the hook nor the browser carries out.
import type { Method } from './below.js';

/** The browser converts a call's arguments before it does anything, and can make no number or object of this one. */
const REFUSED_ARGUMENT = {
  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'number') throw new TypeError('webgl-viewport-array: this call only tests for its hooks');
    return 'webgl-viewport-array probe';
  },
};

interface Call {
  name: string;
  throws: boolean;
  hasArrived: boolean;
}

export type Verdict = 'wraps' | 'bypasses' | 'unknown';

/** The message of the error that a call throws. */
function errorOf(target: object, method: Method, args: unknown[]): string | undefined {
  try {
    method.apply(target, args);
  } catch (error) {
    return (Object(error) as Partial<Error>).message ?? '';
  }
  return undefined;
}

export class Probe {
  /** Until a probe sets this, the engine can compile the hooks' test of it away. */
  private call: Call | undefined = undefined;

  /** Each hook asks this first, and returns at once if the answer is true. */
  intercepts(name: string): boolean {
    return this.call !== undefined && this.call.name === name && this.receive(this.call);
  }

  /** Calls a method of `target`, and returns whether the call arrives at the hook, which drops it. */
  reachesHook(target: object, name: string, args: unknown[]): boolean {
    const call = { name, throws: false, hasArrived: false };
    this.send(target, call, args);
    return call.hasArrived;
  }

  /**
   * `originals` are the methods that a tool may call in place of the hook, the browser's first. The verdict is 'unknown'
   * if the tool has dropped the call, or has thrown an error of its own.
   */
  judge(target: object, name: string, originals: Method[]): Verdict {
    const { length } = originals[0]!;
    // A wrapper may stumble over one refused argument as the browser does, but hardly over both the first and the last.
    for (const position of new Set([0, length - 1])) {
      const args = Array.from({ length }, (_, at) => (at === position ? REFUSED_ARGUMENT : 1));
      const call = { name, throws: true, hasArrived: false };
      const error = this.send(target, call, args);
      if (call.hasArrived) return 'wraps';
      if (!originals.some((original) => errorOf(target, original, args) === error)) return 'unknown';
    }
    return 'bypasses';
  }

  private send(target: object, call: Call, args: unknown[]): string | undefined {
    const method = Reflect.get(target, call.name) as Method;
    this.call = call;
    const error = errorOf(target, method, args);
    this.call = undefined;
    return error;
  }

  private receive(call: Call): true {
    call.hasArrived = true;
    // The browser would throw too, and that keeps a wrapper from recording the call.
    if (call.throws) throw new TypeError(`${call.name}: this call only tests for the hooks of webgl-viewport-array`);
    return true;
  }
}
