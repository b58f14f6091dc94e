// Keeps the application's uniform locations working after Rust has relinked their program.
import { UNIFORM_SETTERS } from '../host.js';
import type { Installation } from '../installation.js';
import { after, around, replaceMethod } from './hook.js';

type Setter = (...args: [location: WebGLUniformLocation, ...values: unknown[]]) => void;

export function hookUniforms(installation: Installation): void {
  const { gl, host } = installation;
  const forward = (location: WebGLUniformLocation): WebGLUniformLocation =>
    host.forwardings?.get(location)?.to ?? location;

  after(gl, 'getUniformLocation', ([program, name], location) => {
    if (location) installation.core()?.didGetUniformLocation(program, String(name), location);
  });
  around(gl, 'getUniform', (next, args): unknown => {
    if (1 in args) args[1] = forward(args[1]);
    return next(...args);
  });
  for (const name of UNIFORM_SETTERS) {
    replaceMethod<Setter>(gl, name, (next) => {
      const setForwarded: Setter = (location, ...values) => next(forward(location), ...values);
      return (...args) => (host.forwardings ? setForwarded(...args) : next(...args));
    });
  }
}
