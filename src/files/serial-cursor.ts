import { LINE_FEED, type ByteString } from "../language/bytes";
import { PxError } from "../language/errors";
import { counted } from "../language/wording";
import { bigEndian, fromBigEndian } from "./binary";
import { Cursor, endOfFile, type Access, type Address, type KeyFunction, type ReadVerb } from "./cursor";
import type { SerialFile } from "./serial-file";

/** A serial file's key is the record's offset, in so many bytes. */
const ADDRESS_BYTES = 4;

/** A serial file as lines. Reading starts at its top, and writing at its end. */
export class SerialCursor extends Cursor<SerialFile> {
  protected reading = 0;
  /** Undefined at the end, wherever that is by then. */
  private writing: number | undefined;

  read(at: Address, verb: ReadVerb): ByteString {
    const start = this.offsetFor(at);
    if (start >= this.file.size) throw endOfFile();
    const [record, end] = this.recordAt(start, at.size === undefined ? undefined : Math.abs(at.size));
    this.reading = verb === "EXTRACT" || at.direction === 0 ? start : end;
    if (at.key || at.index !== undefined) this.writing = this.reading;
    return record;
  }

  write(at: Address, data: ByteString): void {
    const isAddressed = at.key || at.index !== undefined;
    if (isAddressed) this.writing = this.offsetFor(at);
    this.print(data + LINE_FEED);
  }

  /** The last write marks the end of the file. */
  print(text: ByteString): void {
    const { file } = this;
    file.put(Math.min(this.writing ?? file.size, file.size), text, true);
    this.writing = undefined;
    this.reading = file.size;
  }

  remove(): void {
    throw new PxError(13, "A record cannot be removed from a serial file");
  }

  key(which: KeyFunction, at: Address): ByteString {
    if (which !== "KEY") throw this.hasNoKeys();
    return bigEndian(this.startOfNext(at), ADDRESS_BYTES);
  }

  index(at: Address): number {
    return this.file.lineAt(this.startOfNext(at));
  }

  rewind(): void {
    this.reading = 0;
  }

  describe(): string {
    return this.hasNext() ? `next is index ${this.index({})}` : "at the end";
  }

  protected hasNext(): boolean {
    return this.reading < this.file.size;
  }

  /** The record, and where the next one starts. */
  protected recordAt(start: number, most = Infinity): [ByteString, number] {
    const end = this.file.endOfLine(start);
    if (end - start > most) return [this.file.slice(start, start + most), start + most];
    const line = this.file.slice(start, end);
    return [line.endsWith("\r") && this.access.parameters.CR === 0 ? line.slice(0, -1) : line, end + 1];
  }

  protected offsetOfIndex(index: number): number {
    return this.file.startOfLine(index);
  }

  protected offsetFor({ key, keyNumber, index, recordNumber }: Address): number {
    if (keyNumber || (key && key[0]?.length !== ADDRESS_BYTES)) throw this.hasNoKeys();
    if (key) return fromBigEndian(key.join(""));
    const wanted = index ?? (recordNumber === undefined ? undefined : recordNumber - 1);
    return wanted === undefined ? this.reading : this.offsetOfIndex(wanted);
  }

  protected startOfNext(at: Address): number {
    const offset = this.offsetFor(at);
    if (offset >= this.file.size) throw endOfFile();
    return offset;
  }
}

/** A serial file that was opened with ISZ=: records of one size, and one position for reading and writing. */
export class BinaryCursor extends SerialCursor {
  constructor(
    file: SerialFile,
    access: Access,
    readonly recordSize: number,
  ) {
    super(file, access);
  }

  /** With ISZ=1, any number of bytes. */
  override write(at: Address, data: ByteString): void {
    const { recordSize } = this;
    if (recordSize > 1 && data.length > recordSize)
      throw new PxError(1, `The record has ${counted(data.length, "byte")}, and ISZ= allows ${recordSize}`);
    this.put(this.offsetFor(at), recordSize > 1 ? data.padEnd(recordSize, "\0") : data);
  }

  override print(text: ByteString): void {
    this.put(this.reading, text);
  }

  override index(at: Address): number {
    return Math.floor(this.startOfNext(at) / this.recordSize);
  }

  seekEnd(): void {
    this.reading = this.file.size;
  }

  protected override recordAt(start: number, size = this.recordSize): [ByteString, number] {
    const record = this.file.slice(start, start + size);
    return [record, start + record.length];
  }

  protected override offsetOfIndex(index: number): number {
    return index * this.recordSize;
  }

  private put(offset: number, text: ByteString): void {
    this.file.put(offset, text, false);
    this.reading = offset + text.length;
  }
}
