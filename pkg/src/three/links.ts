// Converts the shaders of programs for broadcasts on their way from three to the browser.
import type { Traits } from './conversions.js';
import type { Renderer } from './internals.js';
import { BLOCK_NAME, convertShader } from './shader.js';
import type { Lexer } from './tokens.js';
import { wrapMethod } from './wrap-method.js';

const COMPLETION_STATUS = 0x91b1;

interface Link {
  traits: Traits;
  /** As three wrote them. Gone once the outcome is known. */
  sources: Map<WebGLShader, string> | undefined;
  /** Whether it links only as three wrote it. */
  isRefused?: boolean;
}

/** These outlive an adapter, as three keeps the programs. */
const links = new WeakMap<WebGLProgram, Link>();

/** Undefined for one of three's own programs. */
export const linkOf = (program: WebGLProgram | undefined): Readonly<Link> | undefined => program && links.get(program);

export class Linker {
  readonly unwraps: (() => void)[];
  private next: Link | undefined;

  constructor(renderer: Renderer, lexer: Lexer, blockBinding: number) {
    const gl = renderer.getContext();
    const isLinked = (program: WebGLProgram): boolean => gl.getProgramParameter(program, gl.LINK_STATUS) === true;
    // Not before three asks, so that `compileAsync` does not wait for the compiler.
    const settle = (program: WebGLProgram): void => {
      const link = links.get(program);
      const sources = link?.sources;
      if (!sources) return;
      link.sources = this.next = undefined;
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
    this.unwraps = [
      wrapMethod(gl, 'shaderSource', (next) => (shader, source) => {
        this.next?.sources?.set(shader, source);
        next(shader, this.next ? convertShader(source, this.next.traits, lexer) : source);
      }),
      wrapMethod(gl, 'linkProgram', (next) => (program) => {
        if (this.next) links.set(program, this.next);
        this.next = undefined;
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
  }

  /** The next program that is built gets `traits`, or is left as it is. */
  expect(traits?: Traits): void {
    this.next = traits && { traits, sources: new Map() };
  }

  /** Gives the function that brings back what is expected now. */
  pause(): () => void {
    const { next } = this;
    return () => (this.next = next);
  }
}
