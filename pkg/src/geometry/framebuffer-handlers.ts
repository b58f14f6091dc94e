// Reports the sizes of images, and where they are attached, to Rust. A program that needs them may be linked much later.
import type { Handlers } from '../bridge/stage.js';
import { sizeOfSource } from '../common/image-source.js';
import type { GeometryCore } from './boundary.js';
import { ALL_MODES, type Instance } from './instance.js';
import { afterCalls } from './observe.js';

export function framebufferHandlers(instance: Instance): Handlers {
  const { host } = instance;
  const { signals } = host;
  const after: ReturnType<typeof afterCalls> = (observe) =>
    afterCalls(instance)((core, args) => {
      observe(core, args);
      if (signals.watchesFramebuffer) signals.drawModes = ALL_MODES;
    });
  const didAllocate = (core: GeometryCore, target: number, level: number, height: number): void =>
    core.didAllocateImage(host, target, level, height, false);

  return {
    texImage2D: after((core, args) => {
      const [target, level, , , height, source] = args as unknown as [number, number, number, number, number, unknown];
      didAllocate(core, target, level, (args.length as number) === 6 ? sizeOfSource(source)[1] : height);
    }),
    texImage3D: after((core, [target, level, , , height]) => didAllocate(core, target, level, height)),
    copyTexImage2D: after((core, [target, level, , , , , height]) => didAllocate(core, target, level, height)),
    texStorage2D: after((core, [target, , , , height]) => core.didAllocateImage(host, target, 0, height, true)),
    texStorage3D: after((core, [target, , , , height]) => core.didAllocateImage(host, target, 0, height, true)),
    generateMipmap: after((core, [target]) => core.didMakeMipmaps(host, target)),
    renderbufferStorage: after((core, [target, , , height]) => didAllocate(core, target, 0, height)),
    renderbufferStorageMultisample: after((core, [target, , , , height]) => didAllocate(core, target, 0, height)),
    framebufferTexture2D: after((core, [target, point, , image, level]) =>
      core.didAttachImage(host, target, point, image, level),
    ),
    framebufferTextureLayer: after((core, [target, point, image, level]) =>
      core.didAttachImage(host, target, point, image, level),
    ),
    framebufferRenderbuffer: after((core, [target, point, , image]) =>
      core.didAttachImage(host, target, point, image, 0),
    ),
    colorMask: after((_, channels) => void (signals.masksColours = !channels.some(Boolean))),
  };
}
