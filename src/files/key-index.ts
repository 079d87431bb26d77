import BTree from "sorted-btree";
import type { ByteString } from "../language/bytes";
import type { Key, KeySource } from "./key";

export interface KeyedRecord extends KeySource {
  /** Its sort key in the primary index. */
  readonly primary: ByteString;
  /** Its place in the file, which it keeps until it is removed. */
  readonly slot: number;
}

export type Entry = readonly [sortKey: ByteString, record: KeyedRecord];

const NODE_SIZE = 64;

function compare(a: ByteString, b: ByteString): number {
  return a < b ? -1 : a === b ? 0 : 1;
}

/** A file's records in the order of one key. Records with equal values are in the order of the primary key. */
export class KeyIndex {
  private readonly tree = new BTree<ByteString, KeyedRecord>(undefined, compare, NODE_SIZE);
  /** For a unique key, the same entries in a hash table: most reads and writes name one value. */
  private readonly table = new Map<ByteString, KeyedRecord>();
  /** The last step forwards. While nothing changes, the next one needs no search. */
  private walk:
    { readonly entries: Iterator<Entry, undefined>; from: ByteString; entry: Entry | undefined } | undefined;
  /** The entry that was last found by its rank. The tree keeps no ranks, and loops ask for them in order. */
  private ranked: { readonly rank: number; readonly entry: Entry } | undefined;

  constructor(readonly key: Key) {}

  get size(): number {
    return this.tree.size;
  }

  /** Where the record belongs, if anywhere. */
  placeOf(record: KeyedRecord): ByteString | undefined {
    const sortKey = this.key.sortKeyOf(record);
    return sortKey === undefined || this.key.unique ? sortKey : [sortKey, record.primary].join("");
  }

  /** Only for a unique key. */
  at(place: ByteString): KeyedRecord | undefined {
    return this.table.get(place);
  }

  /** The first entry that has this value. */
  find(value: ByteString): Entry | undefined {
    const sortKey = this.key.sortKeyFor(value);
    if (this.key.unique) {
      const record = this.table.get(sortKey);
      return record && [sortKey, record];
    }
    const entry = this.from(sortKey);
    return entry?.[0].startsWith(sortKey) ? entry : undefined;
  }

  from(place: ByteString): Entry | undefined {
    return this.tree.getPairOrNextHigher(place);
  }

  after(place: ByteString): Entry | undefined {
    let { walk } = this;
    if (walk?.from === place) return walk.entry;
    // Nothing sorts between a string and that string with a null added.
    if (walk?.entry?.[0] !== place)
      walk = this.walk = { entries: this.tree.entries(`${place}\0`), from: place, entry: undefined };
    walk.from = place;
    return (walk.entry = walk.entries.next().value);
  }

  upTo(place: ByteString): Entry | undefined {
    return this.tree.getPairOrNextLower(place);
  }

  /** With no place, the last entry. */
  before(place?: ByteString): Entry | undefined {
    return this.tree.nextLowerPair(place);
  }

  /** How many entries come before the place. */
  rankOf(place: ByteString): number {
    return this.tree.forRange("", place, false);
  }

  atRank(wanted: number): Entry | undefined {
    if (wanted < 0 || wanted >= this.size) return undefined;
    const { rank, entry: start } = this.ranked ?? { rank: 0, entry: undefined };
    const entries = wanted >= rank ? this.tree.entries(start?.[0]) : this.tree.entriesReversed(start?.[0]);
    for (let steps = Math.abs(wanted - rank); steps > 0; steps--) entries.next();
    const entry = entries.next().value as Entry;
    this.ranked = { rank: wanted, entry };
    return entry;
  }

  set(place: ByteString, record: KeyedRecord): void {
    this.ranked = this.walk = undefined;
    this.tree.set(place, record);
    if (this.key.unique) this.table.set(place, record);
  }

  delete(place: ByteString): void {
    this.ranked = this.walk = undefined;
    this.tree.delete(place);
    this.table.delete(place);
  }

  clear(): void {
    this.ranked = this.walk = undefined;
    this.tree.clear();
    this.table.clear();
  }
}
