export interface Size {
  readonly columns: number;
  readonly rows: number;
}

/** One row that fits the terminal, ready to be written. */
export interface PaintedRow {
  readonly output: string;
  readonly width: number;
}

export interface Cursor {
  readonly column: number;
  readonly row: number;
  readonly visible: boolean;
}

const ERASE_ROW = "\r\x1b[2K";
// From the second column, since tmux copies the screen to its scrollback when it is erased from the corner.
const ERASE_FROM_THIS_ROW = `\r\x1b[C\x1b[J${ERASE_ROW}`;
const WRAP = { on: "\x1b[?7h", off: "\x1b[?7l" };
const CURSOR = { shown: "\x1b[?25h", hidden: "\x1b[?25l" };

/**
 * The last rows of a scrolling terminal, which can still be repainted; all above them is history.
 * Every move is relative, so the region can start on any row. Each method returns what to write.
 */
export class LiveRegion {
  private painted: readonly PaintedRow[] = [];
  private cursor: Cursor = { column: 0, row: 0, visible: true };

  /** Takes no more rows than the terminal has. */
  paint(rows: readonly PaintedRow[], cursor: Cursor): string {
    let output = "";
    rows.forEach((row, index) => {
      if (row.output !== this.painted[index]?.output) output += this.moveTo(index) + ERASE_ROW + row.output;
    });
    if (rows.length < this.painted.length) output += this.moveTo(rows.length) + ERASE_FROM_THIS_ROW;
    this.painted = rows;

    const { column, row, visible } = this.cursor;
    if (output !== "") output = WRAP.off + output + WRAP.on;
    else if (column === cursor.column && row === cursor.row && visible === cursor.visible) return "";
    output += `${this.moveTo(cursor.row)}\x1b[${cursor.column + 1}G`;
    this.cursor = cursor;
    return CURSOR.hidden + output + (cursor.visible ? CURSOR.shown : "");
  }

  /** Replaces the region with lines of history, which may wrap. An empty region follows them. */
  commit(lines: readonly string[]): string {
    const erase = this.painted.length > 0 ? this.moveTo(0) + ERASE_FROM_THIS_ROW : "";
    const show = this.cursor.visible ? "" : CURSOR.shown;
    this.painted = [];
    this.cursor = { column: 0, row: 0, visible: true };
    return erase + lines.map((line) => `${line}\r\n`).join("") + show;
  }

  /** Empties the region and scrolls the history out of sight, where it is kept. */
  moveToTop(size: Size): string {
    return `${this.commit([])}${"\n".repeat(size.rows - 1)}\x1b[H`;
  }

  /** Empties the region of a terminal that has just folded our rows to its new width. */
  resized(size: Size): string {
    const above = this.painted.slice(0, this.cursor.row);
    const row = above.reduce((sum, { width }) => sum + Math.max(1, Math.ceil(width / size.columns)), 0);
    this.cursor = { ...this.cursor, row };
    return this.commit([]);
  }

  /** Down by line feeds, which make the terminal scroll when the region grows at its foot. */
  private moveTo(row: number): string {
    const down = row - this.cursor.row;
    this.cursor = { ...this.cursor, row };
    return down < 0 ? `\x1b[${-down}A` : "\n".repeat(down);
  }
}
