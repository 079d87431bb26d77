import type { Cursor, PaintedRow, Size } from "./live-region";
import { harmless, widthOf } from "./paint";

/** Folds a line that is being typed into rows, and keeps those that the terminal has room for. */
export function layOutPrompt(
  before: string,
  after: string,
  size: Size,
): { rows: PaintedRow[]; cursor: Cursor } {
  const rows = [{ output: "", width: 0 }];
  const add = (text: string, width: number): void => {
    const row = rows.at(-1);
    if (!row || row.width + width > size.columns) rows.push({ output: text, width });
    else Object.assign(row, { output: row.output + text, width: row.width + width });
  };

  // A pasted line may be far longer than the terminal, and whole rows of its start can be left out.
  const room = size.columns * size.rows;
  const skipped = Math.max(0, Math.floor((before.length - room) / size.columns)) * size.columns;
  for (const character of harmless(before.slice(skipped))) add(character, widthOf(character));
  if ((rows.at(-1)?.width ?? 0) >= size.columns) rows.push({ output: "", width: 0 });
  const row = rows.length - 1;
  const column = rows[row]?.width ?? 0;
  for (const character of harmless(after.slice(0, room))) add(character, widthOf(character));

  const top = Math.max(0, row + 1 - size.rows);
  return { rows: rows.slice(top, top + size.rows), cursor: { column, row: row - top, visible: true } };
}
