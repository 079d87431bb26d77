import { byteToHex, toLiteral, type ByteString } from "../../language/bytes";
import type { Span } from "../../language/span";
import type { Field, FieldRole } from "../../stream/events";
import type { Cell, Location, Sequence } from "../sequence";

export function cellsOf(sequence: Sequence, span: Span): readonly Cell[] {
  const { start } = sequence.load;
  return sequence.cells.slice(span.start - start, span.end - start);
}

export function entryCells(sequence: Sequence, entry: number, role: FieldRole): readonly Cell[] {
  const field = sequence.load.fields.find((one: Field) => one.entry === entry && one.role === role);
  return field ? cellsOf(sequence, field) : [];
}

export function sameSpan(a: Location | undefined, b: Location | undefined): boolean {
  return a !== undefined && a.start === b?.start && a.end === b.end && a.file === b.file;
}

export function isKnown({ load }: Sequence): boolean {
  return load.status !== "unknown" && load.fields.every((field) => field.bytes !== null);
}

/** A run had a byte here, where the source has only `cell.expression`. */
export function isObserved(cell: Cell): boolean {
  return cell.byte !== null && cell.expression !== undefined;
}

/** For cells that are known. */
export function bytesOf(cells: readonly Cell[]): ByteString {
  return cells.map(({ byte }) => String.fromCharCode(byte ?? 0)).join("");
}

/** An unknown value of known length has a cell for each byte. */
export function continuesUnknown(previous: Cell | undefined, cell: Cell): boolean {
  const bothUnknown = cell.byte === null && previous?.byte === null;
  return bothUnknown && previous.expression === cell.expression && sameSpan(previous.item, cell.item);
}

/** The cells as an expression, with each unknown value shown by its source text: `T$+$0D$`. */
export function sourceOf(cells: readonly Cell[], literal: (bytes: ByteString) => string = toLiteral): string {
  const parts: string[] = [];
  let known = "";
  let previous: Cell | undefined;
  for (const cell of cells) {
    if (cell.byte !== null) known += String.fromCharCode(cell.byte);
    else {
      if (known) parts.push(literal(known));
      known = "";
      if (!continuesUnknown(previous, cell)) parts.push(cell.expression ?? "?");
    }
    previous = cell;
  }
  if (known || parts.length === 0) parts.push(literal(known));
  return parts.join("+");
}

export function hexOf(cell: Cell): string {
  return cell.byte === null ? "??" : byteToHex(cell.byte);
}

/** The text that made the cells, with neighbouring pieces joined. */
export function originsOf(cells: readonly Cell[]): Location[] {
  const origins: Location[] = [];
  for (const { origin } of cells) {
    if (!origin) continue;
    const last = origins.at(-1);
    if (last && last.file === origin.file && last.start <= origin.start && origin.start <= last.end) {
      origins[origins.length - 1] = { ...last, end: Math.max(last.end, origin.end) };
    } else origins.push(origin);
  }
  return origins;
}
