// Counts draws and vertices, says which draws are replayed, and times frames.
import type { ViewportArrayExtension } from 'webgl-viewport-array';
import { median } from '../../../bench/statistics.js';
import { find } from './page.js';
import { describeReplays } from './replays.js';

/** Each call, and which of its arguments count the vertices and the instances. */
const DRAWS = [
  ['drawArrays', 2, 3],
  ['drawArraysInstanced', 2, 3],
  ['drawElements', 1, 4],
  ['drawElementsInstanced', 1, 4],
] as const;
const MILLISECONDS_PER_UPDATE = 500;

const asMilliseconds = (time: number): string => `${time.toFixed(time < 10 ? 1 : 0)} ms`;

const show = (id: string, text: string): void => {
  const field = find(`#${id}`);
  if (field.textContent !== text) field.textContent = text;
};

export class ReadOut {
  #counts = { calls: 0, draws: 0, vertices: 0 };
  #frameTimes: number[] = [];
  #scriptTimes: number[] = [];
  #isFirstFrame = true;

  /** For when the frames change, as the times so far would pass for those of the new ones. */
  forgetTimes(): void {
    this.#frameTimes = [];
    this.#scriptTimes = [];
    this.#isFirstFrame = true;
    for (const id of ['script-time', 'frame-time']) show(id, '–');
  }

  /**
   * Before `install`, this counts the `draws` that reach the browser. After it, the application's `calls`.
   * The extension's statistics cannot stand in, as the loop has no extension.
   */
  count(gl: WebGL2RenderingContext, what: 'calls' | 'draws'): void {
    for (const [name, vertices, instances] of DRAWS) {
      const draw: (...args: number[]) => void = gl[name].bind(gl);
      gl[name] = (...args: number[]) => {
        this.#counts[what]++;
        if (what === 'draws') this.#counts.vertices += args[vertices]! * (args[instances] ?? 1);
        draw(...args);
      };
    }
  }

  /** `frameTime` has passed since the last frame began. `ext` is null for the loop. */
  measure(frameTime: number, ext: ViewportArrayExtension | null, drawFrame: () => void): void {
    ext?.resetStatistics();
    this.#counts = { calls: 0, draws: 0, vertices: 0 };
    const start = performance.now();
    drawFrame();
    // The time before the first frame was spent on the frames that are forgotten.
    if (!this.#isFirstFrame) {
      this.#scriptTimes.push(performance.now() - start);
      this.#frameTimes.push(frameTime);
    }
    this.#isFirstFrame = false;
    for (const [id, count] of Object.entries(this.#counts)) show(id, count.toLocaleString('en'));
    show('replays', ext ? describeReplays(ext.getStatistics()) : '');
    // A frame that compiles shaders must not be the median.
    if (this.#frameTimes.length < 3 || this.#frameTimes.reduce((a, b) => a + b) < MILLISECONDS_PER_UPDATE) return;
    show('script-time', asMilliseconds(median(this.#scriptTimes.splice(0))));
    show('frame-time', asMilliseconds(median(this.#frameTimes.splice(0))));
  }
}
