import type { ByteString } from "../language/bytes";
import { PxError } from "../language/errors";
import { Cursor, endOfFile, type Address, type KeyFunction, type ReadVerb, type WriteVerb } from "./cursor";
import type { IndexedFile } from "./indexed-file";

export class IndexedCursor extends Cursor<IndexedFile> {
  protected next = 0;

  read(at: Address, verb: ReadVerb): ByteString {
    const index = this.indexFor(at);
    const record = this.file.at(index);
    if (record === undefined) {
      if (verb !== "FIND") this.next = index;
      throw this.missing(at, index);
    }
    this.access.claim(index, verb);
    this.touched = index;
    this.next = index + (at.direction ?? (verb === "EXTRACT" ? 0 : 1));
    return record;
  }

  write(at: Address, data: ByteString, verb: WriteVerb, stay: boolean): void {
    const index = Math.max(0, this.indexFor(at));
    const exists = index < this.file.count;
    if (exists ? verb === "INSERT" : verb === "UPDATE")
      throw new PxError(11, `${exists ? "A record already" : "No record"} has the index ${index}`);
    this.access.claim(index, verb);
    this.file.put(index, data);
    this.settleAt(index, stay);
  }

  remove(_at: Address): void {
    throw new PxError(13, "A record cannot be removed from an indexed file");
  }

  key(_which: KeyFunction, _at: Address): ByteString {
    throw this.hasNoKeys();
  }

  index(at: Address): number {
    const index = this.indexFor(at);
    if (this.file.at(index) === undefined) throw this.missing(at, index);
    return index;
  }

  rewind(): void {
    this.next = 0;
  }

  describe(): string {
    return this.hasNext() ? `next is index ${this.next}` : "at the end";
  }

  protected hasNext(): boolean {
    return this.file.at(this.next) !== undefined;
  }

  protected indexFor({ key, keyNumber, index, recordNumber }: Address): number {
    if (key || keyNumber) throw this.hasNoKeys();
    return index ?? (recordNumber === undefined ? this.next : recordNumber - 1);
  }

  protected settleAt(index: number, stay: boolean): void {
    this.touched = index;
    this.next = stay ? index : index + 1;
  }

  private missing(at: Address, index: number): PxError {
    return endOfFile(
      (at.index ?? at.recordNumber) === undefined ? undefined : `No record has the index ${index}`,
    );
  }
}

/** `*MEMORY*` without keys. While it is empty it may yet get some, so it then acts as an empty keyed file too. */
export class QueueCursor extends IndexedCursor {
  override write(at: Address, data: ByteString, verb: WriteVerb, stay: boolean): void {
    const rewrites = at.index === undefined && this.access.extracted !== undefined;
    if (verb === "UPDATE" || rewrites) return super.write(at, data, "UPDATE", stay);
    const index = this.indexFor({ ...at, index: at.index ?? this.file.count });
    this.file.insert(index, data);
    this.settleAt(index, stay);
  }

  override remove(at: Address): void {
    const index = this.indexFor({ ...at, index: at.index ?? this.touched });
    if (this.file.at(index) === undefined) throw new PxError(11, `No record has the index ${index}`);
    this.file.remove(index);
    this.next = index;
    this.touched = undefined;
  }

  override key(which: KeyFunction, at: Address): ByteString {
    if (this.file.count === 0) throw endOfFile("The file is empty");
    return super.key(which, at);
  }

  protected override indexFor(at: Address): number {
    if (at.key && this.file.count === 0) throw new PxError(11, "The file is empty");
    return super.indexFor(at);
  }
}
