import type { Expression } from "../../language/ast";
import type { ByteString } from "../../language/bytes";
import type { Dimension } from "../../language/statements";
import type { Num, Value } from "../../runtime/values/value";
import type { Amount, Unknown } from "../../stream/events";
import { BOUNDS } from "../bounds";
import type { SourceLine } from "../locations";

/** Some text of a line. */
export interface SourceNode {
  readonly line: SourceLine;
  readonly node: Expression | Dimension;
}

/** A stretch of a string that one piece of source made. */
export type Piece = KnownPiece | UnknownPiece;

interface KnownPiece extends SourceNode {
  readonly bytes: ByteString;
  /** Set when it is only part of what its source made: how many bytes come before it. */
  readonly skipped: number | undefined;
}

interface UnknownPiece extends SourceNode {
  readonly bytes: null;
  readonly unknown: Unknown;
}

/** As much as the source shows of a value. */
export type Known =
  | { readonly kind: "text"; readonly pieces: readonly Piece[] }
  | { readonly kind: "number"; readonly value: Num }
  | { readonly kind: "amount"; readonly amount: Amount }
  /** A number or a string of which nothing is known, but that it equals whatever has the same id. */
  | { readonly kind: "symbol"; readonly id: string }
  | KnownArray;

export interface KnownArray {
  readonly kind: "array";
  readonly elements: ReadonlyMap<string, Known>;
  /** What DIM gave the other elements within its bounds, unless one that is not listed may have changed. */
  readonly rest?: { readonly value: Known; readonly bounds: readonly (readonly [number, number])[] };
}

/** A "3" load of 255 values of 255 bytes fits. Longer strings, and those of more pieces, count as unknown. */
export const LONGEST_TEXT = BOUNDS.textLength.value;
export const MOST_PIECES = BOUNDS.pieces.value;

let serials = 0;

/** Tells unknowns apart, and says which of two values or conditions came first. */
export function nextSerial(): number {
  return ++serials;
}

export function textOf(pieces: readonly Piece[]): Known {
  return { kind: "text", pieces };
}

export function knownPiece(bytes: ByteString, { line, node }: SourceNode, skipped?: number): KnownPiece {
  return { line, node, bytes, skipped };
}

export function unknownPiece(unknown: Unknown, { line, node }: SourceNode): UnknownPiece {
  return { line, node, bytes: null, unknown };
}

export function unknownBytes(count: number, source: SourceNode): Piece[] {
  return new Array<Piece>(count).fill(unknownPiece({ size: "byte" }, source));
}

export function fromValue(value: Value, source: SourceNode): Known {
  if (typeof value !== "string") return { kind: "number", value };
  return textOf(value === "" ? [] : [knownPiece(value, source)]);
}

/** Undefined unless all of it is known. */
export function toValue(known: Known): Value | undefined {
  if (known.kind === "number") return known.value;
  if (known.kind !== "text") return undefined;
  let bytes = "";
  for (const piece of known.pieces) {
    if (piece.bytes === null) return undefined;
    bytes += piece.bytes;
  }
  return bytes;
}

export function toWhole(known: Known | undefined): number | undefined {
  return known?.kind === "number" && Number.isInteger(known.value) ? (known.value as number) : undefined;
}

/** The value as part of a string; undefined for a number. */
export function piecesOf(known: Known, source: SourceNode): readonly Piece[] | undefined {
  if (known.kind === "symbol") return [unknownPiece({ size: "text", id: known.id }, source)];
  return known.kind === "text" ? known.pieces : undefined;
}

/** The id of a value that is one unknown and nothing else. */
export function idOf(known: Known): string | undefined {
  if (known.kind === "symbol") return known.id;
  const only = known.kind === "text" && known.pieces.length === 1 ? known.pieces[0] : undefined;
  return only?.bytes === null && only.unknown.size === "text" ? only.unknown.id : undefined;
}

export function amountOf(known: Known): Amount | undefined {
  const constant = toWhole(known);
  if (constant !== undefined) return { constant, lengthsOf: [] };
  return known.kind === "amount" ? known.amount : undefined;
}

export function fromAmount(amount: Amount): Known {
  return amount.lengthsOf.length > 0
    ? { kind: "amount", amount }
    : { kind: "number", value: amount.constant };
}

export function lengthOf(pieces: readonly Piece[]): Amount {
  let constant = 0;
  const lengthsOf: string[] = [];
  for (const piece of pieces) {
    if (piece.bytes === null && piece.unknown.size === "text") lengthsOf.push(piece.unknown.id);
    else constant += sizeOf(piece);
  }
  return { constant, lengthsOf };
}

/** In stream offsets, of which an unknown takes one. */
export function sizeOf(piece: Piece): number {
  return piece.bytes?.length ?? 1;
}

export function slicePiece(piece: Piece, from: number, to = sizeOf(piece)): Piece {
  if (piece.bytes === null || (from <= 0 && to >= piece.bytes.length)) return piece;
  const start = Math.max(from, 0);
  return knownPiece(piece.bytes.slice(start, to), piece, (piece.skipped ?? 0) + start);
}

/** Undefined when a text of unknown length hides where the slice lies. Without `to`, it runs to the end. */
export function slicePieces(pieces: readonly Piece[], from: number, to = Infinity): Piece[] | undefined {
  const slice: Piece[] = [];
  let offset = 0;
  for (const piece of pieces) {
    if (offset >= to) break;
    const hidesLength = piece.bytes === null && piece.unknown.size === "text";
    if (hidesLength && (offset < from || to !== Infinity)) return undefined;
    const size = sizeOf(piece);
    if (offset + size > from && to > from) slice.push(slicePiece(piece, from - offset, to - offset));
    offset += size;
  }
  return from < 0 || to < from || offset < (to === Infinity ? from : to) ? undefined : slice;
}

/** Undefined when a subscript is unknown. */
export function elementKey(subscripts: readonly Known[]): string | undefined {
  const values = subscripts.map(toWhole);
  return values.includes(undefined) ? undefined : values.join();
}

export function elementOf(array: Known, key: string | undefined): Known | undefined {
  if (array.kind !== "array" || key === undefined) return undefined;
  const { elements, rest } = array;
  if (elements.has(key) || !rest) return elements.get(key);
  const subscripts = key.split(",").map(Number);
  const isWithin = ([low, high]: readonly [number, number], at: number): boolean =>
    low <= (subscripts[at] as number) && (subscripts[at] as number) <= high;
  return subscripts.length === rest.bounds.length && rest.bounds.every(isWithin) ? rest.value : undefined;
}

/** Undefined when the key is unknown, since any element may then have changed. */
export function withElement(array: Known, key: string | undefined, value: Known): KnownArray | undefined {
  if (key === undefined) return undefined;
  const kept = array.kind === "array" && array.elements.size < BOUNDS.elements.value ? array : undefined;
  return { kind: "array", elements: new Map(kept?.elements).set(key, value), rest: kept?.rest };
}
