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
}

export class Divisors {
  /** The default vertex array is stored under the key `this`. */
  private arrays = new WeakMap<object, VertexArray>();
  /** The vertex array that the application last tried to bind. The browser may have refused it. */
  private bound: object = this;
  /** The record of `bound`, looked up when it is first needed. */
  private current: VertexArray | undefined = undefined;
  private hasScaled = false;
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

  adoptBinding(): void {
    this.bind(this.raw.getParameter(VERTEX_ARRAY_BINDING) as WebGLVertexArrayObject | null);
  }

  bind(array: WebGLVertexArrayObject | null): void {
    this.bound = array ?? this;
    this.current = undefined;
  }

  /** A new vertex array has no divisors, so recording it now saves a query for each attribute later. */
  didCreate(array: WebGLVertexArrayObject): void {
    this.arrays.set(array, { original: new Uint32Array(this.attributeCount), largest: 0, factor: 1 });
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
    return this.arrays.get(this.bound)?.original;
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

  private send({ original, factor }: VertexArray, index: number): void {
    if (original[index]! > 0) this.raw.vertexAttribDivisor(index, Math.min(original[index]! * factor, MAX_DIVISOR));
  }

  private boundRecord(): VertexArray {
    return (this.current ??= this.arrays.get(this.bound) ?? this.queryBoundArray());
  }

  /** Asks the browser when `bound` has no record: either the bind was refused, or the array is older than the hooks. */
  private queryBoundArray(): VertexArray {
    this.adoptBinding();
    let array = this.arrays.get(this.bound);
    if (!array) {
      const divisorOf = (_: unknown, index: number): number =>
        this.raw.getVertexAttrib(index, VERTEX_ATTRIB_ARRAY_DIVISOR) as number;
      const original = Uint32Array.from({ length: this.attributeCount }, divisorOf);
      this.arrays.set(this.bound, (array = { original, largest: Math.max(0, ...original), factor: 1 }));
    }
    return array;
  }
}
