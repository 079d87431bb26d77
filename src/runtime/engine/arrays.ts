import type { ByteString } from "../../language/bytes";
import { LimitError, PxError } from "../../language/errors";
import { LIMITS } from "../../language/limits";
import { detached } from "../../language/parser/words";
import { toInteger, type Value } from "../values/value";
import type { Budget } from "./budget";

/** What an element costs besides its text. */
const ELEMENT_BYTES = 16;
const KEY_BYTES = 64;
/** PxPlus's own limit. */
const LONGEST_KEY = 255;
const NO_KEYS: ReadonlyMap<ByteString, number> = new Map();
const SHORTEST_VIEW = 13;
const LONGEST_COPY = 64 * 1024;

export interface Bounds {
  readonly low: number;
  readonly high: number;
}

const UNUSED: Bounds = { low: 0, high: 0 };

function extent({ low, high }: Bounds): number {
  return high - low + 1;
}

export function sizeOf(value: Value | undefined): number {
  return typeof value === "string" ? value.length : 0;
}

export function sizeOfAll(values: readonly Value[]): number {
  let size = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value === "string") size += value.length;
  }
  return size;
}

/** An engine keeps a substring as a view of the whole, so a thousand short ones could hold on to gigabytes. */
function detachedIfShort(text: string): string {
  return text.length < SHORTEST_VIEW || text.length > LONGEST_COPY ? text : detached(text);
}

/** The bounds of a dynamic or associative array with no elements. */
const GROWING = "growing";

/** Every array has three dimensions; those that DIM leaves out are 0:0. */
export class PxArray {
  readonly values: Value[];
  /** A dynamic or associative array has one dimension, from 1, which grows at its end. */
  readonly grows: boolean;
  bounds: readonly Bounds[];
  /** The index in `values` of each key. */
  private keys: Map<ByteString, number> | undefined;
  private bytes: number;

  /** `content` is every element's value, or an array of the same shape to copy. */
  constructor(
    bounds: readonly Bounds[] | typeof GROWING,
    content: Value | PxArray,
    private readonly budget: Budget,
  ) {
    const original = content instanceof PxArray ? content : undefined;
    this.grows = original?.grows ?? bounds === GROWING;
    this.bounds = bounds === GROWING ? [{ low: 1, high: 0 }] : bounds;
    const count = this.bounds.reduce((product, one) => product * extent(one), 1);
    if (count > LIMITS.arrayElements.value) throw new LimitError("arrayElements");
    this.bytes = original?.bytes ?? count * (ELEMENT_BYTES + sizeOf(content as Value));
    budget.hold(this.bytes);
    budget.process(count);
    this.values = original?.values.slice() ?? new Array<Value>(count).fill(content as Value);
    this.keys = original?.keys && new Map(original.keys);
  }

  /** The index in `values`. `name` is for the message. */
  indexOf(name: string, first: Value, second: Value, third: Value): number {
    const { bounds } = this;
    const row = offset(name, first, bounds[0]);
    if (bounds.length === 1 && second === 0 && third === 0) return row;
    const column = row * extent(bounds[1] ?? UNUSED) + offset(name, second, bounds[1]);
    return column * extent(bounds[2] ?? UNUSED) + offset(name, third, bounds[2]);
  }

  /** The reverse of `indexOf`. */
  subscriptsOf(index: number): number[] {
    let rest = index;
    const reversed = this.bounds.toReversed().map((bounds) => {
      const subscript = bounds.low + (rest % extent(bounds));
      rest = Math.floor(rest / extent(bounds));
      return subscript;
    });
    return reversed.reverse();
  }

  set(index: number, value: Value): void {
    if (typeof value === "string") {
      const old = this.values[index] as string;
      this.budget.replace(old, value);
      this.bytes += value.length - old.length;
      this.values[index] = detachedIfShort(value);
    } else this.values[index] = value;
  }

