import type { ByteString } from "../../language/bytes";
import { LimitError } from "../../language/errors";
import { LIMITS } from "../../language/limits";

/** Engines limit the number of arguments in a call. */
const CHUNK = 4096;
/** A shorter run is copied, since millions of small joins would each keep a node. */
const SHORTEST_JOINED = 64;

/** Builds a string from bytes and runs, several times faster than `+`, `join` or a typed array. */
export class ByteWriter {
  private text: ByteString = "";
  private readonly pending: number[] = [];
  private count = 0;

  put(byte: number): void {
    this.pending[this.count++] = byte;
    if (this.count === CHUNK) this.flush();
  }

  append(text: ByteString, from = 0, to = text.length): void {
    if (to - from < SHORTEST_JOINED) {
      for (let index = from; index < to; index++) this.put(text.charCodeAt(index));
      return;
    }
    this.flush();
    this.join(text.slice(from, to));
  }

  /** Appends each byte's entry in the table, unless that is negative. */
  appendThrough(table: Int16Array, text: ByteString): void {
    this.flush();
    for (let from = 0; from < text.length; from += CHUNK) {
      this.count = lookUp(table, text, from, Math.min(from + CHUNK, text.length), this.pending);
      this.flush();
    }
  }

  finish(): ByteString {
    this.flush();
    return this.text;
  }

  private flush(): void {
    const { pending, count } = this;
    this.count = 0;
    this.join(String.fromCharCode.apply(null, count === pending.length ? pending : pending.slice(0, count)));
  }

  private join(text: ByteString): void {
    if (this.text.length + text.length > LIMITS.stringLength.value) throw new LimitError("stringLength");
    this.text += text;
  }
}

function lookUp(table: Int16Array, text: ByteString, from: number, to: number, results: number[]): number {
  let count = 0;
  for (let index = from; index < to; index++) {
    const byte = table[text.charCodeAt(index) & 0xff] as number;
    if (byte >= 0) results[count++] = byte;
  }
  return count;
}
