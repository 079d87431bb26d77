import type { ByteString } from "../../language/bytes";
import type { Cell, Sequence } from "../sequence";
import { bytesOf, cellsOf } from "./cells";

/*
 * Lays the bytes that a run sent over the cells that the analysis found. The result has the run's bytes and the
 * analysis's origins; a byte that the source left open keeps the expression that it came from.
 */

/** Undefined when the run's load cannot be the one that the analysis describes. */
export function alignedCells(claim: Sequence, sent: Sequence): Pick<Sequence, "cells" | "after"> | undefined {
  // Once an unknown value hides the fields, all the rest may have come from it.
  const hiding = claim.load.status === "unknown" ? claim.cells.findLast(isUnknown) : undefined;
  const cells: Cell[] = [];
  for (const field of sent.load.fields) {
    const bytes = bytesOf(cellsOf(sent, field));
    const counterpart = claim.load.fields.find(
      ({ role, entry, start }) =>
        role === field.role &&
        entry === field.entry &&
        (start === claim.load.start) === (field.start === sent.load.start),
    );
    const pattern = counterpart ? cellsOf(claim, counterpart) : hiding && [hiding];
    const aligned = pattern && align(pattern, bytes);
    if (!aligned) return undefined;
    cells.push(...aligned);
  }
  if (!hiding)
    return {
      cells,
      after: sent.after.length > 0 ? (align(claim.after, bytesOf(sent.after)) ?? sent.after) : [],
    };
  return { cells, after: fill(hiding, bytesOf(sent.after)) };
}

function isUnknown({ byte }: Cell): boolean {
  return byte === null;
}

function fill(unknown: Cell, bytes: ByteString): Cell[] {
  return Array.from(bytes, (byte) => ({ ...unknown, byte: byte.charCodeAt(0) }));
}

/** Matches as a wildcard pattern does, in which unknown cells stand for any text. */
function align(pattern: readonly Cell[], bytes: ByteString): Cell[] | undefined {
  const first = pattern.findIndex(isUnknown);
  const head = pattern.slice(0, first < 0 ? undefined : first).slice(0, bytes.length);
  if (!bytes.startsWith(bytesOf(head))) return undefined;
  if (head.length === bytes.length) return head;
  const unknown = pattern[first];
  if (!unknown) return undefined;

  const next = pattern.findIndex((cell, index) => index > first && !isUnknown(cell));
  const rest = next < 0 ? [] : pattern.slice(next);
  const literalEnd = rest.findIndex(isUnknown);
  const from =
    literalEnd < 0
      ? bytes.length - rest.length
      : bytes.indexOf(bytesOf(rest.slice(0, literalEnd)), head.length);
  const tail = from >= head.length ? align(rest, bytes.slice(from)) : undefined;
  return tail && [...head, ...fill(unknown, bytes.slice(head.length, from)), ...tail];
}
