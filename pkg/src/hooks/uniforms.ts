// Keeps the application's uniform locations working after Rust has relinked their program.
import type { Method } from '../bridge/below.js';
import { UNIFORM_SETTERS } from '../common/names.js';
import type { Installation } from '../bridge/installation.js';
import { repeatCode } from './repeat-code.js';
import { around, replaceHotMethod } from './hook.js';

export function hookUniforms(installation: Installation): void {
  const { gl, raw } = installation;
  const { concealment } = raw;
  const forward = (location: WebGLUniformLocation): WebGLUniformLocation =>
    concealment.forwardings?.get(location)?.to ?? location;

  around(gl, 'getUniformLocation', (next, args) => {
    const [core, program] = [installation.core(), args[0]];
    core?.resolveLink(raw, program);
    const location = next(...args);
    return !location || !core || core.handOutLocation(program, String(args[1]), location) ? location : null;
  });
  around(gl, 'getUniform', (next, args): unknown => {
    if (1 in args) args[1] = forward(args[1]);
    return next(...args);
  });
  const hooks = repeatCode(33, (next: Method) => {
    // A shorter hook that hands `arguments` on would allocate in V8 whenever a location is forwarded.
    return function (location: WebGLUniformLocation, a: unknown, b: unknown, c: unknown, d: unknown) {
      const count = arguments.length;
      const to = forward(location);
      if (count === 2) next.call(gl, to, a);
      else if (count === 3) next.call(gl, to, a, b);
      else if (count === 4) next.call(gl, to, a, b, c);
      else if (count > 4) next.call(gl, to, a, b, c, d);
      else next.apply(gl, arguments as never);
    };
  });
  UNIFORM_SETTERS.forEach((name, index) => replaceHotMethod(gl, name, hooks[index]!));
}
