// Converts the shaders of a broadcast's program as three passes them to the browser.
import type { Traits } from './conversions.js';
import type { MaterialRecord, Renderer } from './internals.js';
import { BLOCK_NAME, convertShader } from './shader.js';
import type { Lexer } from './tokens.js';
import { wrapMethod } from './wrap-method.js';

const COMPLETION_STATUS = 0x91b1;

interface Link {
  traits: Traits;
  /** The sources as three wrote them. They are kept until the link's outcome is known. */
  sources: Map<WebGLShader, string> | undefined;
  /** Whether the converted shaders failed to link although three's own did link. The program then holds three's own. */
  hasLinkFailed: boolean;
}

/** This map is shared by all adapters, because three keeps its programs after an `uninstall`. */
const links = new WeakMap<WebGLProgram, Link>();

/** The link of a material's current program. It is undefined if that is one of three's own programs. */
export const linkOf = ({ currentProgram }: MaterialRecord): Readonly<Link> | undefined =>
  currentProgram && links.get(currentProgram.program);

export interface Linker {
  unwraps: (() => void)[];
  /** Converts the next program that three builds for `traits`. Without them, that program is left unchanged. */
  expect: (traits?: Traits) => void;
  /** Saves what `expect` has set, and returns a function that restores it. */
  pause: () => () => void;
}

export function createLinker(renderer: Renderer, lexer: Lexer, blockBinding: number): Linker {
  let expected: Link | undefined;
  const gl = renderer.getContext();
  const isLinked = (program: WebGLProgram): boolean => gl.getProgramParameter(program, gl.LINK_STATUS) === true;
  // This runs only when three asks for the link's outcome, so that `compileAsync` does not wait for the compiler.
  const resolveLink = (program: WebGLProgram): void => {
    const link = links.get(program);
    const sources = link?.sources;
    if (!sources) return;
    link.sources = expected = undefined;
    // The extension cannot probe clip distances while a deleted program is current. three leaves one current after it
    // has filtered an environment map.
    renderer.state.useProgram(null);
    if (isLinked(program)) {
      const block = gl.getUniformBlockIndex(program, BLOCK_NAME);
      if (block !== gl.INVALID_INDEX) gl.uniformBlockBinding(program, block, blockBinding);
      return;
    }
    // Either the added code does not fit, or the application's shader is wrong. Linking the original sources tells
    // which, and lets three report a mistake in the application's own text.
    for (const [shader, source] of sources) {
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
    }
    gl.linkProgram(program);
    link.hasLinkFailed = isLinked(program);
  };
  const unwraps = [
    wrapMethod(gl, 'shaderSource', (next) => (shader, source) => {
      expected?.sources?.set(shader, source);
      next(shader, expected ? convertShader(source, expected.traits, lexer) : source);
    }),
    wrapMethod(gl, 'linkProgram', (next) => (program) => {
      if (expected) links.set(program, expected);
      expected = undefined;
      next(program);
    }),
    wrapMethod(gl, 'getProgramInfoLog', (next) => (program) => {
      resolveLink(program);
      return next(program);
    }),
    wrapMethod(gl, 'getProgramParameter', (next) => (program, pname): unknown => {
      if (pname !== COMPLETION_STATUS) resolveLink(program);
      return next(program, pname);
    }),
  ];
  return {
    unwraps,
    expect(traits) {
      expected = traits && { traits, sources: new Map(), hasLinkFailed: false };
    },
    pause() {
      const paused = expected;
      return () => (expected = paused);
    },
  };
}
