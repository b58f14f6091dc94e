// Splits a shader into tokens with the extension's own lexer, which removes comments and line continuations.

/** Gives each token with a NUL after it. See `spell_tokens` in `src/glsl/lexer.rs`. */
export type Lexer = (source: string) => string;

export interface Token {
  /** A name, a number or one symbol. Empty for the end of a line. */
  readonly word: string;
  /** What is written out for it. */
  text: string;
}

export interface Tokens {
  all: Token[];
  /** The tokens outside preprocessor directives. */
  code: Token[];
  /** Each `#define`, from the macro's name on. */
  macros: Token[][];
}

export function readTokens(source: string, lexer: Lexer): Tokens {
  const all = lexer(source)
    .split('\0')
    .map((text) => ({ text, word: text.trim() }));
  const tokens: Tokens = { all, code: [], macros: [] };
  let line: Token[] = [];
  for (const token of all) {
    if (token.word) {
      line.push(token);
      continue;
    }
    if (line[0]?.word !== '#') for (const each of line) tokens.code.push(each);
    // `SHADER_NAME` is skipped, because it holds the material's name, which may be any text.
    else if (line[1]?.word === 'define' && line[2]?.word !== 'SHADER_NAME') tokens.macros.push(line.slice(2));
    line = [];
  }
  return tokens;
}

export const toSource = (tokens: Token[]): string => tokens.map(({ text }) => text).join('');

/** Leaves out the fields of structs and blocks, where they are declared and where they are selected. */
export function withoutFields(tokens: Token[]): Token[] {
  const opensFields = (at: number): boolean => ['struct', 'uniform'].includes(tokens[at]?.word ?? '');
  let depth = 0;
  return tokens.filter(({ word }, at) => {
    if (word === '{' && (depth > 0 || opensFields(at - 1) || opensFields(at - 2))) depth++;
    else if (word === '}' && depth > 0) depth--;
    return depth === 0 && tokens[at - 1]?.word !== '.';
  });
}

export interface Declaration {
  name: Token;
  /** The text before the name. `brackets` is the array size after it, if any. */
  type: string;
  brackets: string;
  /** The semicolon. */
  end: Token;
}

/** Finds the declarations of the uniforms in `names`. `code` must have been through `withoutFields`. */
export function findUniforms(code: Token[], names: Pick<Set<string>, 'has'>): Declaration[] {
  const after = (word: string, from: number): number => {
    while (from < code.length && code[from++]!.word !== word);
    return from;
  };
  const afterBrackets = (at: number): number => (code[at]?.word === '[' ? after(']', at) : at);
  const found: Declaration[] = [];
  code.forEach(({ word }, start) => {
    if (word !== 'uniform') return;
    const hasPrecision = ['lowp', 'mediump', 'highp'].includes(code[start + 1]?.word ?? '');
    const [first, last] = [afterBrackets(start + 2 + Number(hasPrecision)), after(';', start) - 1];
    for (let at = first; at < last; at++) {
      const name = code[at]!;
      if (!names.has(name.word)) continue;
      const [type, brackets] = [code.slice(start + 1, first), code.slice(at + 1, afterBrackets(at + 1))];
      found.push({ name, type: toSource(type), brackets: toSource(brackets), end: code[last]! });
    }
  });
  return found;
}
