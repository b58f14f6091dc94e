// Keeps the application's uniform locations working after Rust has relinked their program.
import { BELOW, type DirectContext, passOn } from '../bridge/direct-calls.js';
import type { Installation } from '../bridge/installation.js';
import { UNIFORM_SETTERS, type UniformSetter } from '../common/names.js';

type Call = (gl: DirectContext, at: WebGLUniformLocation, ...values: unknown[]) => unknown;

/** Each setter's call without its optional arguments, written out for the reason that `direct-calls.ts` gives. */
const CALLS: Record<UniformSetter, Call> = {
  uniform1f: (gl, at, x) => gl[BELOW.uniform1f](at, x),
  uniform1i: (gl, at, x) => gl[BELOW.uniform1i](at, x),
  uniform1ui: (gl, at, x) => gl[BELOW.uniform1ui](at, x),
  uniform2f: (gl, at, x, y) => gl[BELOW.uniform2f](at, x, y),
  uniform2i: (gl, at, x, y) => gl[BELOW.uniform2i](at, x, y),
  uniform2ui: (gl, at, x, y) => gl[BELOW.uniform2ui](at, x, y),
  uniform3f: (gl, at, x, y, z) => gl[BELOW.uniform3f](at, x, y, z),
  uniform3i: (gl, at, x, y, z) => gl[BELOW.uniform3i](at, x, y, z),
  uniform3ui: (gl, at, x, y, z) => gl[BELOW.uniform3ui](at, x, y, z),
  uniform4f: (gl, at, x, y, z, w) => gl[BELOW.uniform4f](at, x, y, z, w),
  uniform4i: (gl, at, x, y, z, w) => gl[BELOW.uniform4i](at, x, y, z, w),
  uniform4ui: (gl, at, x, y, z, w) => gl[BELOW.uniform4ui](at, x, y, z, w),
  uniform1fv: (gl, at, values) => gl[BELOW.uniform1fv](at, values),
  uniform1iv: (gl, at, values) => gl[BELOW.uniform1iv](at, values),
  uniform1uiv: (gl, at, values) => gl[BELOW.uniform1uiv](at, values),
  uniform2fv: (gl, at, values) => gl[BELOW.uniform2fv](at, values),
  uniform2iv: (gl, at, values) => gl[BELOW.uniform2iv](at, values),
  uniform2uiv: (gl, at, values) => gl[BELOW.uniform2uiv](at, values),
  uniform3fv: (gl, at, values) => gl[BELOW.uniform3fv](at, values),
  uniform3iv: (gl, at, values) => gl[BELOW.uniform3iv](at, values),
  uniform3uiv: (gl, at, values) => gl[BELOW.uniform3uiv](at, values),
  uniform4fv: (gl, at, values) => gl[BELOW.uniform4fv](at, values),
  uniform4iv: (gl, at, values) => gl[BELOW.uniform4iv](at, values),
  uniform4uiv: (gl, at, values) => gl[BELOW.uniform4uiv](at, values),
  uniformMatrix2fv: (gl, at, transpose, values) => gl[BELOW.uniformMatrix2fv](at, transpose, values),
  uniformMatrix2x3fv: (gl, at, transpose, values) => gl[BELOW.uniformMatrix2x3fv](at, transpose, values),
  uniformMatrix2x4fv: (gl, at, transpose, values) => gl[BELOW.uniformMatrix2x4fv](at, transpose, values),
  uniformMatrix3fv: (gl, at, transpose, values) => gl[BELOW.uniformMatrix3fv](at, transpose, values),
  uniformMatrix3x2fv: (gl, at, transpose, values) => gl[BELOW.uniformMatrix3x2fv](at, transpose, values),
  uniformMatrix3x4fv: (gl, at, transpose, values) => gl[BELOW.uniformMatrix3x4fv](at, transpose, values),
  uniformMatrix4fv: (gl, at, transpose, values) => gl[BELOW.uniformMatrix4fv](at, transpose, values),
  uniformMatrix4x2fv: (gl, at, transpose, values) => gl[BELOW.uniformMatrix4x2fv](at, transpose, values),
  uniformMatrix4x3fv: (gl, at, transpose, values) => gl[BELOW.uniformMatrix4x3fv](at, transpose, values),
};

export function hookUniforms(installation: Installation): void {
  const { gl, hooks, direct, raw, stages } = installation;
  const { signals } = raw;
  const forward = (location: WebGLUniformLocation): WebGLUniformLocation =>
    signals.forwardings?.get(location)?.to ?? location;

  hooks.around('getUniformLocation', (next, args) => {
    const [core, program] = [installation.core(), args[0]];
    core?.resolveLink(raw, program);
    const location = next(...args);
    const isHidden = location && core?.registerLocation(program, String(args[1]), location) === false;
    // A stage needs the locations of the uniforms that it has added.
    return isHidden && !stages.isCalling ? null : location;
  });
  hooks.around('getUniform', (next, args): unknown => {
    if (1 in args) args[1] = forward(args[1]);
    return next(...args);
  });
  for (const name of UNIFORM_SETTERS) {
    const [call, next] = [CALLS[name], direct[BELOW[name]]];
    const [required, maySetSampler] = [call.length - 1, name.startsWith('uniform1i')];
    hooks.set(name, function (location: WebGLUniformLocation, a: unknown, b: unknown, c: unknown, d: unknown) {
      if (hooks.probe.intercepts(name)) return;
      const count = arguments.length;
      const to = forward(location);
      if (count === required) call(direct, to, a, b, c, d);
      // These two forms have an offset and a length, which Emscripten passes.
      else if (count === 4) next.call(gl, to, a, b, c);
      else if (count === 5) next.call(gl, to, a, b, c, d);
      else passOn(direct, name, count, to, a, b, c, d);
      if (maySetSampler) stages.didSetIntegers(a);
    });
  }
}
