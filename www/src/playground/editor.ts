// The controls of all slots, and the listing of their calls.
import { find } from '../stage/page.js';
import type { Call } from './calls.js';
import { createCard } from './card.js';
import { createOutline } from './outline.js';
import { MAX_SLOTS, type Slot, createSlot } from './slots.js';

export const slots: Slot[] = [];
const widgets: ReturnType<typeof createCard>[][] = [];
const addButton = find('#add');
const removeButton = find('#remove');

function setCount(count: number): void {
  if (count < 1 || count > MAX_SLOTS) return;
  while (slots.length < count) {
    const slot = createSlot(slots.length);
    const card = createCard(slot);
    const outlines = [createOutline(slot, 'viewport'), createOutline(slot, 'scissor')];
    find('#cards').append(card.element);
    find('#outlines').append(...outlines.map(({ element }) => element));
    slots.push(slot);
    widgets.push([card, ...outlines]);
  }
  slots.length = count;
  for (const { element } of widgets.splice(count).flat()) element.remove();
  // A button that is really disabled would lose the keyboard's focus.
  addButton.ariaDisabled = String(count === MAX_SLOTS);
  removeButton.ariaDisabled = String(count === 1);
}

export function startEditor(): void {
  addButton.addEventListener('click', () => setCount(slots.length + 1));
  removeButton.addEventListener('click', () => setCount(slots.length - 1));
  setCount(3);
}

/** `errors` has an entry for each call. */
export function showCalls(calls: Call[], errors: (string | undefined)[]): void {
  const lines = calls.map(({ text, slot }, index) => {
    const line = document.createElement('span');
    const [errorName] = errors[index]?.split(':') ?? [];
    line.textContent = errorName ? `${text} // ${errorName}\n` : `${text}\n`;
    line.classList.toggle('bad', Boolean(errorName));
    if (slot) line.style.setProperty('--colour', slot.colour);
    return line;
  });
  find('#listing').replaceChildren(...lines);
  for (const slot of slots) {
    const own = errors.filter((error, index) => error && calls[index]!.slot === slot);
    for (const { refresh } of widgets[slot.index]!) refresh(own.join('\n'));
  }
}
