// The page around the renderer: canvas size, time and status.
import { VIEWS, createRenderer } from './renderer.js';

const canvas = document.querySelector('canvas')!;
const status = document.querySelector('#status')!;
const pause = document.querySelector('#pause')!;

let isPaused = false;
function setPaused(paused: boolean): void {
  isPaused = paused;
  pause.textContent = paused ? 'Play' : 'Pause';
}

function fitCanvas(): void {
  const width = Math.max(1, Math.round(canvas.clientWidth * devicePixelRatio));
  const height = Math.max(1, Math.round(canvas.clientHeight * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
}

function animate(gl: WebGL2RenderingContext): void {
  let render = createRenderer(gl);
  canvas.addEventListener('webglcontextlost', (event) => event.preventDefault());
  canvas.addEventListener('webglcontextrestored', () => (render = createRenderer(gl)));

  let seconds = 0;
  let previous: number | undefined;
  requestAnimationFrame(function frame(now) {
    if (!isPaused) seconds += (now - (previous ?? now)) / 1000;
    previous = now;
    fitCanvas();
    const calls = render(seconds);
    const text = `${VIEWS} views in ${calls} draw calls, one for each object. A loop would make ${VIEWS * calls}.`;
    if (status.textContent !== text) status.textContent = text;
    requestAnimationFrame(frame);
  });
}

setPaused(matchMedia('(prefers-reduced-motion: reduce)').matches);
pause.addEventListener('click', () => setPaused(!isPaused));
const gl = canvas.getContext('webgl2');
if (gl) animate(gl);
else status.textContent = 'This demo needs WebGL2, which this browser lacks or has turned off.';
