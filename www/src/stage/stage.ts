// The canvas, its clock, and the switch between ways of drawing.
import { rendererOf, runsOnCpu } from '../../../bench/renderer.js';
import { NO_WEBGL2, choice, find } from './page.js';
import { ReadOut } from './read-out.js';

/** The values of the usual switch. A page may have its own. */
export type Mode = 'loop' | 'replay' | 'auto';

/** The size is the drawing buffer's, in the screen's own pixels. */
export interface Frame {
  width: number;
  height: number;
  seconds: number;
}

/** Prepares a new context, and returns what draws a frame on it. */
export type Start<Way> = (gl: WebGL2RenderingContext, mode: Way) => (frame: Frame) => void;

const stage = find('#stage');
const notice = find('#notice');
const isMoving = find<HTMLInputElement>('[name=motion]');
const modeSwitch = document.querySelector('#mode');
const mode = (): string => (modeSwitch ? choice('mode')() : 'auto');

const readOut = new ReadOut();
let isPaused = false;

/** While a headset has the canvas. */
export function pauseStage(paused: boolean): void {
  isPaused = paused;
  readOut.forgetTimes();
}

function fitToStage(canvas: HTMLCanvasElement): void {
  const width = Math.round(stage.clientWidth * devicePixelRatio);
  const height = Math.round(stage.clientHeight * devicePixelRatio);
  if (canvas.width === width && canvas.height === height) return;
  Object.assign(canvas, { width, height });
  readOut.forgetTimes();
}

/** Draws on a new canvas until the returned function is called. */
function play<Way>(start: Start<Way>, clock: { seconds: number }): () => void {
  const canvas = Object.assign(document.createElement('canvas'), { role: 'img', ariaLabel: stage.dataset.picture });
  const gl = canvas.getContext('webgl2');
  if (!gl) throw new Error(NO_WEBGL2);
  find('#cpu').hidden = !runsOnCpu(rendererOf(gl));
  readOut.forgetTimes();
  readOut.count(gl, 'draws');
  const draw = start(gl, mode() as Way);
  readOut.count(gl, 'calls');
  const ext = gl.getExtension('OES_viewport_array');
  stage.prepend(canvas);

  let previous: number | undefined;
  let request = requestAnimationFrame(function drawFrame(now) {
    request = requestAnimationFrame(drawFrame);
    const elapsed = now - (previous ?? now);
    previous = now;
    if (isPaused) return;
    if (isMoving.checked) clock.seconds += Math.min(elapsed, 250) / 1000;
    fitToStage(canvas);
    if (gl.isContextLost() || canvas.width === 0) return;
    readOut.measure(elapsed, ext, () =>
      draw({ width: gl.drawingBufferWidth, height: gl.drawingBufferHeight, ...clock }),
    );
  });
  return () => {
    cancelAnimationFrame(request);
    canvas.remove();
    if (!gl.isContextLost()) gl.getExtension('WEBGL_lose_context')?.loseContext();
  };
}

export function runStage<Way extends string = Mode>(start: Start<Way>): void {
  const clock = { seconds: 0 };
  let stop: (() => void) | undefined;
  // A context keeps the strategy of its first `install`, so each mode gets a new one.
  const restart = (): void => {
    stop?.();
    stop = undefined;
    notice.textContent = '';
    try {
      stop = play(start, clock);
    } catch (error) {
      notice.textContent = (error as Error).message;
    }
  };
  const awaitRestore = (event: Event): void => {
    event.preventDefault();
    notice.textContent = 'The browser has taken the WebGL context away. The picture returns when it is restored.';
  };
  stage.addEventListener('webglcontextlost', awaitRestore, { capture: true });
  // three.js also listens, and must find the old context alive.
  stage.addEventListener('webglcontextrestored', () => setTimeout(restart), { capture: true });
  modeSwitch?.addEventListener('change', restart);
  find('.controls').addEventListener('input', () => readOut.forgetTimes());
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) isMoving.checked = false;
  restart();
}
