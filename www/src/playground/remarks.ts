// Says which of a slot's values are refused, and why a legal picture may surprise.
import type { Rectangle } from '../stage/grid.js';
import { type Box, FIELDS } from './box.js';
import { type Slot, isReversed } from './slots.js';

export interface Remarks {
  errors: string[];
  notes: string[];
}

const faultsOf = (name: string, { faults, values }: Box): string[] =>
  faults.flatMap((fault, index) =>
    fault ? `The ${name}'s ${FIELDS[index]} must be ${fault}. The picture keeps ${values[index]}.` : [],
  );

const overlap = (one: Rectangle, other: Rectangle): boolean =>
  [0, 1].every((axis) => {
    const end = (box: Rectangle): number => box[axis]! + box[axis + 2]!;
    return Math.max(one[axis]!, other[axis]!) < Math.min(end(one), end(other));
  });

function noteOnPlace({ viewport: { values, canvas }, scissor, hasScissor }: Slot): string | undefined {
  const [x, y, width, height] = values;
  if (width === 0 || height === 0) return 'The viewport is empty, so it shows nothing.';
  if (Math.abs(2 * x + width - canvas.width) > canvas.width || Math.abs(2 * y + height - canvas.height) > canvas.height)
    return `Most or all of the viewport lies outside the canvas, which is ${canvas.width} × ${canvas.height}.`;
  if (hasScissor && !overlap(values, scissor.values)) return 'The scissor box cuts all of the viewport away.';
  return undefined;
}

function noteOnDepth({ depthRange: [near, far] }: Slot): string | undefined {
  if (near > far) return 'Near is beyond Far, so the depth test keeps what is farthest: the sky hides the scene.';
  if (near < far) return undefined;
  return near === 1
    ? 'Near and Far are both 1, the depth of the cleared canvas, so nothing passes the depth test.'
    : 'Near equals Far, so all has one depth, and what is drawn first stays in front.';
}

export function remarksOn(slot: Slot, isLoop: boolean): Remarks {
  const errors = [
    ...faultsOf('viewport', slot.viewport),
    ...(slot.hasScissor ? faultsOf('scissor', slot.scissor) : []),
  ];
  const notes = [noteOnPlace(slot)];
  if (isLoop && isReversed(slot))
    errors.push(`In WebGL alone, Near must be at most Far. The picture keeps ${slot.orderedRange.join(' to ')}.`);
  else notes.push(noteOnDepth(slot));
  if (isLoop && !slot.viewport.values.every(Number.isInteger))
    notes.push('WebGL alone takes whole pixels, so the loop rounds the viewport.');
  return { errors, notes: notes.filter((note) => note !== undefined) };
}
