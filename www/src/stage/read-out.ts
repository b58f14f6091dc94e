// Counts draws and times frames.
import { median } from '../../../bench/statistics.js';
import { find } from './page.js';

const DRAWS = ['drawArrays', 'drawArraysInstanced', 'drawElements', 'drawElementsInstanced'] as const;
const MILLISECONDS_PER_UPDATE = 500;

const asMilliseconds = (time: number): string => `${time.toFixed(time < 10 ? 1 : 0)} ms`;

const show = (id: string, text: string): void => {
  const field = find(`#${id}`);
  if (field.textContent !== text) field.textContent = text;
};

export class ReadOut {
  #counts = { calls: 0, draws: 0 };
  #frameTimes: number[] = [];
  #scriptTimes: number[] = [];

  /** Before `install`, this counts the `draws` that reach the browser. After it, the application's `calls`. */
  count(gl: WebGL2RenderingContext, what: 'calls' | 'draws'): void {
    for (const name of DRAWS) {
      const draw: (...args: number[]) => void = gl[name].bind(gl);
      gl[name] = (...args: number[]) => {
        this.#counts[what]++;
        draw(...args);
      };
    }
  }

  /** `frameTime` has passed since the last frame began. */
  measure(frameTime: number, drawFrame: () => void): void {
    this.#counts = { calls: 0, draws: 0 };
    const start = performance.now();
    drawFrame();
    this.#scriptTimes.push(performance.now() - start);
    this.#frameTimes.push(frameTime);
    for (const [id, count] of Object.entries(this.#counts)) show(id, count.toLocaleString('en'));
    // A frame that compiles shaders must not be the median.
    if (this.#frameTimes.length < 3 || this.#frameTimes.reduce((a, b) => a + b) < MILLISECONDS_PER_UPDATE) return;
    show('script-time', asMilliseconds(median(this.#scriptTimes.splice(0))));
    show('frame-time', asMilliseconds(median(this.#frameTimes.splice(0))));
  }
}
