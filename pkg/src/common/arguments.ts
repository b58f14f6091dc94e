// Converts arguments as WebGL's bindings do, before they reach wasm. Rust validates their values.

/** More than any legal call reads, so that a huge array is never copied whole. */
const MAX_LIST_LENGTH = 4096;

function className(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

/** Unlike `instanceof`, this also works for objects from another iframe. */
export function isInstance(value: unknown, name: string): boolean {
  return className(value) === name;
}

export function describe(value: unknown): string {
  return typeof value === 'string' ? `'${value}'` : className(value);
}

/** Throws a TypeError for a Symbol or a BigInt, which `Number()` would partly let through. */
export function toNumber(value: unknown): number {
  return +(value as string);
}

/** Throws a TypeError for a Symbol, which `String()` would let through. */
export function toText(value: unknown): string {
  return ''.concat(value as string);
}

const TypedArray = Object.getPrototypeOf(Int8Array) as typeof Int8Array;

export function isList(value: unknown): value is ArrayLike<unknown> {
  if (Array.isArray(value) || value instanceof TypedArray) return true;
  // This also finds typed arrays from another iframe. It comes last because it is slow in Firefox.
  return ArrayBuffer.isView(value) && (value as Partial<Int8Array>).length !== undefined;
}

/** `call` and `name` say where the list was given, for the TypeError. */
export function asList(call: string, name: string, list: unknown): ArrayLike<unknown> {
  if (isList(list)) return list;
  throw new TypeError(`${call}: ${name} must be an array or a typed array, not ${describe(list)}`);
}

/**
 * Reads the sequence of enums in `args[at]`, and puts an array in its place, as an iterator can be read only once. The
 * browser throws for anything that is no sequence.
 */
export function takeEnums(args: unknown[], at: number): Uint32Array {
  const sequence = args[at];
  if (typeof sequence !== 'object' || !(Symbol.iterator in Object(sequence))) return new Uint32Array();
  return Uint32Array.from((args[at] = [...(sequence as Iterable<number>)]));
}

export function requireArguments(call: string, required: number, given: number): void {
  if (given < required)
    throw new TypeError(`${call}: needs ${required} argument${required > 1 ? 's' : ''}, but got ${given}`);
}

/**
 * Reusable arrays, indexed by length. An array is taken out while it is filled, as a `valueOf` could make another call.
 */
const arrayPool: (Float64Array | undefined)[] = [];

/**
 * Converts `wanted` numbers from `offset` on. There are fewer if the list ends early, and none for a bad offset. The
 * next call may overwrite the returned array.
 */
export function toList(
  call: string,
  name: string,
  list: unknown,
  offset: unknown = 0,
  wanted = Infinity,
): Float64Array {
  const source = asList(call, name, list);
  const start = Math.trunc(toNumber(offset ?? 0));
  const length = Math.min(source.length - start, wanted, MAX_LIST_LENGTH);
  const size = start >= 0 && length > 0 ? length : 0;
  const numbers = arrayPool[size] ?? new Float64Array(size);
  arrayPool[size] = undefined;
  // The loop sees arrays of every kind, so the engine allocates a number for each float that it reads.
  if (size > 0 && size === source.length && source instanceof Float32Array) numbers.set(source);
  else for (let i = 0; i < size; i++) numbers[i] = toNumber(source[start + i]);
  return (arrayPool[size] = numbers);
}
