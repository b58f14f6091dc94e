// Finds out what is wrong with a call.
import { install } from 'webgl-viewport-array';
import type { Call, Targets } from './calls.js';

const ERROR_NAMES = ['INVALID_ENUM', 'INVALID_VALUE', 'INVALID_OPERATION'] as const;

function firstWarningOf(act: () => void): string | undefined {
  const { warn } = console;
  const warnings: string[] = [];
  console.warn = (text: string) => warnings.push(text);
  try {
    act();
  } finally {
    console.warn = warn;
  }
  return warnings[0]?.replace(/^webgl-viewport-array: | \(no more warnings.*/g, '');
}

let spare: Targets | undefined;

/** The package explains only the first 32 bad calls on a context, so this asks a spare one, which can be replaced. */
function explain(call: Call): string | undefined {
  const ask = (): string | undefined => firstWarningOf(() => spare && call.make(spare));
  const answer = ask();
  if (answer) return answer;
  spare?.gl.getExtension('WEBGL_lose_context')?.loseContext();
  const gl = document.createElement('canvas').getContext('webgl2');
  spare = gl ? { gl, ext: install(gl), drawScene: () => undefined } : undefined;
  return ask();
}

/** Makes the call, and gives its error, if it has one. */
export function makeAndCheck(call: Call, targets: Targets): string | undefined {
  call.make(targets);
  const code = targets.gl.getError();
  const name = ERROR_NAMES.find((name) => targets.gl[name] === code);
  if (!name) return undefined;
  const explanation = call.text.startsWith('ext.') ? explain(call) : undefined;
  return explanation ?? `${name}: WebGL refuses ${call.text.slice(0, -1)}`;
}
