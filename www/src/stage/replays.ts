// Says whether the browser replays a frame's draws, and why.
import type { ReplayReason, Statistics } from 'webgl-viewport-array';

/** Each follows "because". They are short, as the sentence must fit into the room that the style keeps for it. */
const REASONS: Record<ReplayReason, string> = {
  strategy: 'the strategy is set to replay',
  'no-clip-distances': 'it has no working clip distances, and the draws have no bounds',
  'large-bounds': 'it has no working clip distances, and objects reach far beyond a view',
  overlap: 'it has no working clip distances, and viewports overlap',
  heavy: 'they have more than 100,000 vertices',
  'no-room': 'the program has no room for the table of viewports',
  'glsl-100': 'the shaders are in GLSL ES 1.00',
  'before-install': 'a shader was compiled before the package was installed',
  'no-relink': 'the program cannot be linked again for a broadcast',
  divisor: 'of their attribute divisors',
  'viewport-state': 'the viewports differ in a way that one draw cannot serve',
  'provoking-vertex': 'its driver loses clip distances beside a flat varying',
  'transform-feedback': 'transform feedback takes a draw of its own',
  arguments: 'their arguments are not plain numbers or lists',
  layers: 'one draw cannot reach all layers of the framebuffer',
};

/** One sentence, with the most frequent reason. It is empty for a frame without draws. */
export function describeReplays({ draws, replayed }: Statistics): string {
  const counts = Object.entries(replayed) as [ReplayReason, number][];
  const [mostFrequent] = counts.sort(([, one], [, other]) => other - one);
  if (!mostFrequent) return draws > 0 ? 'Each draw takes a single pass in your browser.' : '';
  const total = counts.reduce((sum, [, count]) => sum + count, 0);
  const share = `${total.toLocaleString('en')} of ${draws.toLocaleString('en')} ${draws === 1 ? 'draw' : 'draws'}`;
  return `Your browser replays ${share}, ${counts.length > 1 ? 'mainly ' : ''}because ${REASONS[mostFrequent[0]]}.`;
}
