// A box's outline over the canvas, which a pointer or the arrow keys move and resize.
import { clone, find } from '../stage/page.js';
import type { Rectangle } from '../stage/grid.js';
import type { Box } from './box.js';
import type { Slot } from './slots.js';

const ARROWS: Record<string, [right: number, up: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};
/** In CSS pixels. */
const [KEY_STEP, SMALLEST] = [8, 32];

type Change = (box: Box, from: Rectangle, right: number, up: number) => Rectangle;

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(value, high));

/** Stops at the canvas's edge, so that the handles stay in reach. */
const move: Change = ({ canvas }, [x, y, width, height], right, up) => [
  clamp(x + right, Math.min(x, 0), Math.max(x, canvas.width - width)),
  clamp(y + up, Math.min(y, 0), Math.max(y, canvas.height - height)),
  width,
  height,
];

/** The handle is at the bottom right, and y counts up from the bottom. */
const resize: Change = ({ canvas }, [x, y, width, height], right, up) => {
  const smallest = Math.round(SMALLEST * devicePixelRatio);
  const newHeight = clamp(height - up, smallest, y + height);
  return [x, y + height - newHeight, clamp(width + right, smallest, canvas.width - x), newHeight];
};

function makeHandle(handle: HTMLElement, box: Box, change: Change): void {
  const apply = (from: Rectangle, right: number, up: number): void =>
    box.set(change(box, from, right, up).map((value) => Math.round(value / box.step) * box.step) as Rectangle);

  handle.addEventListener('pointerdown', (down) => {
    if (down.button !== 0) return;
    const from = box.values;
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
    const [left, bottom, width, height] = box.values.map(
      (value, index) => `${(100 * value) / (index % 2 ? box.canvas.height : box.canvas.width)}%`,
    );
    Object.assign(element.style, { left, bottom, width, height });
    element.hidden = kind === 'scissor' && !slot.hasScissor;
  };
  return { element, refresh };
}
