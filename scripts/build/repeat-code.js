// Turns each `repeatCode(n, code)` in the hooks into an array with n copies of the text. See `pkg/src/hooks/repeat-code.ts`.
import { readFileSync } from 'node:fs';
import ts from 'typescript';

/**
 * @param {string} path
 * @returns {string}
 */
function expand(path) {
  const file = ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true);
  let [text, done] = ['', 0];
  /** @type {(node: ts.Node) => void} */
  const visit = (node) => {
    if (!ts.isCallExpression(node) || node.expression.getText() !== 'repeatCode') return node.forEachChild(visit);
    const [count, code] = node.arguments.map((argument) => argument.getText());
    text += `${file.text.slice(done, node.getStart())}[${Array(Number(count)).fill(code).join()}]`;
    done = node.end;
  };
  visit(file);
  return text + file.text.slice(done);
}

/** @type {import('esbuild').Plugin} */
export const writeOutRepeats = {
  name: 'repeatCode',
  setup: (build) => build.onLoad({ filter: /hooks.*\.ts$/ }, ({ path }) => ({ contents: expand(path), loader: 'ts' })),
};
