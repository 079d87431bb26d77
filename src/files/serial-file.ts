import { fromArray, toArray, type ByteString } from "../language/bytes";
import { LimitError } from "../language/errors";
import { LIMITS } from "../language/limits";
import { DataFile } from "./data-file";

const LINE_FEED = 10;

/** Bytes, which a channel takes as lines or, with ISZ=, as records of one size. */
export class SerialFile extends DataFile {
  size = 0;
  private buffer: Uint8Array = new Uint8Array(0);
  /** The last line start that was counted. Programs ask for lines in order. */
  private counted = { line: 0, offset: 0 };

  /** Its lines. */
  get count(): number {
    return this.lineAt(this.size);
  }

  load(id: string, bytes: Uint8Array): void {
    this.hold(bytes.length);
    this.copyOf = id;
    this.buffer = bytes;
    this.size = bytes.length;
    this.changed = false;
  }

  slice(start: number, end: number): ByteString {
    const bytes = this.buffer.subarray(start, Math.min(end, this.size));
    if (bytes.length > LIMITS.stringLength.value) throw new LimitError("stringLength");
    return fromArray(bytes);
  }

  /** The offset of the line feed that ends the line, or the size if none does. */
  endOfLine(offset: number): number {
    const found = this.buffer.subarray(0, this.size).indexOf(LINE_FEED, offset);
    return found < 0 ? this.size : found;
  }

  /** Where the line with this index starts; the size if there is no such line. */
  startOfLine(line: number): number {
    if (line < this.counted.line) this.counted = { line: 0, offset: 0 };
    this.countWhile((at) => at.line < line);
    return this.counted.line === line ? this.counted.offset : this.size;
  }

  /** How many lines start before the offset. */
  lineAt(offset: number): number {
    if (offset < this.counted.offset) this.counted = { line: 0, offset: 0 };
    this.countWhile((at) => at.offset < offset);
    return this.counted.line + (this.counted.offset < offset ? 1 : 0);
  }

  /** With `truncate`, the file then ends there. A gap is filled with nulls. */
  put(offset: number, text: ByteString, truncate: boolean): void {
    const end = offset + text.length;
    const size = truncate ? end : Math.max(end, this.size);
    this.hold(size - this.size);
    if (size > this.buffer.length) {
      const larger = new Uint8Array(
        Math.max(size, Math.min(2 * this.buffer.length, LIMITS.fileMemory.value)),
      );
      larger.set(this.buffer.subarray(0, this.size));
      this.buffer = larger;
    }
    this.buffer.fill(0, this.size, offset);
    this.buffer.set(toArray(text), offset);
    if (size < this.buffer.length / 4) this.buffer = this.buffer.slice(0, size);
    this.size = size;
    if (offset < this.counted.offset) this.counted = { line: 0, offset: 0 };
  }

  override clear(): void {
    super.clear();
    this.buffer = new Uint8Array(0);
    this.size = 0;
    this.counted = { line: 0, offset: 0 };
  }

  /** Moves `counted` over whole lines. */
  private countWhile(goesOn: (at: { line: number; offset: number }) => boolean): void {
    const { counted } = this;
    const bytes = this.buffer.subarray(0, this.size);
    while (goesOn(counted)) {
      const found = bytes.indexOf(LINE_FEED, counted.offset);
      if (found < 0) return;
      counted.offset = found + 1;
      counted.line++;
    }
  }
}
