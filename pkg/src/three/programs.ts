// Converts three's programs for broadcasts. A converted program also draws a single view as the original did, so a
// material needs no second one, and its `onBeforeCompile` runs no more often than in three alone.
import { type Traits, suits, traitsOf } from './conversions.js';
import type { AnyMaterial, Program, Renderer } from './internals.js';
import { type Sources, link, relink } from './relink.js';
import { convertShader } from './shader.js';
import type { Lexer } from './tokens.js';
import { wrapMethod } from './wrap-method.js';

interface Conversion {
  traits: Traits;
  /** The sources as three wrote them. They are kept until the link's outcome is known. */
  originals: Sources | undefined;
  /** Whether the converted shaders failed to link although three's own did link. The program then holds three's own. */
  hasFailed: boolean;
}

/** This map is shared by all adapters, because three keeps its programs after an `uninstall`. */
const conversions = new WeakMap<WebGLProgram, Conversion>();

/** Whether a material's shaders are GLSL ES 3.00 that three has prefixed, and can ever be broadcast. */
export const isConvertible = (material: AnyMaterial): boolean =>
  !material.isRawShaderMaterial && !material.isNodeMaterial && !material.transmission;

export type ProgramStatus = 'converted' | 'original' | 'failed';

export interface Programs {
  unwraps: (() => void)[];
  /** While this is set, a program that three builds is converted for this material. */
  material: AnyMaterial | undefined;
  statusOf: (program: WebGLProgram, material: AnyMaterial) => ProgramStatus;
  /** Converts the program that three has last chosen for a material, and had built for another purpose. */
  convert: (material: AnyMaterial) => void;
  /** Runs `act` so that the programs which it builds stay as they are. */
  suspend: <Result>(act: () => Result) => Result;
  /** Runs three's `compile`, and converts the programs of the materials that it returns. */
  compile: (compile: () => unknown) => unknown;
}

export function createPrograms(renderer: Renderer, lexer: Lexer): Programs {
  const gl = renderer.getContext();
  const isLinked = (program: WebGLProgram): boolean => gl.getProgramParameter(program, gl.LINK_STATUS) === true;
  /** The shaders that three has compiled for its next link. */
  let originals: Sources = new Map();
  let isCompilingAhead = false;

  /** Waits for the link. If it failed, the program gets three's own sources back. */
  function checkLink(program: WebGLProgram): void {
    const conversion = conversions.get(program);
    const sources = conversion?.originals;
    if (!sources) return;
    conversion.originals = undefined;
    // The extension cannot probe clip distances while a deleted program is current. three leaves one current after it
    // has filtered an environment map.
    renderer.state.useProgram(null);
    if (isLinked(program)) return;
    // Either the added code does not fit, or the application's shader is wrong. Linking the original sources tells
    // which, and lets three report a mistake in the application's own text.
    convertingFor(undefined, () => link(gl, program, sources));
    conversion.hasFailed = isLinked(program);
  }

  function convertingFor<Result>(material: AnyMaterial | undefined, act: () => Result): Result {
    const outer = [programs.material, isCompilingAhead] as const;
    [programs.material, isCompilingAhead] = [material, false];
    try {
      return act();
    } finally {
      [programs.material, isCompilingAhead] = outer;
    }
  }

  const convert = (program: Program, material: AnyMaterial): void => convertingFor(material, () => relink(gl, program));

  /** Puts the check off until three first uses the program, so that `compileAsync` does not wait for the compiler. */
  function checkLinkLater(program: Program): void {
    const unwrap = wrapMethod(program, 'getUniforms', (next) => () => {
      unwrap();
      checkLink(program.program);
      return next();
    });
  }

  const isConverting = (): boolean => programs.material !== undefined && isConvertible(programs.material);
  const programs: Programs = {
    material: undefined,
    unwraps: [
      wrapMethod(gl, 'shaderSource', (next) => (shader, source) => {
        if (!isConverting()) return next(shader, source);
        originals.set(shader, source);
        next(shader, convertShader(source, traitsOf(programs.material!), lexer));
      }),
      wrapMethod(gl, 'linkProgram', (next) => (program) => {
        if (!isConverting()) return next(program);
        conversions.set(program, { traits: traitsOf(programs.material!), originals, hasFailed: false });
        originals = new Map();
        next(program);
        if (!isCompilingAhead) checkLink(program);
      }),
    ],
    statusOf(program, material) {
      const conversion = conversions.get(program);
      if (!conversion) return isConvertible(material) ? 'original' : 'failed';
      return conversion.hasFailed || !suits(conversion.traits, material) ? 'failed' : 'converted';
    },
    convert: (material) => convert(renderer.properties.get(material).currentProgram!, material),
    suspend: (act) => convertingFor(undefined, act),
    compile(compile) {
      // `compile` has no hook for each material, but it asks for a material's record before it builds a program.
      const unwrap = wrapMethod(renderer.properties, 'get', (next) => (owner) => {
        if (isCompilingAhead && owner.isMaterial) programs.material = owner;
        return next(owner);
      });
      let materials;
      isCompilingAhead = true;
      try {
        materials = compile() as Set<AnyMaterial>;
      } finally {
        unwrap();
        programs.material = undefined;
        isCompilingAhead = false;
      }
      const all = [...materials].filter(isConvertible).flatMap((material) => {
        return Array.from(renderer.properties.get(material).programs!.values(), (each) => [each, material] as const);
      });
      for (const [program, material] of new Map(all)) {
        const conversion = conversions.get(program.program);
        if (!conversion) convert(program, material);
        else if (conversion.originals) checkLinkLater(program);
      }
      return materials;
    },
  };
  return programs;
}
