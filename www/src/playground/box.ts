import type { Rectangle } from '../stage/grid.js';

export interface Size {
  width: number;
  height: number;
}

/** A viewport or a scissor box, which keeps its place on the canvas when that is resized. */
export class Box {
  /** What the user asked for, which may be bad. */
  asked: Rectangle = [0, 0, 0, 0];
  /** The last good values, which the context still has. */
  accepted = this.asked;
  /** The smallest move, in pixels. */
  readonly step: number;
  canvas: Size = { width: 1, height: 1 };
  #shares: number[];

  /** `shares` are of the canvas's width and height. */
  constructor(shares: Rectangle, step: number) {
    this.#shares = shares;
    this.step = step;
  }

  /** In pixels, as `asked`. */
  set(values: Rectangle): void {
    this.asked = values;
    if (values.some(Number.isNaN) || values[2] < 0 || values[3] < 0) return;
    this.accepted = values;
    this.#shares = values.map((value, index) => value / this.#extent(index));
  }

  /** Whole pixels need no warning about multisampling, so a resize rounds to them. */
  fit({ width, height }: Size): void {
    if (width === this.canvas.width && height === this.canvas.height) return;
    this.canvas = { width, height };
    this.asked = this.accepted = this.#shares.map((share, index) =>
      Math.round(share * this.#extent(index)),
    ) as Rectangle;
  }

  #extent(index: number): number {
    return index % 2 ? this.canvas.height : this.canvas.width;
  }
}
