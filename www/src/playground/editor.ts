// The controls of all slots, and the listing of their calls.
import { find } from '../stage/page.js';
import type { Call } from './calls.js';
import { type Widget, createCard } from './card.js';
import { type Line, list, scrollWithin } from './listing.js';
import { createOutline } from './outline.js';
import { remarksOn } from './remarks.js';
import { MAX_SLOTS, type Slot, createSlot } from './slots.js';

export const slots: Slot[] = [];
const widgets: Widget[][] = [];
const addButton = find('#add');
const removeButton = find('#remove');
let shown = '';

const AT_LIMIT: Record<number, string> = {
  1: 'The last viewport stays.',
  [MAX_SLOTS]: `This page stops at ${MAX_SLOTS}. The package has 16 viewports, or up to 128 with maxViewports.`,
};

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
  find('#limit').textContent = AT_LIMIT[count] ?? '';
  shown = '';
}

export function startEditor(): void {
  addButton.addEventListener('click', () => setCount(slots.length + 1));
  removeButton.addEventListener('click', () => setCount(slots.length - 1));
  setCount(3);
}

/** It runs for every frame, and touches the page only after an edit. */
export function showCalls(calls: Call[], isLoop: boolean): void {
  const remarks = slots.map((slot) => remarksOn(slot, isLoop));
  const state = JSON.stringify([calls.map(({ text }) => text), remarks, slots]);
  if (state === shown) return;
  shown = state;
  const listing = find('#listing');
  const changed = list(
    calls.flatMap((call, at): Line[] => {
      const { slot } = call;
      // A drag may cause a note while the slot's card is out of sight.
      const notes = slot && slot !== calls[at - 1]?.slot ? remarks[slot.index]!.notes : [];
      return [...notes.map((note) => ({ text: `// ${note}`, slot })), call];
    }),
    listing,
  );
  for (const line of changed.reverse()) scrollWithin(listing.parentElement!, line);
  for (const slot of slots) {
    const own = calls.filter((call) => call.slot === slot);
    for (const { refresh } of widgets[slot.index]!) refresh(own, remarks[slot.index]!);
  }
}
