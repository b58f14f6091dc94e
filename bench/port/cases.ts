// The frames that are drawn both from C, through the Emscripten port, and from JavaScript.
import type { Contest, Figures } from '../contest.js';

export const PORT_CONTENDERS = {
  script: 'JavaScript',
  program: 'C, through the port',
  control: 'Control: JavaScript again',
};

export type PortContenderName = keyof typeof PORT_CONTENDERS;

export interface PortCase {
  title: string;
  /** The calls of each draw. `frames.c` exports a function for each, with `draw_` before this name. */
  frame: 'elements' | 'by_pointers' | 'base_vertex' | 'switching' | 'program_uniform' | 'uniform_buffer';
  /** A geometry shader copies each triangle to four viewports. */
  hasGeometryShader?: boolean;
}

export type PortResult = PortCase & Figures<PortContenderName>;

const CASES: PortCase[] = [
  { title: 'glDrawElements', frame: 'elements' },
  { title: 'A geometry shader, to 4 viewports', frame: 'elements', hasGeometryShader: true },
  { title: "The same, through a loader's pointers", frame: 'by_pointers', hasGeometryShader: true },
  { title: 'glDrawElementsBaseVertex', frame: 'base_vertex' },
  { title: 'The same, switching vertex arrays', frame: 'switching' },
  { title: 'glProgramUniform4f', frame: 'program_uniform' },
  { title: 'glBufferSubData on a uniform buffer', frame: 'uniform_buffer' },
];

/** `bundle` is where `contender.ts` is served. */
export const portContests = (bundle: URL): Contest<PortContenderName, PortCase>[] =>
  CASES.map((chosen) => ({
    title: `Emscripten port: ${chosen.title}`,
    chosen,
    names: Object.keys(PORT_CONTENDERS) as PortContenderName[],
    bundle,
    warmUpMilliseconds: 300,
  }));
