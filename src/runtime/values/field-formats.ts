import { fromHex, toHex, type ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import { multiply, roundTo } from "./arithmetic";
import type { Context } from "./context";
import { numberToText, parseLiteral, parseNumber } from "./number-text";
import { bytesToInteger, doesNotFit, fitsIn, integerToBytes, toBigInt } from "./packing";
import { toDecimal, type Num, type Value } from "./value";

/* How the fields of an IOLIST stand in a record. */

/** A record that is being taken apart. Past its end, every field is empty. */
export class RecordCursor {
  at = 0;

  constructor(private readonly record: ByteString) {}

  take(length: number): ByteString {
    return this.record.slice(this.at, (this.at += length));
  }

  /** Passes the delimiter too, if it comes within `most` bytes. */
  takeUntil(delimiter: ByteString, most = Infinity): ByteString {
    const { record, at } = this;
    const found = delimiter === "" ? -1 : record.indexOf(delimiter, at);
    if (found < 0 || found - at >= most) return this.take(Math.min(most, record.length));
    this.at = found + 1;
    return record.slice(at, found);
  }

  /** Undefined if no quotation mark comes next. */
  takeQuoted(): ByteString | undefined {
    const { record, at } = this;
    if (record[at] !== '"') return undefined;
    let end = record.indexOf('"', at + 1);
    while (end >= 0 && record[end + 1] === '"') end = record.indexOf('"', end + 2);
    if (end < 0) end = record.length;
    this.at = end + 1;
    return record.slice(at + 1, end).replaceAll('""', '"');
  }
}

export interface FieldFormat {
  write(value: Value, context: Context): ByteString;
  /** A string or a number, whichever the format holds. */
  read(cursor: RecordCursor, context: Context): Value;
}

export function fieldText(value: Value, context: Context): ByteString {
  return typeof value === "string" ? value : numberToText(value, context);
}

/** A field that was never written holds `$00$`s, which count as 0. */
export function fieldNumber(value: Value, context: Context): Num {
  if (typeof value !== "string") return value;
  const number = parseNumber(value, context) ?? parseNumber(value.replaceAll("\0", ""), context);
  if (number === undefined) throw new PxError(26, `${quoted(value)} is not a number`);
  return number;
}

export function padded(text: ByteString, length: number): ByteString {
  return text.slice(0, length).padEnd(length);
}

function withoutTrailingBlanks(text: ByteString): ByteString {
  let end = text.length;
  while (text[end - 1] === " ") end--;
  return text.slice(0, end);
}

/** CHR, which drops trailing blanks as it reads, and LEN. */
export function textFormat(
  shape: { readonly length?: number; readonly delimiter: ByteString; readonly writesDelimiter: boolean },
  trims: boolean,
): FieldFormat {
  const { length, delimiter, writesDelimiter } = shape;
  return {
    write(value, context) {
      const text = fieldText(value, context);
      return (length === undefined ? text : padded(text, length)) + (writesDelimiter ? delimiter : "");
    },
    read(cursor) {
      const text = cursor.takeUntil(delimiter, writesDelimiter ? Infinity : length);
      return trims ? withoutTrailingBlanks(text) : text;
    },
  };
}

/** STR, as in a comma-separated file. */
export function quotedFormat(delimiter: ByteString): FieldFormat {
  return {
    write: (value, context) =>
      (typeof value === "string" ? `"${value.replaceAll('"', '""')}"` : fieldText(value, context)) +
      delimiter,
    read(cursor) {
      const quoted = cursor.takeQuoted();
      if (quoted === undefined) return cursor.takeUntil(delimiter);
      if (delimiter !== "") cursor.takeUntil(delimiter);
      return quoted;
    },
  };
}

/** DEC: the number as text, at the right of its field. */
export function decimalFormat(length: number, scale: number | undefined, delimiter: ByteString): FieldFormat {
  return {
    write(value, context) {
      const n = fieldNumber(value, context);
      const text = scale === undefined ? fieldText(n, context) : toDecimal(roundTo(n, scale)).toFixed(scale);
      if (text.length > length) throw doesNotFit(text, length);
      return text.padStart(length) + delimiter;
    },
    read: (cursor, context) =>
      fieldNumber(delimiter ? cursor.takeUntil(delimiter) : cursor.take(length), context),
  };
}

/** A way to hold a whole number in so many bytes. */
interface Packing {
  /** Undefined if it does not fit. */
  pack(n: bigint, length: number): ByteString | undefined;
  unpack(bytes: ByteString, context: Context): Num;
}

function digitsOf(n: bigint, count: number): string | undefined {
  const digits = String(n < 0 ? -n : n);
  return digits.length > count ? undefined : digits.padStart(count, "0");
}

const binary = (signed: boolean): Packing => ({
  pack: (n, length) => (fitsIn(n, length, signed) ? integerToBytes(n, length) : undefined),
  unpack: (bytes) => bytesToInteger(bytes, signed),
});

export const PACKINGS = {
  NUM: { pack: (n, length) => (n < 0 ? undefined : digitsOf(n, length)), unpack: fieldNumber },
  SGN: { pack: (n, length) => digitsOf(n, length - 1)?.concat(n < 0 ? "-" : "+"), unpack: fieldNumber },
  BIN: binary(true),
  INT: binary(false),
  // Two digits to a byte. The last half byte is the sign: C, or D for minus.
  BCD: {
    pack(n, length) {
      const digits = digitsOf(n, length * 2 - 1);
      return digits && fromHex(digits + (n < 0 ? "D" : "C"));
    },
    unpack(bytes, context) {
      const hex = toHex(bytes);
      if (!/^\d*.?$/.test(hex)) throw new PxError(26, `${quoted(bytes)} is not a packed decimal number`);
      return fieldNumber((hex.endsWith("D") ? "-" : "") + hex.slice(0, -1), context);
    },
  },
} satisfies Record<string, Packing>;

/** The record holds the number without its decimal point, which is `scale` digits from the right. */
export function scaledFormat(packing: Packing, length: number, scale: number): FieldFormat {
  const [up, down] = [parseLiteral(`1e${scale}`), parseLiteral(`1e-${scale}`)];
  return {
    write(value, context) {
      const n = fieldNumber(value, context);
      const bytes = packing.pack(toBigInt(roundTo(multiply(n, up), 0), "A field"), length);
      if (bytes === undefined) throw doesNotFit(fieldText(n, context), length);
      return bytes;
    },
    read: (cursor, context) => multiply(packing.unpack(cursor.take(length), context), down),
  };
}
