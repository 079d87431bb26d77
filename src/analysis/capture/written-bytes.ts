import type { ByteString } from "../../language/bytes";
import type { Span } from "../../language/span";

/** A byte, and the text that spells it. */
export interface WrittenByte extends Span {
  readonly byte: number;
}

export interface WrittenBytes {
  /** How the text was read, for the user to confirm: `an xxd dump`. */
  readonly notation: string;
  readonly bytes: readonly WrittenByte[];
  /** The indexes of bytes that are not known to follow the byte before. No load is read across one. */
  readonly breaks?: readonly number[];
  /** What was left out or had to be assumed. */
  readonly remarks?: readonly string[];
}

export interface Unreadable extends Span {
  readonly error: string;
}

export type Reading = WrittenBytes | Unreadable;

export interface Token extends Span {
  readonly text: string;
}

/** The matches of a global pattern, placed as if `text` began at `offset`. */
export function tokensOf(text: string, pattern: RegExp, offset = 0): Token[] {
  return Array.from(text.matchAll(pattern), ({ 0: match, index }) => ({
    text: match,
    start: offset + index,
    end: offset + index + match.length,
  }));
}

/** Expects an even number of hex digits. */
export function hexPairs({ text, start }: Token): WrittenByte[] {
  return tokensOf(text, /../g, start).map((pair) => ({
    start: pair.start,
    end: pair.end,
    byte: parseInt(pair.text, 16),
  }));
}

export function toByteString(bytes: readonly WrittenByte[]): ByteString {
  return bytes.map(({ byte }) => String.fromCharCode(byte)).join("");
}

/** C's one-letter escapes, which `od -c` prints too. */
export const LETTER_ESCAPES: Readonly<Record<string, number>> = {
  a: 0x07,
  b: 0x08,
  t: 0x09,
  n: 0x0a,
  v: 0x0b,
  f: 0x0c,
  r: 0x0d,
  e: 0x1b,
};
