// Keeps uniform locations working after Rust has relinked their program, and our texture off the application's units.
import type { Method } from '../../bridge/below.js';
import { UNIFORM_SETTERS } from '../../common/names.js';
import type { Layer } from '../layer.js';
import { stack } from '../stacking.js';

export function hookUniforms(layer: Layer): void {
  const { gl, host, signals } = layer;
  const forward = (location: WebGLUniformLocation): WebGLUniformLocation =>
    signals.forwardings?.get(location)?.to ?? location;
  const didSetIntegers = (value: unknown): void => {
    const values = Symbol.iterator in Object(value) ? Array.from(value as Iterable<unknown>) : [value];
    if (values.some((each) => (Number(each) | 0) === signals.watchedUnit)) layer.pipeline()?.didNameUnit(host);
  };

  layer.around('getUniformLocation', (pipeline, [program, name], next) => {
    const location = next();
    return location && pipeline.handOutLocation(program, String(name), location) ? location : null;
  });
  layer.around('getUniform', (_, args, next): unknown => {
    if (1 in args) args[1] = forward(args[1]);
    return next();
  });
  stack(gl, 'activeTexture', (next) => {
    return function (unit: number) {
      next.apply(gl, arguments as never);
      signals.activeUnit = unit;
    };
  });
  const hook = (next: Method, setsSamplers: boolean): Method => {
    // Handing `arguments` on would allocate in V8 whenever a location is forwarded.
    return function (location: unknown, a: unknown, b: unknown, c: unknown, d: unknown) {
      const to = forward(location as WebGLUniformLocation);
      if (arguments.length === 2) next.call(gl, to, a);
      else if (arguments.length === 3) next.call(gl, to, a, b);
      else if (arguments.length === 4) next.call(gl, to, a, b, c);
      else if (arguments.length > 4) next.call(gl, to, a, b, c, d);
      else next.call(gl, to);
      if (setsSamplers && signals.watchedUnit >= 0) didSetIntegers(a);
    };
  };
  for (const name of UNIFORM_SETTERS) stack(gl, name, (next) => hook(next, name.startsWith('uniform1i')));
}
