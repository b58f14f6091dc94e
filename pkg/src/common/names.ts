// The names under which the extension is found on a context, and the names of the uniform setters.

const EXTENSION_NAME = 'OES_viewport_array';
/** The extension is kept on its context under a shared symbol, so that a second copy of the package finds it. */
export const INSTALLED = Symbol.for('webgl-viewport-array');

/** The key under which the extension object has the function that puts replaced hooks back. */
export const CHECK_HOOKS = Symbol.for('webgl-viewport-array/check-hooks');

/** WebGL matches extension names without regard to case. */
export function isExtensionName(name: unknown): boolean {
  return String(name).toLowerCase() === EXTENSION_NAME.toLowerCase();
}

/** Adds the extension's name to a result of `getSupportedExtensions`, which is null on a lost context. */
export function withExtensionName(names: string[] | null): string[] | null {
  return !names || names.includes(EXTENSION_NAME) ? names : [...names, EXTENSION_NAME];
}

/** The key under which the extension object exposes the core's lexer to the three.js adapter. */
export const LEXER = Symbol.for('webgl-viewport-array/lexer');

export const LAYER_CONSTANTS = { FRAMEBUFFER_ATTACHMENT_LAYERED: 0x8da7, FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS: 0x8da8 };

const SIZES = ['1', '2', '3', '4'] as const;
const TYPES = ['f', 'fv', 'i', 'iv', 'ui', 'uiv'] as const;
const MATRIX_SIZES = ['2', '2x3', '2x4', '3', '3x2', '3x4', '4', '4x2', '4x3'] as const;

export const UNIFORM_SETTERS = [
  ...SIZES.flatMap((size) => TYPES.map((type) => `uniform${size}${type}` as const)),
  ...MATRIX_SIZES.map((size) => `uniformMatrix${size}fv` as const),
];
export type UniformSetter = (typeof UNIFORM_SETTERS)[number];
