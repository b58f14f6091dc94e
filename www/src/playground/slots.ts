// What the user has set for each viewport index.
import type { Rectangle } from '../stage/grid.js';
import { Box } from './box.js';

export interface Slot {
  index: number;
  colour: string;
  viewport: Box;
  scissor: Box;
  hasScissor: boolean;
  depthRange: [near: number, far: number];
  /** The last range that was left with near before far. */
  orderedRange: Slot['depthRange'];
}

const PRESETS: { colour: string; area: Rectangle; depthRange: Slot['depthRange'] }[] = [
  { colour: '#ffc24d', area: [0.02, 0.04, 0.68, 0.92], depthRange: [0.8, 1] },
  { colour: '#4de3b8', area: [0.6, 0.52, 0.38, 0.4], depthRange: [0.6, 0.8] },
  { colour: '#ff8296', area: [0.72, 0.04, 0.26, 0.44], depthRange: [0.4, 0.6] },
  { colour: '#86b4ff', area: [0.05, 0.08, 0.2, 0.28], depthRange: [0.25, 0.4] },
  { colour: '#cf9dff', area: [0.05, 0.58, 0.2, 0.28], depthRange: [0.1, 0.25] },
  { colour: '#c6e86b', area: [0.4, 0.08, 0.2, 0.28], depthRange: [0, 0.1] },
];
export const MAX_SLOTS = PRESETS.length;

export function createSlot(index: number): Slot {
  const { colour, area, depthRange } = PRESETS[index]!;
  const [x, y, width, height] = area;
  return {
    index,
    colour,
    viewport: new Box(area, 0.25),
    scissor: new Box([x + 0.12 * width, y + 0.14 * height, 0.76 * width, 0.66 * height], 1),
    hasScissor: index === 2,
    depthRange: [...depthRange],
    orderedRange: [...depthRange],
  };
}

export const isReversed = ({ depthRange: [near, far] }: Slot): boolean => near > far;
