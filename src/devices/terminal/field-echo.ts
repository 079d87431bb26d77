import type { ByteString } from "../../language/bytes";
import type { TextWindow } from "../screen/text-window";

/** Shows a field in a window. It runs on over the lines below, and slides when it is longer than its room. */
export class FieldEcho {
  /** Where the field starts, counted in cells from the region's top left. */
  private start: number;
  private readonly room: number;
  /** How many characters have slid off to the left. */
  private hidden = 0;
  private drawn = 0;

  constructor(
    private readonly window: TextWindow,
    width: number | undefined,
  ) {
    const { columns, lines } = window.region;
    this.start = window.line * columns + window.column;
    const lastLine = !window.wraps ? 1 : window.scrolls ? lines : lines - window.line;
    this.room = Math.max(1, Math.min(width ?? Infinity, lastLine * columns - window.column));
  }

  draw(text: ByteString, cursor: number): void {
    // A field that is just full does not slide to make room for the cursor.
    const column = text.length > this.room ? cursor : Math.min(cursor, this.room - 1);
    const fewest = Math.max(0, Math.min(column, text.length - 1) - this.room + 1);
    this.hidden = Math.max(fewest, Math.min(this.hidden, column, text.length - this.room));
    const visible = text.slice(this.hidden, this.hidden + this.room);
    const cells = visible.padEnd(this.drawn);
    this.drawn = visible.length;

    const { columns, lines } = this.window.region;
    const needed = Math.max(cells.length, Math.min(cursor - this.hidden + 1, this.room));
    while (this.start + needed > columns * lines && this.start >= columns) {
      this.window.scroll();
      this.start -= columns;
    }
    for (let index = 0; index < cells.length; index++) {
      const at = this.start + index;
      this.window.setCell(at % columns, Math.floor(at / columns), cells.charCodeAt(index));
    }
    this.moveTo(cursor - this.hidden);
  }

  /** Leaves the cursor after the text. */
  finish(): void {
    this.moveTo(this.drawn);
  }

  private moveTo(offset: number): void {
    const { columns, lines } = this.window.region;
    const lastLine = this.window.wraps ? lines - 1 : Math.floor(this.start / columns);
    const at = Math.min(this.start + offset, (lastLine + 1) * columns - 1);
    this.window.moveTo(at % columns, Math.floor(at / columns));
  }
}
