import type { JSX } from "preact";
import { hexOf, isObserved } from "../../analysis/explain/cells";
import type { Row } from "../../analysis/explain/explanation";
import type { Cell } from "../../analysis/sequence";
import { isPrintable } from "../../language/bytes";
import { abridged } from "../../language/wording";
import { useSourceLink } from "./actions";
import { useRoving } from "./roving";

const CONTROL_NAMES: Readonly<Record<number, string>> = {
  0x09: "TAB",
  0x0a: "LF",
  0x0d: "CR",
  0x1b: "ESC",
  0x20: "SP",
};

/** The bytes as hex and text, each field under a bracket with its name. */
export function ByteStrip({ rows }: { rows: readonly Row[] }): JSX.Element {
  const link = useSourceLink();
  return (
    <div
      class="strip"
      role="toolbar"
      aria-label="Bytes. Enter selects a byte's source."
      {...useRoving<HTMLDivElement>()}
    >
      {rows.map((row) => (
        <div class={`field ${row.role}`} data-faulty={row.faulty} role="group" aria-label={row.label}>
          <div class="bytes mono">
            {row.cells.map((cell, index) => (
              <button
                class="byte"
                data-stop
                data-observed={isObserved(cell)}
                aria-label={spoken(row, cell, index)}
                {...link([cell])}
              >
                <span class="hex">{hexOf(cell)}</span>
                <span class="char">{textOf(row, cell)}</span>
              </button>
            ))}
            {row.cells.length === 0 && <span class="byte">…</span>}
          </div>
          <div class="bracket" aria-hidden="true" {...link(row.cells)}>
            {row.faulty && <span class="codicon codicon-warning" />}
            {row.label}
          </div>
        </div>
      ))}
    </div>
  );
}

/** A key, length or count is a number, and shows as one. */
function textOf({ role }: Row, { byte, expression = "" }: Cell): string {
  if (byte === null) return abridged(expression, 14);
  if (role === "key" || role === "length" || role === "count") return `=${byte}`;
  return CONTROL_NAMES[byte] ?? (isPrintable(byte) ? String.fromCharCode(byte) : "·");
}

function spoken(row: Row, cell: Cell, index: number): string {
  const position = row.cells.length > 1 ? ` byte ${index + 1} of ${row.cells.length}` : "";
  const value = cell.byte === null ? `unknown, ${cell.expression}` : `hex ${hexOf(cell)}`;
  return `${row.label}${position}: ${value}${isObserved(cell) ? ", observed" : ""}`;
}
