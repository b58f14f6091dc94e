// Prints calls, each in the colour of its slot.
import type { Call } from './calls.js';

export function list(calls: Call[], element: HTMLElement): void {
  const lines = calls.map(({ text, slot }) => {
    const line = document.createElement('span');
    line.textContent = `${text}\n`;
    if (slot) line.style.setProperty('--colour', slot.colour);
    return line;
  });
  element.replaceChildren(...lines);
}
