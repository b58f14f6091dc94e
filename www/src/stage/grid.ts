import type { Frame } from './stage.js';

export type Rectangle = [x: number, y: number, width: number, height: number];

/** Equal cells, row by row from the bottom left. They are whole pixels, which a loop can match. */
export function grid({ width, height }: Frame, columns: number, rows: number): { cells: Rectangle[]; aspect: number } {
  const [across, up] = [Math.floor(width / columns), Math.floor(height / rows)];
  const cell = (index: number): Rectangle => [(index % columns) * across, Math.floor(index / columns) * up, across, up];
  return { cells: Array.from({ length: columns * rows }, (_, index) => cell(index)), aspect: across / up };
}
