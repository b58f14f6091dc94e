// A slot's fields and sliders.
import type { Rectangle } from '../stage/grid.js';
import { clone, find, slider } from '../stage/page.js';
import type { Box } from './box.js';
import type { Slot } from './slots.js';

/** Gives what makes the fields show the box. */
function bindFields(group: HTMLElement, box: Box): () => void {
  group.append(clone('#fields'));
  const inputs = [...group.querySelectorAll('input')];
  for (const input of inputs) input.step = String(box.step);
  group.addEventListener('input', () => box.set(inputs.map((input) => input.valueAsNumber) as Rectangle));
  return () => {
    for (const [index, input] of inputs.entries()) {
      // Half-typed text, such as "-", must stay.
      if (!Object.is(input.valueAsNumber, box.asked[index])) input.value = String(box.asked[index]);
    }
  };
}

export function createCard(slot: Slot): { element: HTMLElement; refresh: (error: string) => void } {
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
  }

  const alert = find('[role=alert]', element);
  const refresh = (error: string): void => {
    for (const refreshFields of refreshers) refreshFields();
    scissorGroup.hidden = !slot.hasScissor;
    if (alert.textContent !== error) alert.textContent = error;
  };
  return { element, refresh };
}
