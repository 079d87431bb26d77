import { fromArray, toArray, type ByteString } from "../../language/bytes";
import { PxError, UnsupportedError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import { mapBytes } from "./byte-maps";
import type { Context } from "./context";
import { fieldNumber, fieldText, padded } from "./field-formats";
import { bytesToInteger, doesNotFit, fitsIn, integerToBytes, toBigInt } from "./packing";
import { checkLength } from "./strings";
import { fromFloat, toFloat, type Num, type Value } from "./value";

/* String templates: `ID:C(6),NAME:C(30*),SALES[12]:N(9)` names the parts of one string. */

export interface TemplateField {
  /** In upper case. `*` is a filler. */
  readonly name: string;
  readonly type: "C" | "N" | "I" | "U" | "F";
  /** Of an array, whose subscripts start at 1. */
  readonly count?: number;
  readonly length: number;
  /** Ends a field of variable length. Empty for one that runs to the end of the string. */
  readonly terminator?: ByteString;
  /** The bits of each byte's position to invert, for `/B`, `/W` and `/L`. */
  readonly swap: number;
  /** The comment between colons. */
  readonly attributes: ByteString;
}

const FIELD =
  /\s*([a-z_][\w.]*|\*)(?:\[(\d+)\])?\s*:\s*(\+?\w+?)(\/[bwl]*)?\s*(?:\((\d+)(\*(?:=\d*)?)?\))?\s*(?::([^:]*)(?::|$))?\s*(?:,|$)/iy;

const FLOAT_LENGTH = 8;
/** BBx lets the length of a binary number be left out. */
const USUAL_LENGTHS: Readonly<Record<string, number>> = { F: FLOAT_LENGTH, I: 4, U: 4 };
const LONGEST_INTEGER = 8;

export interface Dialect {
  /** What `*` alone stands for. */
  readonly terminator: ByteString;
  /** In a structured string `*=` means the same as `*`. In BBx's templates it means that there is no terminator. */
  readonly structured: boolean;
}

function terminatorOf(written: string, { terminator, structured }: Dialect): ByteString {
  if (written.length > 2) return String.fromCharCode(Number(written.slice(2)) & 0xff);
  return written === "*" || structured ? terminator : "";
}

/** A slash alone is the order of an Intel processor. */
function swapOf(written: string, length: number): number {
  if (written === "/") return length - 1;
  return [..."BWL"].reduce((bits, letter, bit) => (written.includes(letter) ? bits | (1 << bit) : bits), 0);
}

function toField(match: RegExpExecArray, dialect: Dialect): TemplateField {
  const [, name = "", count, written = "", order = "", size, variable, attributes = ""] = match;
  const type = written.toUpperCase();
  if (type !== "C" && type !== "N" && type !== "I" && type !== "U" && type !== "F") {
    throw new UnsupportedError(`fields of type ${type} in a template`);
  }
  const length = Number(size ?? USUAL_LENGTHS[type] ?? 0);
  const swap = swapOf(order.toUpperCase(), length);
  const isText = type === "C" || type === "N";
  const longest = isText ? Infinity : LONGEST_INTEGER;
  const fits = type === "F" ? length === FLOAT_LENGTH : length > 0 && length <= longest;
  const inWholeGroups = length % 2 ** (32 - Math.clz32(swap)) === 0;
  if (!fits || !inWholeGroups || (variable && (!isText || swap !== 0)) || Number(count) === 0) {
    throw new PxError(79, `The template's field ${name} cannot have this length`);
  }
  const terminator = variable && terminatorOf(variable, dialect);
  const repeats = count === undefined ? undefined : Number(count);
  return { name: name.toUpperCase(), type, count: repeats, length, terminator, swap, attributes };
}

export function parseTemplate(text: ByteString, dialect: Dialect): TemplateField[] {
  if (text.startsWith("+")) throw new UnsupportedError(`PxPlus's own structure ${quoted(text)}`);
  const fields: TemplateField[] = [];
  FIELD.lastIndex = 0;
  do {
    const rest = text.slice(FIELD.lastIndex);
    const match = FIELD.exec(text);
    if (!match) throw new PxError(79, `A template's field is written NAME:C(10), not ${quoted(rest)}`);
    fields.push(toField(match, dialect));
  } while (FIELD.lastIndex < text.length);
  checkLength(
    fields.reduce((sum, { count = 1, length, terminator }) => sum + count * (terminator ? 1 : length), 0),
  );
  return fields;
}

/** What DIM leaves in the string. */
export function emptyRecord(fields: readonly TemplateField[]): ByteString {
  const empty = ({ type, length, terminator }: TemplateField): ByteString =>
    terminator ?? (type === "C" || type === "N" ? " " : "\0").repeat(length);
  return fields.map((field) => empty(field).repeat(field.count ?? 1)).join("");
}

/** One field of a template, or one element of a field that is an array. */
export interface FieldAddress {
  readonly fields: readonly TemplateField[];
  readonly field: TemplateField;
  /** From 0. */
  readonly element: number;
}

/** Where a field's content ends. A last field may lack its terminator. */
function endOf(record: ByteString, { length, terminator }: TemplateField, start: number): number {
  if (terminator === undefined) return start + length;
  const found = terminator === "" ? -1 : record.indexOf(terminator, start);
  return found < 0 ? Math.max(start, record.length) : found;
}

function skip(record: ByteString, field: TemplateField, from: number, count: number): number {
  if (field.terminator === undefined) return from + count * field.length;
  let at = from;
  for (let left = count; left > 0 && at <= record.length; left--) {
    at = endOf(record, field, at) + field.terminator.length;
  }
  return at;
}

function locate(record: ByteString, { fields, field, element }: FieldAddress): [start: number, end: number] {
  let start = 0;
  for (const before of fields) {
    if (before === field) break;
    start = skip(record, before, start, before.count ?? 1);
  }
  start = skip(record, field, start, element);
  const end = endOf(record, field, start);
  if (end > record.length) {
    throw new PxError(47, `The field ${field.name} is outside its string, whose length is ${record.length}`);
  }
  return [start, end];
}

function swapped(bytes: ByteString, { swap }: TemplateField): ByteString {
  return swap === 0 ? bytes : mapBytes(bytes, (_, index) => bytes.charCodeAt(index ^ swap));
}

function decode(bytes: ByteString, { type }: TemplateField, context: Context): Num {
  if (type === "F") return fromFloat(new DataView(toArray(bytes).buffer).getFloat64(0));
  return type === "I" || type === "U" ? bytesToInteger(bytes, type === "I") : fieldNumber(bytes, context);
}

function encode(n: Num, { name, type, length, terminator }: TemplateField, context: Context): ByteString {
  if (type === "F") {
    const bytes = new Uint8Array(FLOAT_LENGTH);
    new DataView(bytes.buffer).setFloat64(0, toFloat(n));
    return fromArray(bytes);
  }
  if (type === "I" || type === "U") {
    const whole = toBigInt(n, `The field ${name}`);
    if (!fitsIn(whole, length, type === "I")) throw doesNotFit(whole, length);
    return integerToBytes(whole, length);
  }
  const text = fieldText(n, context);
  if (terminator === undefined && text.length > length) throw doesNotFit(text, length);
  return text;
}

/** As a string, any field gives its bytes. */
export function getField(
  record: ByteString,
  address: FieldAddress,
  asNumber: boolean,
  context: Context,
): Value {
  const bytes = swapped(record.slice(...locate(record, address)), address.field);
  return asNumber ? decode(bytes, address.field, context) : bytes;
}

/** Gives the new record. */
export function setField(
  record: ByteString,
  address: FieldAddress,
  value: Value,
  context: Context,
): ByteString {
  const { field } = address;
  const [start, end] = locate(record, address);
  const given = typeof value === "string" ? value : encode(value, field, context);
  const bytes = field.terminator === undefined ? swapped(padded(given, field.length), field) : given;
  checkLength(record.length - (end - start) + bytes.length);
  return record.slice(0, start) + bytes + record.slice(end);
}
