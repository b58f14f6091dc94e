// Rewrites one of three's shaders so that it uses the camera of the view that it is drawing.
//
// three fills its uniforms for the reference camera. Each one that depends on the camera is hidden behind a global
// variable, which a new `main` sets. In a broadcast that is the view's own value, and otherwise it is three's.
//
//     uniform mat4 viewMatrix;                 uniform mat4 viewMatrix; mat4 wva_viewMatrix;
//     void main() { f(viewMatrix); }     →     void wva_main() { f(wva_viewMatrix); }
//                                              void main() { wva_viewMatrix = …; wva_main(); }
//
// Only the browser evaluates `#if`, so we cannot know which declarations are compiled. Each new name therefore starts as a
// macro for the old one, and becomes a variable right after a declaration that is compiled.
import { type Conversion, DECLARATIONS, type Traits, conversionsFor, preamble } from './conversions.js';
import {
  type Declaration,
  type Lexer,
  type Token,
  findUniforms,
  readTokens,
  toSource,
  withoutFields,
} from './tokens.js';

const renamed = (name: string): string => `wva_${name}`;

/**
 * An array whose size is a number, as three's own are, is converted without a loop so that it can stay in registers.
 */
function convert(conversion: Conversion, { name: { word }, type, brackets }: Declaration): string {
  if (!`${type}${brackets}`.includes('[')) return conversion(renamed(word));
  const element = (index: number | string): string => conversion(`${renamed(word)}[${index}]`);
  const length = Number(brackets.trim().slice(1, -1));
  if (length > 0) return Array.from({ length }, (_, index) => element(index)).join('\n');
  return `for (int wvaAt = 0; wvaAt < ${word}.length(); wvaAt++) { ${element('wvaAt')} }`;
}

/** Whether a macro may declare or replace one of `names`, which only the preprocessor could tell for sure. */
function mayHide(macros: Token[][], code: Token[], names: Map<string, unknown>, declared: Set<string>): boolean {
  const isUndeclared = ({ word }: Token): boolean => names.has(word) && !declared.has(word);
  return macros.some((macro) =>
    macro.some((token, at) => {
      if (token.word === 'uniform') return code.some(isUndeclared) || macro.some(({ word }) => names.has(word));
      const followsType = at > 1 && macro[at - 1]!.word.includes('mat');
      return isUndeclared(token) || (names.has(token.word) && (at === 0 || followsType));
    }),
  );
}

/**
 * Converts a whole vertex or fragment shader. If that is not possible, the result fails to compile, and the material
 * falls back.
 */
export function convertShader(source: string, traits: Traits, lexer: Lexer): string {
  const conversions = conversionsFor(traits);
  const tokens = readTokens(source, lexer);
  const [code, macros] = [withoutFields(tokens.code), tokens.macros.map(withoutFields)];
  const declarations = findUniforms(code, conversions);
  const declared = new Set(declarations.map(({ name }) => name.word));
  if (mayHide(macros, code, conversions, declared)) return '#error';

  for (const token of code.concat(...macros)) {
    if (declared.has(token.word) || token.word === 'main') token.text = ` ${renamed(token.word)}`;
  }
  const setters = declarations.map((declaration, index) => {
    const { name, type, brackets, end } = declaration;
    const [local, mark] = [renamed(name.word), `WVA_DECLARED_${index}`];
    name.text = ` ${name.word}`;
    end.text += `\n#undef ${local}\n#define ${mark}\n${type} ${local}${brackets};\n`;
    const conversion = convert(conversions.get(name.word)!, declaration);
    return `#ifdef ${mark}\n${local} = ${name.word};\n${conversion}\n#endif\n`;
  });
  const aliases = [...declared].map((name) => `#define ${renamed(name)} ${name}\n`);
  // A vertex shader that names the index is ready for a broadcast from its first link on, also one of points.
  const useOfIndex = code.some(({ word }) => word === 'gl_Position') ? 'int wvaView = gl_ViewportIndex;' : '';
  // This goes at the end of the first line, because `#version` must come first.
  tokens.all.find(({ word }) => !word)!.text += `#extension GL_OES_viewport_array : require\n${aliases.join('')}`;

  const main = `${DECLARATIONS}void main() {${useOfIndex}${preamble(traits)}${setters.join('')}${renamed('main')}();
}`;
  const ownWords = new Set(readTokens(main, lexer).code.map(({ word }) => word));
  const clashes = macros.filter(([name]) => ownWords.has(name?.word ?? '')).map(([name]) => `\n#undef ${name!.word}`);
  return toSource(tokens.all) + clashes.join('') + main;
}
