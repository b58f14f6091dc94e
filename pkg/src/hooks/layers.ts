// The hooks that only layered framebuffers need. They come with the first `framebufferTexture`, so that an application
// without layers pays nothing for them.
import type { Installation } from '../bridge/installation.js';
import { takeEnums } from '../common/arguments.js';
import { hookWriteMasks } from './clears.js';

const READS = ['blitFramebuffer', 'copyTexImage2D', 'copyTexSubImage2D', 'copyTexSubImage3D', 'readPixels'] as const;

export function hookLayers(installation: Installation): void {
  if (installation.hasLayers) return;
  installation.hasLayers = true;
  const { gl, hooks, raw } = installation;
  hookWriteMasks(installation);

  hooks.around('bindFramebuffer', (next, args) => {
    const core = installation.core();
    core?.willBindFramebuffer(raw, args[0], args[1]);
    next(...args);
    core?.adoptFramebuffer(raw);
  });
  hooks.around('deleteFramebuffer', (next, args) => {
    const core = installation.core();
    core?.willDeleteFramebuffer(raw, args[0]);
    next(...args);
    core?.adoptFramebuffer(raw);
  });
  hooks.around('checkFramebufferStatus', (next, args) => {
    const status = installation.coreForQuery()?.framebufferStatus(raw, args[0]);
    return status ?? next(...args);
  });
  hooks.around('invalidateFramebuffer', (next, args) => {
    const core = installation.core();
    const points = takeEnums(args, 1);
    core?.willUseFramebuffer(raw);
    next(...args);
    core?.didInvalidateFramebuffer(raw, args[0], points);
  });
  // An extension may make a format renderable. It also wants `Workaround::JoinFramebuffersToEnableExtension`.
  for (const name of ['invalidateSubFramebuffer', 'deleteRenderbuffer', 'getExtension'] as const)
    hooks.before(name, () => installation.core()?.willUseFramebuffer(raw));

  for (const name of READS) {
    hooks.around(name, (next, args) => {
      if (installation.core()?.willRead(raw, name, name === 'blitFramebuffer') !== false) next(...args);
    });
  }
  for (const name of ['texSubImage2D', 'texSubImage3D'] as const) {
    hooks.before(name, ([target]) => {
      if (target !== gl.TEXTURE_2D) installation.core()?.willUseBoundTexture(raw, target);
    });
  }
  for (const name of ['texParameteri', 'texParameterf'] as const) {
    hooks.before(name, ([target, pname]) => {
      if (pname === gl.TEXTURE_BASE_LEVEL || pname === gl.TEXTURE_MAX_LEVEL)
        installation.core()?.willChangeLevelRange(raw, target);
    });
  }
  hooks.before('deleteTexture', ([texture]) => installation.core()?.willDeleteTexture(raw, texture));
}
