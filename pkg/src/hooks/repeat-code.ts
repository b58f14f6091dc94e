/**
 * `count` times the same function. The build writes its text out that often (`scripts/build/repeat-code.js`), as engines optimize
 * by the text: V8 makes its fast calls into the browser only from code that has served a single method.
 */
export const repeatCode = <Code>(count: number, code: Code): Code[] => Array<Code>(count).fill(code);
