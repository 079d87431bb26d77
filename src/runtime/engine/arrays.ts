import { LimitError, PxError } from "../../language/errors";
import { LIMITS } from "../../language/limits";
import { detached } from "../../language/parser/words";
import { toInteger, type Value } from "../values/value";
import type { Budget } from "./budget";

/** What an element costs besides its text. */
const ELEMENT_BYTES = 16;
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

/** Every array has three dimensions; those that DIM leaves out are 0:0. */
export class PxArray {
  readonly values: Value[];
  private bytes: number;

  /** `content` is every element's value, or an array of the same shape to copy. */
  constructor(
    readonly bounds: readonly Bounds[],
    content: Value | PxArray,
    private readonly budget: Budget,
  ) {
    const count = bounds.reduce((product, one) => product * extent(one), 1);
    if (count > LIMITS.arrayElements.value) throw new LimitError("arrayElements");
    const isCopy = content instanceof PxArray;
    this.bytes = isCopy ? content.bytes : count * (ELEMENT_BYTES + sizeOf(content));
    budget.hold(this.bytes);
    budget.process(count);
    this.values = isCopy ? content.values.slice() : new Array<Value>(count).fill(content);
  }

  /** The index in `values`. `name` is for the message. */
  indexOf(name: string, first: Value, second: Value, third: Value): number {
    const { bounds } = this;
    const row = offset(name, first, bounds[0]);
    if (bounds.length === 1 && second === 0 && third === 0) return row;
    const column = row * extent(bounds[1] ?? UNUSED) + offset(name, second, bounds[1]);
    return column * extent(bounds[2] ?? UNUSED) + offset(name, third, bounds[2]);
  }

  set(index: number, value: Value): void {
    if (typeof value === "string") {
      const old = this.values[index] as string;
      this.budget.replace(old, value);
      this.bytes += value.length - old.length;
      this.values[index] = detachedIfShort(value);
    } else this.values[index] = value;
  }

  copy(): PxArray {
    return new PxArray(this.bounds, this, this.budget);
  }

  /** A new array of the same shape. */
  filledWith(value: Value): PxArray {
    return new PxArray(this.bounds, typeof value === "string" ? detachedIfShort(value) : value, this.budget);
  }

  release(): void {
    this.budget.hold(-this.bytes);
    this.bytes = 0;
  }
}

function offset(name: string, subscript: Value, { low, high }: Bounds = UNUSED): number {
  const index = toInteger(subscript, -Infinity, Infinity, "A subscript");
  if (index >= low && index <= high) return index - low;
  throw new PxError(42, `The subscript ${index} of ${name} is outside ${low} to ${high}`);
}

/** An array's name. It is apart from the plain variable of the same name. */
export class ArraySlot {
  array: PxArray | undefined;

  constructor(readonly name: string) {}

  /** The array, which must exist. */
  get dimensioned(): PxArray {
    if (this.array === undefined) throw new PxError(42, `The array ${this.name} has had no DIM`);
    return this.array;
  }

  replace(array: PxArray | undefined): void {
    this.array?.release();
    this.array = array;
  }
}
