// Tells Rust the sizes and formats of cube maps, arrays and 3D textures. They may be attached as layers much later.
import type { Installation } from '../bridge/installation.js';
import { sizeOfSource } from '../common/image-source.js';

/** The level is undefined for a call that allocates them all, and the depth for a cube map. */
type Allocation = [
  level: number | undefined,
  format: number,
  type: number,
  width: number,
  height: number,
  depth: number | undefined,
];
type Arguments = [target: number, number, number, number, number, number, number, number, number];

const ALLOCATIONS = {
  texImage2D: (args): Allocation =>
    (args.length as number) === 6
      ? [args[1], args[2], args[4], ...sizeOfSource(args[5]), undefined]
      : [args[1], args[2], args[7], args[3], args[4], undefined],
  texImage3D: ([, level, format, width, height, depth, , , type]) => [level, format, type, width, height, depth],
  texStorage2D: ([, , format, width, height]) => [undefined, format, 0, width, height, undefined],
  texStorage3D: ([, , format, width, height, depth]) => [undefined, format, 0, width, height, depth],
  copyTexImage2D: ([, level, format, , , width, height]) => [level, format, 0, width, height, undefined],
  compressedTexImage2D: ([, level, format, width, height]) => [level, format, 0, width, height, undefined],
  compressedTexImage3D: ([, level, format, width, height, depth]) => [level, format, 0, width, height, depth],
} satisfies Record<string, (args: Arguments) => Allocation>;

export function hookTextures(installation: Installation): void {
  const { gl, hooks, raw } = installation;

  for (const [name, read] of Object.entries(ALLOCATIONS)) {
    hooks.around(name as keyof typeof ALLOCATIONS, (next, args) => {
      const core = args[0] === gl.TEXTURE_2D ? undefined : installation.core();
      core?.willAllocate(raw, args[0], ...read(args as unknown as Arguments));
      next(...args);
      core?.didAllocate(raw);
    });
  }
  hooks.around('generateMipmap', (next, args) => {
    const core = args[0] === gl.TEXTURE_2D ? undefined : installation.core();
    core?.willUseBoundTexture(raw, args[0]);
    next(...args);
    core?.didMakeMipmaps(raw, args[0]);
  });
}
