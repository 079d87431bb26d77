import type { ByteString } from "../language/bytes";
import { PxError } from "../language/errors";
import { quoted } from "../language/quoted";
import { detached, ENTRY_OVERHEAD, type Allowance } from "./allowance";
import { DataFile, type FileLayout } from "./data-file";
import { ExternalKey, InternalKey } from "./key";
import { KeyIndex, type KeyedRecord } from "./key-index";

type Places = readonly (ByteString | undefined)[];

const NO_PLACES: Places = [];

/** KEYED, DIRECT and SORT files, and `*MEMORY*` with keys. */
export class KeyedFile extends DataFile {
  readonly primary: KeyIndex;
  /** By key number. */
  readonly indexes: readonly KeyIndex[];
  private readonly alternates: readonly KeyIndex[];
  private slots: (KeyedRecord | undefined)[] = [];
  private freeSlots: number[] = [];

  constructor(name: ByteString, layout: FileLayout, allowance: Allowance) {
    super(name, layout, allowance);
    const { externalLength, internal } = layout.keys;
    const external = externalLength > 0 ? [new ExternalKey(externalLength)] : [];
    const others = internal.map(
      (key, at) => new InternalKey(key, layout.separator ?? "", external.length + at === 0),
    );
    this.indexes = [...external, ...others].map((key) => new KeyIndex(key));
    this.primary = this.indexes[0] as KeyIndex;
    this.alternates = this.indexes.slice(1);
  }

  get count(): number {
    return this.primary.size;
  }

  get slotCount(): number {
    return this.slots.length;
  }

  inSlot(slot: number): KeyedRecord | undefined {
    return this.slots[slot];
  }

  /** The record that has this primary key, with no channel to move. */
  lookUp(value: ByteString): ByteString | undefined {
    return value.length > this.primary.key.width ? undefined : this.primary.find(value)?.[1].data;
  }

  /** The index that KNO= names. */
  indexFor(keyNumber: number | ByteString): KeyIndex {
    const index =
      typeof keyNumber === "number"
        ? this.indexes[keyNumber]
        : this.indexes.find(({ key }, at) => isSameName(keyNumber, key.name) || keyNumber === `#${at}`);
    if (index) return index;
    const wanted = typeof keyNumber === "number" ? `number ${keyNumber}` : `named ${quoted(keyNumber)}`;
    throw new PxError(80, `The file has no key ${wanted}`);
  }

  /** Adds a record, or replaces `old`, which has the same primary key. A refusal changes nothing. */
  put(primary: ByteString, data: ByteString, old: KeyedRecord | undefined): KeyedRecord {
    const { mostRecords, keys } = this.layout;
    const ownPrimary = old?.primary ?? detached(primary);
    const record: KeyedRecord = {
      externalKey: keys.externalLength > 0 ? ownPrimary : "",
      data: this.fitted(data),
      primary: ownPrimary,
      slot: old?.slot ?? this.freeSlots.at(-1) ?? this.slots.length,
    };
    if (!old && mostRecords > 0 && this.count >= mostRecords) throw this.full();
    const places = this.placesOf(record);
    this.checkUnique(record, places, old);
    const oldPlaces = old ? this.placesOf(old) : NO_PLACES;
    this.hold(costOf(record, places) - (old ? costOf(old, oldPlaces) : 0));

    this.primary.set(record.primary, record);
    this.relink(oldPlaces, places, record);
    if (!old) this.freeSlots.pop();
    return (this.slots[record.slot] = record);
  }

  remove(record: KeyedRecord): void {
    const places = this.placesOf(record);
    this.hold(-costOf(record, places));
    this.primary.delete(record.primary);
    this.relink(places, NO_PLACES, record);
    this.slots[record.slot] = undefined;
    this.freeSlots.push(record.slot);
  }

  override clear(): void {
    super.clear();
    for (const index of this.indexes) index.clear();
    this.slots = [];
    this.freeSlots = [];
  }

  private placesOf(record: KeyedRecord): Places {
    return this.alternates.length === 0 ? NO_PLACES : this.alternates.map((index) => index.placeOf(record));
  }

  private checkUnique(record: KeyedRecord, places: Places, old: KeyedRecord | undefined): void {
    this.alternates.forEach((index, at) => {
      const place = places[at];
      const holder = place !== undefined && index.key.unique ? index.at(place) : undefined;
      if (holder && holder !== old) {
        const value = quoted(index.key.valueOf(record));
        throw new PxError(11, `Key ${at + 1} is unique, and another record has the value ${value}`);
      }
    });
  }

  private relink(from: Places, to: Places, record: KeyedRecord): void {
    this.alternates.forEach((index, at) => {
      const [old, place] = [from[at], to[at]];
      if (old !== undefined && old !== place) index.delete(old);
      if (place !== undefined) index.set(place, record);
    });
  }
}

function costOf({ primary, data }: KeyedRecord, places: Places): number {
  let bytes = ENTRY_OVERHEAD + primary.length + data.length;
  for (const place of places) if (place !== undefined) bytes += ENTRY_OVERHEAD + place.length;
  return bytes;
}

function isSameName(given: ByteString, name: ByteString | undefined): boolean {
  return given.length === name?.length && given.toUpperCase() === name.toUpperCase();
}
