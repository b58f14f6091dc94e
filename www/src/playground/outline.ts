// A box's outline over the canvas, which a pointer or the arrow keys move and resize.
import { clone, find } from '../stage/page.js';
import type { Rectangle } from '../stage/grid.js';
import { type Box, LIMIT } from './box.js';
import type { Slot } from './slots.js';

const ARROWS: Record<string, [right: number, up: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};
/** In CSS pixels. */
const [KEY_STEP, SMALLEST] = [8, 32];

/** Gives what is added to each value. */
type Change = (box: Box, from: Rectangle, right: number, up: number) => Rectangle;

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(value, high));

/** How far a value may go towards `value + by`. One that was typed beyond the limits never jumps to them. */
const allowed = (value: number, by: number, low: number, high: number): number =>
  clamp(by, Math.min(0, low - value), Math.max(0, high - value));

/** A box stops at the canvas's edge. One that is larger than the canvas stops where it would uncover it. */
const move: Change = ({ canvas }, [x, y, width, height], right, up) => {
  const along = (value: number, by: number, room: number): number =>
    allowed(value, by, Math.min(0, room), Math.max(0, room));
  return [along(x, right, canvas.width - width), along(y, up, canvas.height - height), 0, 0];
};

/** The handle is at the bottom right, and y counts up from the bottom. */
const resize: Change = ({ canvas }, [x, y, width, height], right, up) => {
  const smallest = Math.round(SMALLEST * devicePixelRatio);
  const rise = -allowed(height, -up, Math.max(smallest, y + height - LIMIT), Math.min(y + height, LIMIT));
  return [0, rise, allowed(width, right, smallest, Math.min(canvas.width - x, LIMIT)), -rise];
};

function makeHandle(handle: HTMLElement, box: Box, change: Change): void {
  const inSteps = (length: number): number => Math.round(length / box.step) * box.step;
  const apply = (from: Rectangle, right: number, up: number): void => {
    const offsets = change(box, from, inSteps(right), inSteps(up));
    // A sum of decimal fractions has stray digits at its end.
    box.set(from.map((value, at) => (offsets[at] ? Number((value + offsets[at]).toFixed(6)) : value)) as Rectangle);
  };

  handle.addEventListener('pointerdown', (down) => {
    if (down.button !== 0) return;
    const from = box.values;
    // Neither Safari nor a touch focuses a button, and the calls stay in sight by the focus.
    handle.focus({ preventScroll: true, focusVisible: false });
    handle.setPointerCapture(down.pointerId);
    handle.onpointermove = ({ pointerId, clientX, clientY }) => {
      if (pointerId !== down.pointerId) return;
      apply(from, (clientX - down.clientX) * devicePixelRatio, (down.clientY - clientY) * devicePixelRatio);
    };
  });
  handle.addEventListener('lostpointercapture', () => (handle.onpointermove = null));
  handle.addEventListener('keydown', (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow || event.altKey || event.metaKey) return;
    event.preventDefault();
    const step = event.shiftKey ? box.step : Math.round(KEY_STEP * devicePixelRatio);
    apply(box.values, arrow[0] * step, arrow[1] * step);
  });
}

export function createOutline(slot: Slot, kind: 'viewport' | 'scissor'): { element: HTMLElement; refresh: () => void } {
  const box = slot[kind];
  const element = clone('#outline');
  const title = `${kind} ${slot.index}`;
  element.classList.add(kind);
  element.style.setProperty('--colour', slot.colour);
  find('span', element).textContent = title;
  for (const [name, change] of Object.entries({ move, resize })) {
    const handle = find(`.${name}`, element);
    handle.ariaLabel = `${name} ${title}`;
    makeHandle(handle, box, change);
  }
  const refresh = (): void => {
    // Only the part on the canvas is outlined, so that the label and the corner stay in reach.
    const [x, y, across, up] = box.values;
    const span = (start: number, length: number, extent: number): [start: number, length: number] => {
      const [low, high] = [clamp(start / extent, 0, 1), clamp((start + length) / extent, 0, 1)];
      return [100 * low, 100 * (high - low)];
    };
    const [[left, width], [bottom, height]] = [span(x, across, box.canvas.width), span(y, up, box.canvas.height)];
    for (const [name, percent] of Object.entries({ left, bottom, width, height }))
      element.style.setProperty(name, `${percent}%`);
    element.style.setProperty('--area', String(Math.round(width * height)));
    element.hidden = kind === 'scissor' && !slot.hasScissor;
  };
  return { element, refresh };
}
