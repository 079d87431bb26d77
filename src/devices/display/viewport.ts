import type { Cell } from "../screen/cell";
import type { Screen } from "../screen/screen";
import type { Size } from "./live-region";
import { usedWidth } from "./paint";

type Row = readonly Cell[];

export interface View {
  /** The program has just begun to place its text, so the screen's first row belongs at the top. */
  readonly takesOver: boolean;
  /** Rows that have scrolled out of sight since the last view. */
  readonly history: readonly Row[];
  readonly rows: readonly Row[];
  /** The screen position of the first cell of `rows`. */
  readonly top: number;
  readonly left: number;
  /** The size that would show everything, if something is hidden. A row is then left free to say so. */
  readonly needed: Size | undefined;
}

/** Decides which part of the emulated screen a real terminal shows during one run. */
export class Viewport {
  /** How many of the screen's first rows are in the terminal's history already. */
  private inHistory: number;
  private addressed = false;
  private top = 0;
  private left = 0;

  constructor(private readonly screen: Screen) {
    this.inHistory = screen.cursor.line;
  }

  view(scrolledOff: readonly Row[], size: Size): View {
    const history = scrolledOff.slice(this.inHistory);
    this.inHistory = Math.max(0, this.inHistory - scrolledOff.length);
    const { cursor } = this.screen;
    const takesOver = !this.addressed && this.screen.addressed;
    this.addressed ||= takesOver;
    this.inHistory = this.addressed ? 0 : Math.min(this.inHistory, cursor.line);

    const used = this.usedRows();
    const columns = Math.max(...used.slice(this.inHistory).map(usedWidth), cursor.column + 1);
    const wanted = {
      columns: Math.min(columns, this.screen.size.columns),
      rows: this.addressed ? used.length : 1,
    };
    const fits = wanted.columns <= size.columns && wanted.rows <= size.rows;
    const height = fits ? size.rows : Math.max(1, size.rows - 1);

    if (this.addressed) this.top = follow(this.top, cursor.line, height, used.length);
    else {
      // Plain output scrolls as it would in a shell, however few rows the terminal has.
      this.top = Math.max(this.inHistory, cursor.line + 1 - height);
      history.push(...used.slice(this.inHistory, this.top));
      this.inHistory = this.top;
    }
    this.left = follow(this.left, cursor.column, size.columns, wanted.columns);

    const { top, left } = this;
    const rows = used.slice(top, top + height).map((row) => row.slice(left, left + size.columns));
    return { takesOver, history, rows, top, left, needed: fits ? undefined : wanted };
  }

  /** All that is not yet history, but for an empty last row, on which the prompt can stand. */
  rest(): Row[] {
    const rows = this.usedRows().slice(this.inHistory);
    return usedWidth(rows.at(-1) ?? []) === 0 ? rows.slice(0, -1) : rows;
  }

  private usedRows(): Row[] {
    const rows = Array.from({ length: this.screen.size.lines }, (_, line) => this.screen.row(line));
    const last = rows.findLastIndex((row) => usedWidth(row) > 0);
    return rows.slice(0, Math.max(last, this.screen.cursor.line) + 1);
  }
}

/** Moves a window over `total` places as little as will keep `target` in it. */
function follow(start: number, target: number, length: number, total: number): number {
  const nearest = Math.min(Math.max(start, target + 1 - length), target);
  return Math.max(0, Math.min(nearest, total - length));
}
