import type { Rectangle } from '../stage/grid.js';

export interface Size {
  width: number;
  height: number;
}

export const FIELDS = ['x', 'y', 'width', 'height'] as const;
/** The page's own limit, in pixels. Far beyond it, a driver would clamp a viewport without a word. */
export const LIMIT = 4096;

/** A viewport or a scissor box. When the canvas is resized, typed values stay and the others keep their place on it. */
export class Box {
  /** What is drawn. These are always good. */
  values: Rectangle = [0, 0, 0, 0];
  /** For each field that holds a bad value, what it must be. */
  readonly faults: (string | undefined)[] = [];
  /** The smallest move, in pixels. */
  readonly step: number;
  canvas: Size = { width: 1, height: 1 };
  /** A typed value has none. */
  #shares: (number | undefined)[];
  /** For each field, its value before the typing that is under way. */
  #beforeTyping: number[] = [];

  /** `shares` are of the canvas's width and height. */
  constructor(shares: Rectangle, step: number) {
    this.#shares = [...shares];
    this.step = step;
  }

  /** From a handle. */
  set(values: Rectangle): void {
    for (const [index, value] of values.entries()) {
      if (value !== this.values[index]) this.#shares[index] = value / this.#extent(index);
    }
    this.values = values;
    this.faults.length = this.#beforeTyping.length = 0;
  }

  /**
   * A bad value brings back the one from before the typing: on its way to empty, 341 passes through 3.
   * `goesOn` says whether this keystroke belongs to the same typing as the last.
   */
  type(index: number, value: number, goesOn: boolean): void {
    const before = (goesOn ? this.#beforeTyping[index] : undefined) ?? this.values[index]!;
    this.#beforeTyping[index] = before;
    this.faults[index] = this.#check(index, value);
    this.values[index] = this.faults[index] ? before : value;
    this.#shares[index] = undefined;
  }

  fit({ width, height }: Size): void {
    if (width === this.canvas.width && height === this.canvas.height) return;
    this.canvas = { width, height };
    for (const [index, share] of this.#shares.entries()) {
      if (share === undefined) continue;
      // Whole pixels stay whole, as those need no warning about multisampling.
      const step = Number.isInteger(this.values[index]) ? 1 : this.step;
      this.values[index] = Math.round((share * this.#extent(index)) / step) * step;
    }
  }

  #check(index: number, value: number): string | undefined {
    const [least, isWhole] = [index < 2 ? -LIMIT : 0, this.step === 1];
    if (value >= least && value <= LIMIT && (!isWhole || Number.isInteger(value))) return undefined;
    return `a ${isWhole ? 'whole ' : ''}number from ${least} to ${LIMIT}`;
  }

  #extent(index: number): number {
    return index % 2 ? this.canvas.height : this.canvas.width;
  }
}
