// Making, compiling, linking and choosing shaders and programs.
import { isInstance } from '../../common/arguments.js';
import { realShaderType } from '../boundary.js';
import type { Layer } from '../layer.js';
import { stack } from '../stacking.js';

export function hookPrograms(layer: Layer): void {
  const { gl, host, guard, signals } = layer;

  stack(gl, 'createShader', (next) => (...args: [type: number]) => {
    const shader = next.apply(gl, args.map(realShaderType)) as WebGLShader | null;
    if (shader) layer.pipeline()?.didCreateShader(shader, args[0]);
    return shader;
  });
  layer.around('compileShader', (pipeline, [shader], next) => {
    if (!isInstance(shader, 'WebGLShader')) return next();
    guard.throwIfRefused(
      () => pipeline.compileShader(host, shader) || next(),
      () => host.getShaderParameter(shader, gl.COMPILE_STATUS),
    );
  });
  layer.around('linkProgram', (pipeline, [program], next) => {
    if (!isInstance(program, 'WebGLProgram')) return next();
    guard.throwIfRefused(
      () => pipeline.linkProgram(host, program) || next(),
      () => host.getProgramParameter(program, gl.LINK_STATUS),
    );
  });
  for (const name of ['attachShader', 'detachShader'] as const) {
    layer.around(name, (pipeline, args, next) => {
      const [program, shader] = args;
      const holder = isInstance(program, 'WebGLProgram') && pipeline.holderFor(host, program, shader);
      if (!holder) return next();
      args[0] = holder;
      next();
      pipeline.didChangeHolder(host, program);
    });
  }
  layer.around('transformFeedbackVaryings', (pipeline, args, next) => {
    if (Symbol.iterator in Object(args[1])) args[1] = Array.from(args[1], String);
    next();
    pipeline.didSetCaptured(args[0], args[1] as string[]);
  });
  layer.after('deleteProgram', (pipeline, [program]) => program && pipeline.didDeleteProgram(host, program));
  stack(gl, 'useProgram', (next) => {
    return function (program: WebGLProgram) {
      next.apply(gl, arguments as never);
      if (signals.hasGeometry || signals.geometryPrograms?.has(program)) layer.pipeline()?.didUseProgram(host);
    };
  });
}
