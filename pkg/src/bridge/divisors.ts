// Multiplies the application's attribute divisors by a step's number of copies, so that all copies of an instance read
// the same attributes. Like all real state, the divisors are not restored until a draw or a query needs others.
import type { RawContext } from './boundary.js';

const [MAX_VERTEX_ATTRIBS, VERTEX_ARRAY_BINDING, VERTEX_ATTRIB_ARRAY_DIVISOR] = [0x8869, 0x85b5, 0x88fe];
const MAX_DIVISOR = 0xffff_ffff;

interface VertexArray {
  /** The divisors that the application has set. */
  original: Uint32Array;
  largest: number;
  /** The browser has the original divisors times this factor. */
  factor: number;
  /** The value of `gaps` when the record last agreed with the browser. */
  gaps: number;
}

const realDivisor = ({ original, factor }: VertexArray, index: number): number =>
  Math.min(original[index]! * factor, MAX_DIVISOR);

export class Divisors {
  /** The default vertex array is stored under the key `this`. */
  private arrays = new WeakMap<object, VertexArray>();
  /** The vertex array that the application last tried to bind. The browser may have refused it. */
  private bound: object = this;
  /** The record of `bound`, looked up when it is first needed. */
  private current: VertexArray | undefined = undefined;
  private hasScaled = false;
  /** How often calls have been missed. */
  private gaps = 0;
  private attributeCount = 0;
  private readonly raw: RawContext;

  constructor(raw: RawContext) {
    this.raw = raw;
  }

  /** Starts afresh on a new or restored context. */
  restart(): void {
    this.arrays = new WeakMap();
    this.hasScaled = false;
    this.attributeCount = this.raw.getParameter(MAX_VERTEX_ATTRIBS) as number;
    this.adoptBinding();
  }

  /** Any vertex array may have been bound or changed. Each is read from the browser when it is next needed. */
  didMissCalls(): void {
    this.gaps++;
    this.adoptBinding();
  }

  private adoptBinding(): void {
    this.bind(this.raw.getParameter(VERTEX_ARRAY_BINDING) as WebGLVertexArrayObject | null);
  }

  bind(array: WebGLVertexArrayObject | null): void {
    this.bound = array ?? this;
    this.current = undefined;
  }

  /** A new vertex array has no divisors, so recording it now saves a query for each attribute later. */
  didCreate(array: WebGLVertexArrayObject): void {
    this.arrays.set(array, this.blankRecord(this.gaps));
  }

  didDelete(array: WebGLVertexArrayObject): void {
    this.arrays.delete(array);
    if (array === this.bound) this.adoptBinding();
  }

  didSet(index: number, divisor: number): void {
    if (index >= this.attributeCount) return;
    const array = this.boundRecord();
    array.original[index] = divisor;
    array.largest = array.original.reduce((a, b) => Math.max(a, b));
    if (array.factor !== 1) this.send(array, index);
  }

  /** Whether the browser's divisors for the bound array may differ from the application's. */
  mayBeScaled(): boolean {
    return this.hasScaled && this.arrays.get(this.bound)?.factor !== 1;
  }

  /** The largest of the application's divisors in the bound array. */
  largest(): number {
    return this.boundRecord().largest;
  }

  /** The application's divisors in the bound array, if they are known. */
  original(): Uint32Array | undefined {
    return this.knownRecord()?.original;
  }

  scale(factor: number): void {
    if (factor === 1 && !this.hasScaled) return;
    const array = this.boundRecord();
    if (array.largest === 0) array.factor = 1;
    else if (array.factor !== factor) this.rescale(array, factor);
  }

  private rescale(array: VertexArray, factor: number): void {
    array.factor = factor;
    this.hasScaled = true;
    for (let index = 0; index < this.attributeCount; index++) this.send(array, index);
  }

  private send(array: VertexArray, index: number): void {
    if (array.original[index]! > 0) this.raw.vertexAttribDivisor(index, realDivisor(array, index));
  }

  private blankRecord(gaps: number): VertexArray {
    return { original: new Uint32Array(this.attributeCount), largest: 0, factor: 1, gaps };
  }

  private knownRecord(): VertexArray | undefined {
    const array = this.arrays.get(this.bound);
    return array?.gaps === this.gaps ? array : undefined;
  }

  private boundRecord(): VertexArray {
    return (this.current ??= this.knownRecord() ?? this.queryBoundArray());
  }

  /** Asks the browser, because the bind was refused, the array is older than the hooks, or calls have been missed. */
  private queryBoundArray(): VertexArray {
    this.adoptBinding();
    const array = this.arrays.get(this.bound) ?? this.blankRecord(NaN);
    if (array.gaps === this.gaps) return array;
    for (let index = 0; index < this.attributeCount; index++) {
      const divisor = this.raw.getVertexAttrib(index, VERTEX_ATTRIB_ARRAY_DIVISOR) as number;
      // A divisor that we have not set is the application's.
      if (divisor >>> 0 === realDivisor(array, index)) continue;
      array.original[index] = divisor;
      if (array.factor !== 1) this.send(array, index);
    }
    array.largest = Math.max(0, ...array.original);
    array.gaps = this.gaps;
    this.arrays.set(this.bound, array);
    return array;
  }
}
