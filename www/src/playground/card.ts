// A slot's fields and sliders, with its calls and the remarks on them.
import { clone, find, slider } from '../stage/page.js';
import type { Box } from './box.js';
import type { Call } from './calls.js';
import { list } from './listing.js';
import type { Remarks } from './remarks.js';
import type { Slot } from './slots.js';
import { watchTyping } from './typing.js';

export interface Widget {
  element: HTMLElement;
  refresh: (calls: Call[], remarks: Remarks) => void;
}

/** Gives what makes the fields show the box. */
function bindFields(group: HTMLElement, box: Box): () => void {
  group.append(clone('#fields'));
  const inputs = [...group.querySelectorAll('input')];
  for (const [index, input] of inputs.entries()) {
    input.step = String(box.step);
    watchTyping(input, (goesOn) => box.type(index, input.valueAsNumber, goesOn));
  }
  return () => {
    for (const [index, input] of inputs.entries()) {
      const isBad = box.faults[index] !== undefined;
      input.ariaInvalid = String(isBad);
      // Half-typed text, such as "-" or "1.", must stay.
      if (!isBad && input.valueAsNumber !== box.values[index]) input.value = String(box.values[index]);
    }
  };
}

/** A control that a pointer works stays in place, unless there is a remark. The control wins if both do not fit. */
function revealAnswer(answer: HTMLElement, control: HTMLInputElement): void {
  if (control.type !== 'number' && !answer.querySelector('p:not(:empty)')) return;
  for (const part of [answer, control]) part.scrollIntoView({ block: 'nearest' });
}

export function createCard(slot: Slot): Widget {
  const element = clone('#card');
  element.style.setProperty('--colour', slot.colour);
  find('legend', element).textContent = `Viewport ${slot.index}`;
  const scissorGroup = find('.scissor', element);
  const refreshers = [bindFields(find('.viewport', element), slot.viewport), bindFields(scissorGroup, slot.scissor)];

  const hasScissor = find<HTMLInputElement>('[name=scissor]', element);
  hasScissor.checked = slot.hasScissor;
  hasScissor.addEventListener('change', () => (slot.hasScissor = hasScissor.checked));
  for (const [end, name] of ['near', 'far'].entries()) {
    const input = find<HTMLInputElement>(`[name=${name}]`, element);
    input.valueAsNumber = slot.depthRange[end]!;
    const read = slider(name, element);
    input.addEventListener('input', () => (slot.depthRange[end] = read()));
    input.addEventListener('change', () => {
      if (slot.depthRange[0] < slot.depthRange[1]) slot.orderedRange = [...slot.depthRange];
    });
  }

  // The next frame writes the answer, and it has asked for its turn before this does.
  element.addEventListener('input', ({ target }) =>
    requestAnimationFrame(() => revealAnswer(find('.answer', element), target as HTMLInputElement)),
  );

  const say = (role: string, lines: string[]): void => {
    const [paragraph, text] = [find(`[role=${role}]`, element), lines.join('\n')];
    // A screen reader would repeat it.
    if (paragraph.textContent !== text) paragraph.textContent = text;
  };
  const refresh: Widget['refresh'] = (calls, { errors, notes }) => {
    for (const refreshFields of refreshers) refreshFields();
    scissorGroup.hidden = !slot.hasScissor;
    say('alert', errors);
    say('status', notes);
    list(calls, find('.calls', element));
  };
  return { element, refresh };
}
