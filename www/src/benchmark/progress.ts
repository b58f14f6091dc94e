// Shows a run while it lasts: the bar, the time left and Stop.
import type { Report } from '../../../bench/progress.js';
import { find } from '../stage/page.js';
import { timeLeft } from './words.js';

/** Painting takes time from the contenders. */
const REPAINT_MILLISECONDS = 500;

function setRunning(isRunning: boolean, status: string): void {
  find<HTMLFieldSetElement>('fieldset').disabled = isRunning;
  find('#running').hidden = !isRunning;
  find('#status').textContent = status;
}

/** Resolves once the bar is on the screen, as the first steps of a run block the page. */
export async function startProgress(): Promise<Report> {
  setRunning(true, 'Running. Keep this tab in front.');
  find('#stop').focus();
  await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
  const start = performance.now();
  let shown = -Infinity;
  return (step, share) => {
    const now = performance.now();
    if (now < shown + REPAINT_MILLISECONDS) return;
    shown = now;
    find<HTMLProgressElement>('progress').value = share;
    find('#time-left').textContent = timeLeft((now - start) / 1000, share);
    find('#step').textContent = step.charAt(0).toUpperCase() + step.slice(1);
  };
}

export function endProgress(outcome: string): void {
  const hadFocus = document.activeElement === find('#stop');
  setRunning(false, outcome);
  if (hadFocus) find('#run').focus({ preventScroll: true });
}
