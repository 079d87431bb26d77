import { LINE_FEED, type ByteString } from "../language/bytes";
import { PxError } from "../language/errors";
import { quoted } from "../language/quoted";
import type { Access, Address, Cursor, FileParameters, ReadVerb, WriteVerb } from "./cursor";
import type { DataFile } from "./data-file";
import { SerialCursor } from "./serial-cursor";

export interface OpenOptions {
  readonly channel: number;
  /** Read anew at each use, since a program can change them. */
  readonly parameters: () => FileParameters;
  /** OPEN INPUT and OPEN LOAD. */
  readonly readOnly?: boolean;
  /** ISZ=. */
  readonly binarySize?: number;
  /** OPEN END. */
  readonly atEnd?: boolean;
}

export function busy(file: DataFile, user: OpenFile, state: string): PxError {
  return new PxError(0, `${quoted(file.name)} is ${state} on channel ${user.channel}`);
}

/** A file as one channel has it: its mode, its locks and its cursor. Each channel counts as another user. */
export class OpenFile implements Access {
  readonly channel: number;
  cursor: Cursor;
  locked = false;
  extracted: number | undefined;
  /** A serial file's lock is checked only until a write has passed. */
  private hasWritten = false;
  /** What PRINT has sent since its last line feed, for a file that takes whole records. */
  private unfinishedLine: ByteString = "";

  constructor(
    readonly options: OpenOptions,
    createCursor: (access: Access) => Cursor,
  ) {
    this.channel = options.channel;
    this.cursor = createCursor(this);
    this.file.users.add(this);
  }

  get file(): DataFile {
    return this.cursor.file;
  }

  get parameters(): FileParameters {
    return this.options.parameters();
  }

  get separator(): ByteString {
    return this.file.layout.separator ?? String.fromCharCode(this.parameters.FS);
  }

  /** For people: `next is "0042", extracted`. */
  describePosition(): string {
    const states = [this.extracted !== undefined && "extracted", this.locked && "locked"];
    return [this.cursor.describe(), ...states, this.options.readOnly && "read only"]
      .filter(Boolean)
      .join(", ");
  }

  claim(record: number, verb: ReadVerb | WriteVerb | "REMOVE"): void {
    const { users } = this.file;
    if (users.size === 1 || ((verb === "READ" || verb === "FIND") && this.parameters.XI !== 0)) return;
    for (const user of users) {
      if (user !== this && user.extracted === record)
        throw new PxError(0, `The record is extracted on channel ${user.channel}`);
    }
  }

  read(at: Address, verb: ReadVerb): ByteString {
    this.extracted = undefined;
    const data = this.cursor.read(at, verb);
    if (verb === "EXTRACT") this.extracted = this.cursor.touched;
    return data;
  }

  /** A write that fails keeps the extracted record, so that it can be tried again. */
  write(at: Address, data: ByteString, verb: WriteVerb, keepsLock = false): void {
    this.checkWritable();
    this.cursor.write(at, data, verb, keepsLock);
    this.extracted = keepsLock ? this.cursor.touched : undefined;
  }

  print(text: ByteString): void {
    this.checkWritable();
    if (this.cursor instanceof SerialCursor) return this.cursor.print(text);
    const lines = (this.unfinishedLine + text).split(LINE_FEED);
    const rest = lines.pop() ?? "";
    this.unfinishedLine = "";
    for (const line of lines) this.write({}, line, "WRITE");
    this.file.checkSize(rest);
    this.unfinishedLine = rest;
  }

  remove(at: Address): void {
    this.checkWritable();
    this.cursor.remove(at);
    this.extracted = undefined;
  }

  lock(): void {
    for (const user of this.file.users) if (user !== this) throw busy(this.file, user, "also open");
    this.locked = true;
  }

  unlock(): void {
    if (!this.locked) throw new PxError(14, `Channel ${this.channel} is not locked`);
    this.locked = false;
  }

  purge(): void {
    if (!this.locked && !this.isPrivate) throw new PxError(82, `Channel ${this.channel} is not locked`);
    this.checkWritable();
    this.file.clear();
    this.cursor.rewind();
    this.extracted = undefined;
  }

  /** Writes a line that PRINT has not ended. */
  flush(): void {
    if (this.unfinishedLine !== "") this.print(LINE_FEED);
  }

  close(): void {
    this.file.users.delete(this);
  }

  /** No other channel can open it. */
  protected get isPrivate(): boolean {
    return false;
  }

  private checkWritable(): void {
    if (this.hasWritten) return;
    if (this.options.readOnly) throw new PxError(13, `Channel ${this.channel} is open only for reading`);
    const isText = this.cursor instanceof SerialCursor && this.options.binarySize === undefined;
    if (isText && !this.locked && this.parameters.LU === 0)
      throw new PxError(13, "A serial file must be locked before it is written: use OPEN LOCK, or set 'LU'");
    this.hasWritten = true;
  }
}
