// Prints calls, each in the colour of its slot.
import type { Call } from './calls.js';

export type Line = Pick<Call, 'text' | 'slot'>;

/** Gives the lines that were not there before. */
export function list(lines: Line[], element: HTMLElement): HTMLElement[] {
  const before = new Set([...element.children].map(({ textContent }) => textContent));
  const spans = lines.map(({ text, slot }) => {
    const span = document.createElement('span');
    span.textContent = `${text}\n`;
    if (slot) span.style.setProperty('--colour', slot.colour);
    return span;
  });
  element.replaceChildren(...spans);
  return spans.filter(({ textContent }) => !before.has(textContent));
}

/** Unlike `scrollIntoView`, this leaves the page where it is, under a pointer that may be dragging. */
export function scrollWithin(frame: HTMLElement, line: HTMLElement): void {
  const [outer, inner] = [frame.getBoundingClientRect(), line.getBoundingClientRect()];
  frame.scrollTop +=
    Math.floor(Math.min(0, inner.top - outer.top)) + Math.ceil(Math.max(0, inner.bottom - outer.bottom));
}
