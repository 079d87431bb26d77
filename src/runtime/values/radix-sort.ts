import { toArray, type ByteString } from "../../language/bytes";
import { ByteWriter } from "./byte-writer";

/** A range this short is sorted by insertion. */
const FEW = 24;
/** Bucket 0 is for the elements that have ended. */
const BUCKETS = 257;

/** Elements that agree up to `depth`, as positions in the order. */
type Range = readonly [from: number, to: number, depth: number];

/** Where each element of a text starts, and its length. Sorting moves both. */
export interface Elements {
  readonly starts: Int32Array;
  readonly lengths: Int32Array;
}

/** Sorts a byte at a time, with no string for each element. For millions, that is ten times the engine's speed. */
export function radixSort(text: ByteString, elements: Elements, delimiter: ByteString): ByteString {
  const bytes = toArray(text);
  new Sorter(bytes, elements).sort();
  const { starts, lengths } = elements;
  const writer = new ByteWriter();
  for (let index = 0; index < starts.length; index++) {
    if (index > 0) writer.append(delimiter);
    const start = starts[index] as number;
    writer.append(text, start, start + (lengths[index] as number));
  }
  return writer.finish();
}

class Sorter {
  private readonly ranges: Range[];
  private readonly keys: Uint16Array;
  private readonly spare: Elements;
  private readonly next = new Int32Array(BUCKETS);

  constructor(
    private readonly bytes: Uint8Array,
    private readonly elements: Elements,
  ) {
    const count = elements.starts.length;
    this.ranges = [[0, count, 0]];
    this.keys = new Uint16Array(count);
    this.spare = { starts: new Int32Array(count), lengths: new Int32Array(count) };
  }

  sort(): void {
    for (let range; (range = this.ranges.pop());) this.split(...range);
  }

  private split(from: number, to: number, depth: number): void {
    const { keys, next, spare } = this;
    const { starts, lengths } = this.elements;
    let at = depth;
    while (this.readKeys(from, to, at)) {
      if (keys[from] === 0) return;
      at++;
    }
    next.fill(0);
    for (let index = from; index < to; index++) (next[keys[index] as number] as number)++;
    for (let key = 0, start = from; key < BUCKETS; key++) {
      const count = next[key] as number;
      next[key] = start;
      start += count;
    }
    for (let index = from; index < to; index++) {
      const place = (next[keys[index] as number] as number)++;
      spare.starts[place] = starts[index] as number;
      spare.lengths[place] = lengths[index] as number;
    }
    starts.set(spare.starts.subarray(from, to), from);
    lengths.set(spare.lengths.subarray(from, to), from);
    for (let key = 1; key < BUCKETS; key++) {
      const start = next[key - 1] as number;
      const end = next[key] as number;
      if (end - start > FEW) this.ranges.push([start, end, at + 1]);
      else if (end - start > 1) this.insert(start, end, at + 1);
    }
  }

  /** True if they are all the same. */
  private readKeys(from: number, to: number, depth: number): boolean {
    const { bytes, keys } = this;
    const { starts, lengths } = this.elements;
    let differences = 0;
    for (let index = from; index < to; index++) {
      const key =
        depth < (lengths[index] as number) ? (bytes[(starts[index] as number) + depth] as number) + 1 : 0;
      keys[index] = key;
      differences |= key ^ (keys[from] as number);
    }
    return differences === 0;
  }

  private insert(from: number, to: number, depth: number): void {
    const { starts, lengths } = this.elements;
    for (let index = from + 1; index < to; index++) {
      const start = starts[index] as number;
      const length = lengths[index] as number;
      let place = index;
      for (; place > from && this.exceeds(place - 1, start, length, depth); place--) {
        starts[place] = starts[place - 1] as number;
        lengths[place] = lengths[place - 1] as number;
      }
      starts[place] = start;
      lengths[place] = length;
    }
  }

  private exceeds(index: number, start: number, length: number, depth: number): boolean {
    const { bytes } = this;
    const ownStart = this.elements.starts[index] as number;
    const ownLength = this.elements.lengths[index] as number;
    for (let at = depth, end = Math.min(length, ownLength); at < end; at++) {
      const difference = (bytes[ownStart + at] as number) - (bytes[start + at] as number);
      if (difference !== 0) return difference > 0;
    }
    return ownLength > length;
  }
}
