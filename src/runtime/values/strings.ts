import { fromArray, type ByteString } from "../../language/bytes";
import { LimitError, PxError } from "../../language/errors";
import { LIMITS } from "../../language/limits";
import { mapBytes } from "./byte-maps";
import { toInteger, type Num, type Value } from "./value";

const LONGEST_STRING = LIMITS.stringLength.value;

/** Call this before making a string that may be longer than those it is made from. */
export function checkLength(length: number): void {
  if (length > LONGEST_STRING) throw new LimitError("stringLength");
}

/** The length of a string that is about to be made. */
export function toLength(length: Num): number {
  if (typeof length !== "number" && length.greaterThan(LONGEST_STRING)) throw new LimitError("stringLength");
  const bytes = toInteger(length, 0, Infinity, "A string's length");
  checkLength(bytes);
  return bytes;
}

/** CHR. */
export function characterOf(code: Value): ByteString {
  return String.fromCharCode(toInteger(code, 0, 255, "CHR's argument"));
}

export function concat(a: ByteString, b: ByteString): ByteString {
  checkLength(a.length + b.length);
  return a + b;
}

/** Checks a substring reference, and gives the offset just after it. It may be empty at the string's end. */
function substringEnd(text: ByteString, start: number, length: Num | undefined): number {
  const end =
    length === undefined
      ? text.length
      : start + toInteger(length, -Infinity, Infinity, "A substring's length");
  if (start >= 0 && end >= start && end <= text.length) return end;
  const reference = length === undefined ? `${start + 1}` : `${start + 1},${end - start}`;
  throw new PxError(47, `The substring (${reference}) is outside a string of length ${text.length}`);
}

function substringStart(from: Num): number {
  return toInteger(from, -Infinity, Infinity, "A substring's start") - 1;
}

export function substring(text: ByteString, from: Num, length?: Num): ByteString {
  const start = substringStart(from);
  return text.slice(start, substringEnd(text, start, length));
}

/**
 * The value is cut, or padded with blanks, so the string keeps its length. The manual's LET example shows the
 * one exception: with no length, a start just past the end appends.
 */
export function replaceSubstring(
  text: ByteString,
  from: Num,
  length: Num | undefined,
  value: ByteString,
): ByteString {
  const start = substringStart(from);
  if (length === undefined && start === text.length) return concat(text, value);
  const end = substringEnd(text, start, length);
  const size = end - start;
  const fitted = value.length === size ? value : value.slice(0, size).padEnd(size);
  return text.slice(0, start) + fitted + text.slice(end);
}

/** The DIM directive, which uses only the first byte of its fill. */
export function filled(length: Num, fill: ByteString = " "): ByteString {
  return (fill[0] ?? " ").repeat(toLength(length));
}

const ABOVE_ASCII = /[^\0-\x7f]/;

/** Only ASCII letters change case: what a higher byte means depends on a code page. */
function switchCase(text: ByteString, letterA: number): ByteString {
  return mapBytes(text, (byte) => (byte >= letterA && byte < letterA + 26 ? byte ^ 0x20 : byte));
}

export function toUpperCase(text: ByteString): ByteString {
  return ABOVE_ASCII.test(text) ? switchCase(text, 0x61) : text.toUpperCase();
}

export function toLowerCase(text: ByteString): ByteString {
  return ABOVE_ASCII.test(text) ? switchCase(text, 0x41) : text.toLowerCase();
}

export const ALL_BYTES = fromArray(Uint8Array.from({ length: 256 }, (_, byte) => byte));
