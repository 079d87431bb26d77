import type { ByteString } from "../language/bytes";
import { PxError } from "../language/errors";
import { quoted } from "../language/quoted";
import { counted } from "../language/wording";
import {
  Cursor,
  endOfFile,
  type Access,
  type Address,
  type KeyFunction,
  type ReadVerb,
  type WriteVerb,
} from "./cursor";
import type { GivenKey } from "./key";
import type { Entry, KeyedRecord, KeyIndex } from "./key-index";
import type { KeyedFile } from "./keyed-file";
import { withoutTrailingNulls } from "./segment";

/** A place among the keys of one index. It needs no record there, so other channels cannot spoil it. */
interface Position {
  readonly index: KeyIndex;
  readonly place: ByteString;
  /** Which record is next: the one at the place, the one after it, or none. */
  readonly next: "at" | "after" | "none";
  /** The record that was read or written there, or the value that was not found. */
  readonly current?: KeyedRecord | ByteString;
}

function nextEntry({ index, place, next }: Position): Entry | undefined {
  return next === "after" ? index.after(place) : next === "at" ? index.from(place) : undefined;
}

function present(entry: Entry | undefined, cause?: string): Entry {
  if (!entry) throw endOfFile(cause);
  return entry;
}

function notFound(value: ByteString): PxError {
  return new PxError(11, `No record has the key ${quoted(value)}`);
}

export class KeyedCursor extends Cursor<KeyedFile> {
  private position: Position;

  constructor(
    file: KeyedFile,
    access: Access,
    /** IND= counts in key order, as it does in `*MEMORY*`. */
    private readonly indexIsRank = false,
  ) {
    super(file, access);
    this.position = { index: file.primary, place: "", next: "at" };
  }

  get keyNumber(): number {
    return this.file.indexes.indexOf(this.position.index);
  }

  read(at: Address, verb: ReadVerb): ByteString {
    const position = (this.position = this.positionFor(at.keyNumber));
    const { index } = position;
    const [place, record] = this.locate(position, at, verb !== "FIND");
    this.access.claim(record.slot, verb);
    this.touched = record.slot;
    this.position = { index, place, next: verb === "EXTRACT" ? "at" : "after", current: record };
    if (at.direction !== undefined && at.direction !== 1) this.move(at.direction);
    return record.data;
  }

  write(at: Address, data: ByteString, verb: WriteVerb, stay: boolean): void {
    const { file } = this;
    const externalKey = this.externalKeyFor(at);
    const primary = file.primary.key.sortKeyOf({ externalKey, data }) as ByteString;
    const old = file.primary.at(primary);
    if (old ? verb === "INSERT" : verb === "UPDATE") {
      const value = file.primary.key.valueOf({ externalKey, data });
      throw old ? new PxError(11, `A record already has the key ${quoted(value)}`) : notFound(value);
    }
    if (old) this.access.claim(old.slot, verb);
    const record = file.put(primary, old ? this.updated(old, data) : data, old);
    this.touched = record.slot;
    this.settleAt(record, stay ? "at" : "after");
  }

  remove(at: Address): void {
    const { primary } = this.file;
    const record =
      at.key || at.index !== undefined
        ? this.locate({ index: primary, place: "", next: "at" }, at, this.position.index === primary)[1]
        : this.lastRead();
    this.access.claim(record.slot, "REMOVE");
    this.file.remove(record);
    this.settleAt(record, "after");
  }

  key(which: KeyFunction, at: Address): ByteString {
    const position = this.positionInFunction(at);
    const { index, current } = position;
    if (which === "KEY" && at.key) return this.valueFor(index, at.key);
    if (which !== "KEC") return index.key.valueOf(this.neighbour(which, position, at)[1]);
    if (current === undefined) throw endOfFile("No record has been read yet");
    return typeof current === "string" ? current : index.key.valueOf(current);
  }

  index(at: Address): number {
    const [, record] = this.locate(this.positionInFunction(at), at, false);
    return this.indexIsRank ? this.file.primary.rankOf(record.primary) : record.slot;
  }

  override recordNumber(at: Address): number {
    const position = this.positionInFunction(at);
    return position.index.rankOf(this.locate(position, at, false)[0]) + 1;
  }

  rewind(): void {
    this.position = { index: this.position.index, place: "", next: "at" };
  }

  override select(first: GivenKey, last: GivenKey, keyNumber: Address["keyNumber"]): () => boolean {
    const { index } = this.positionFor(keyNumber);
    const { key } = index;
    // A bound may be longer than any key, as in `END K$+$FF$`.
    const bound = (given: GivenKey): ByteString => key.join(given).slice(0, key.width);
    const end = last.length > 0 ? key.sortKeyFor(bound(last)) : undefined;
    this.position = { index, place: key.lowestFor(bound(first)), next: "at" };
    return () => {
      this.position = this.positionIn(index);
      const [place] = nextEntry(this.position) ?? [];
      if (place === undefined || end === undefined) return place !== undefined;
      return (key.unique ? place : place.slice(0, end.length)) <= end;
    };
  }

  describe(): string {
    const { index } = this.position;
    const entry = nextEntry(this.position);
    const order = index === this.file.primary ? "" : ` of key ${this.keyNumber}`;
    return entry ? `next is ${quoted(index.key.valueOf(entry[1]))}${order}` : `at the end${order}`;
  }