  /** Adds an empty element to an array that grows, and gives its index. */
  append(empty: Value, key?: ByteString): number {
    const index = this.values.length;
    if (index >= LIMITS.arrayElements.value) throw new LimitError("arrayElements");
    this.hold(ELEMENT_BYTES + (key === undefined ? 0 : KEY_BYTES + key.length));
    this.values.push(empty);
    this.bounds = [{ low: 1, high: index + 1 }];
    if (key !== undefined) (this.keys ??= new Map()).set(detachedIfShort(key), index);
    return index;
  }

  /** The later elements move down. An array of fixed size gets an empty last element. */
  remove(index: number, empty: Value): void {
    this.set(index, empty);
    this.values.splice(index, 1);
    this.budget.process(this.values.length);
    if (!this.grows) return void this.values.push(empty);
    this.hold(-ELEMENT_BYTES);
    this.bounds = [{ low: 1, high: this.values.length }];
    for (const [key, at] of this.keyed) {
      if (at === index) this.dropKey(key);
      else if (at > index) this.keys?.set(key, at - 1);
    }
    this.budget.fuel -= this.keyed.size;
  }

  /** Each key with its index in `values`, in the order in which they came. */
  get keyed(): ReadonlyMap<ByteString, number> {
    return this.keys ?? NO_KEYS;
  }

  /** The element stays. */
  dropKey(key: ByteString): void {
    if (this.keys?.delete(key)) this.hold(-KEY_BYTES - key.length);
  }

  copy(): PxArray {
    return new PxArray(this.bounds, this, this.budget);
  }

  fill(value: Value): void {
    this.hold(this.values.length * sizeOf(value) - sizeOfAll(this.values));
    this.budget.process(this.values.length);
    this.values.fill(typeof value === "string" ? detachedIfShort(value) : value);
  }

  release(): void {
    this.hold(-this.bytes);
  }

  private hold(bytes: number): void {
    this.budget.hold(bytes);
    this.bytes += bytes;
  }
}

export function offset(name: string, subscript: Value, { low, high }: Bounds = UNUSED): number {
  const index = toInteger(subscript, -Infinity, Infinity, "A subscript");
  if (index >= low && index <= high) return index - low;
  const where = high < low ? "in an array with no elements" : `outside ${low} to ${high}`;
  throw new PxError(42, `The subscript ${index} of ${name} is ${where}`);
}

/** An array that is a field of a template. Its indexes start at 0. */
export interface FieldArray {
  readonly count: number;
  get(index: number): Value;
  set(index: number, value: Value): void;
}

/** An array's name. It is apart from the plain variable of the same name. */
export class ArraySlot {
  array: PxArray | undefined;
  /** While there is one, it stands in for the array. */
  field: FieldArray | undefined;

  constructor(
    readonly name: string,
    private readonly budget: Budget,
  ) {}

  /** The array, which must exist. */
  get dimensioned(): PxArray {
    if (this.array === undefined) throw new PxError(42, `The array ${this.name} has had no DIM`);
    return this.array;
  }

  get emptyElement(): Value {
    return this.name.endsWith("$") ? "" : 0;
  }

  replace(array: PxArray | undefined): void {
    this.array?.release();
    this.array = array;
  }

  /** `DIM A[*]`. */
  startGrowing(): PxArray {
    this.replace(new PxArray(GROWING, this.emptyElement, this.budget));
    return this.dimensioned;
  }

  /** The index of a new last element. */
  append(key?: ByteString): number {
    const array = this.array ?? (key === undefined ? this.dimensioned : this.startGrowing());
    if (array.grows) return array.append(this.emptyElement, key);
    throw new PxError(
      42,
      `DIM has fixed the size of ${this.name}, so it takes no ${key === undefined ? "*" : "key"}`,
    );
  }

  /** The index of a key's element, which is made if there is none. */
  indexOfKey(key: ByteString): number {
    if (key.length > LONGEST_KEY) throw new PxError(46, `An array's key has at most ${LONGEST_KEY} bytes`);
    return this.array?.keyed.get(key) ?? this.append(key);
  }
}
