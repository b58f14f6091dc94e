// Converts the shaders of programs for broadcasts on their way from three to the browser.
import type { Traits } from './conversions.js';
import type { MaterialRecord, Renderer } from './internals.js';
import { BLOCK_NAME, convertShader } from './shader.js';
import type { Lexer } from './tokens.js';
import { wrapMethod } from './wrap-method.js';

const COMPLETION_STATUS = 0x91b1;

interface Link {
  traits: Traits;
  /** As three wrote them. Gone once the outcome is known. */
  sources: Map<WebGLShader, string> | undefined;
  /** Whether it links only as three wrote it. */
  isRefused: boolean;
}

/** These outlive an adapter, as three keeps the programs. */
const links = new WeakMap<WebGLProgram, Link>();

/** That of a material's current program. Undefined for one of three's own programs. */
export const linkOf = ({ currentProgram }: MaterialRecord): Readonly<Link> | undefined =>
  currentProgram && links.get(currentProgram.program);

export interface Linker {
  unwraps: (() => void)[];
  /** The next program that is built gets `traits`, or is left as it is. */
  expect: (traits?: Traits) => void;
  /** Gives the function that brings back what is expected now. */
  pause: () => () => void;
}

export function createLinker(renderer: Renderer, lexer: Lexer, blockBinding: number): Linker {
  let expected: Link | undefined;
  const gl = renderer.getContext();
  const isLinked = (program: WebGLProgram): boolean => gl.getProgramParameter(program, gl.LINK_STATUS) === true;
  // Not before three asks, so that `compileAsync` does not wait for the compiler.
  const settle = (program: WebGLProgram): void => {
    const link = links.get(program);
    const sources = link?.sources;
    if (!sources) return;
    link.sources = expected = undefined;
    // The extension cannot probe clip distances while a deleted program is current, as after an environment map.
    renderer.state.useProgram(null);
    if (isLinked(program)) {
      const block = gl.getUniformBlockIndex(program, BLOCK_NAME);
      if (block !== gl.INVALID_INDEX) gl.uniformBlockBinding(program, block, blockBinding);
      return;
    }
    // Either the added code does not fit, or three should report the application's own mistake.
    for (const [shader, source] of sources) {
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
    }
    gl.linkProgram(program);
    link.isRefused = isLinked(program);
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
      settle(program);
      return next(program);
    }),
    wrapMethod(gl, 'getProgramParameter', (next) => (program, pname): unknown => {
      if (pname !== COMPLETION_STATUS) settle(program);
      return next(program, pname);
    }),
  ];
  return {
    unwraps,
    expect(traits) {
      expected = traits && { traits, sources: new Map(), isRefused: false };
    },
    pause() {
      const paused = expected;
      return () => (expected = paused);
    },
  };
}