  protected hasNext(): boolean {
    return nextEntry(this.position) !== undefined;
  }

  /** The record that the options name, or else the next. */
  private locate(position: Position, at: Address, movesIfMissing: boolean): Entry {
    const { index } = position;
    if (at.key) {
      const value = this.valueFor(index, at.key);
      const entry = index.find(value);
      if (entry) return entry;
      if (movesIfMissing)
        this.position = { index, place: index.key.lowestFor(value), next: "at", current: value };
      throw notFound(value);
    }
    if (at.recordNumber !== undefined)
      return present(index.atRank(at.recordNumber - 1), `There is no record number ${at.recordNumber}`);
    return at.index === undefined ? present(nextEntry(position)) : this.atIndex(index, at.index);
  }

  private atIndex(index: KeyIndex, number: number): Entry {
    const { file, indexIsRank } = this;
    const record = indexIsRank ? file.primary.atRank(number)?.[1] : file.inSlot(number);
    const place = record && index.placeOf(record);
    if (record && place !== undefined) return [place, record];
    const isPastEnd = number >= (indexIsRank ? file.count : file.slotCount);
    throw new PxError(isPastEnd ? 2 : 11, `No record has the index ${number}`);
  }

  private neighbour(which: Exclude<KeyFunction, "KEC">, position: Position, at: Address): Entry {
    const { index } = position;
    switch (which) {
      case "KEF":
        return present(index.from(""), "The file is empty");
      case "KEL":
        return present(index.before(), "The file is empty");
      case "KEY":
        return this.locate(position, at, false);
      case "KEN":
        return present(index.after(this.locate(position, at, false)[0]), "No record follows that one");
      case "KEP": {
        const place = at.key ? this.locate(position, at, false)[0] : position.place;
        const justRead = !at.key && position.next === "after" && this.access.parameters.KR !== 0;
        return present(justRead ? index.upTo(place) : index.before(place), "There is no previous record");
      }
    }
  }

  private valueFor({ key }: KeyIndex, given: GivenKey): ByteString {
    const value = key.join(given);
    if (value.length > key.width)
      throw new PxError(46, `The key has ${counted(value.length, "byte")}, and the file allows ${key.width}`);
    return this.file.layout.options.includes("N") ? withoutTrailingNulls(value) : value;
  }

  private externalKeyFor(at: Address): ByteString {
    const { file, access } = this;
    if (file.layout.keys.externalLength === 0) {
      if (!at.key || access.parameters.BX !== 0) return "";
      throw new PxError(13, "The file takes its keys from the record, so WRITE can have no KEY=");
    }
    if (at.key) return this.valueFor(file.primary, at.key);
    if (at.index !== undefined) return this.atIndex(file.primary, at.index)[1].externalKey;
    const extracted = access.extracted === undefined ? undefined : file.inSlot(access.extracted);
    if (extracted) return extracted.externalKey;
    throw new PxError(13, "The file has an external key, so WRITE needs KEY=, or an EXTRACT before it");
  }

  /** With OPT="U", the fields after those that are written stay. */
  private updated(old: KeyedRecord, data: ByteString): ByteString {
    const { options, separator } = this.file.layout;
    if (!options.includes("U") || !separator || !data.endsWith(separator)) return data;
    const written = data.split(separator).length - 1;
    return data + old.data.split(separator).slice(written).join(separator);
  }

  private lastRead(): KeyedRecord {
    const { current } = this.position;
    if (typeof current !== "object") throw new PxError(13, "REMOVE needs KEY=, or a READ before it");
    const record = this.file.primary.at(current.primary);
    if (!record) throw notFound(this.file.primary.key.valueOf(current));
    return record;
  }

  /** A loop that changes the key which it reads by goes on from where it was. */
  private settleAt(record: KeyedRecord, next: Position["next"]): void {
    const { index, place: old, current } = this.position;
    const stays = typeof current === "object" && current.primary === record.primary;
    const place = stays ? old : (index.placeOf(record) ?? old);
    this.position = { index, place, next, current: record };
  }

  /** Makes the record that is so far from the current one the next. */
  private move(steps: number): void {
    const { index, place, current } = this.position;
    let entry: Entry | undefined = [place, current as KeyedRecord];
    for (let left = Math.abs(steps); entry && left > 0; left--)
      entry = steps > 0 ? index.after(entry[0]) : index.before(entry[0]);
    this.position = { index, place: entry?.[0] ?? place, next: entry ? "at" : "none", current };
  }

  private positionInFunction({ keyNumber }: Address): Position {
    const position = this.positionFor(keyNumber);
    if (this.access.parameters.KR === 0) this.position = position;
    return position;
  }

  private positionFor(keyNumber: Address["keyNumber"]): Position {
    if (keyNumber === undefined) return this.position;
    return this.positionIn(this.file.indexFor(keyNumber));
  }

  /** In another key's order, the current record stays the current one. */
  private positionIn(index: KeyIndex): Position {
    const { position } = this;
    if (position.index === index) return position;
    const { current, next } = position;
    const place = typeof current === "object" ? index.placeOf(current) : undefined;
    return place === undefined ? { index, place: "", next: "at" } : { index, place, next, current };
  }
}
