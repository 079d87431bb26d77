import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import type { Position, Size } from "../device";
import { BLANK, PLAIN, visibleCode, type Cell, type Style } from "./cell";
import { frameCode, joinLines, lineDrawingCode } from "./line-drawing";

export interface Area extends Position, Size {}

/** What a window tells the screen that it is on. Lines are the screen's. */
export interface WindowEvents {
  changed(line: number, count: number): void;
  scrolled(window: TextWindow, topRow: Cell[]): void;
}

/** A rectangle of cells with its own cursor and attributes. The main screen is one too. */
export class TextWindow {
  /** In the window's coordinates. Every position and edit is relative to it. */
  region: Area;
  column = 0;
  line = 0;
  style = PLAIN;
  defaultStyle = PLAIN;
  lineDrawing = false;
  wraps = true;
  scrolls = true;
  /** 'SN', as against 'SX'. */
  clearsInCurrentColour = true;
  rows: Cell[][];
  /** How often it has scrolled, to find again where something was printed. */
  scrollCount = 0;

  constructor(
    readonly id: number,
    public area: Area,
    private readonly events: WindowEvents,
  ) {
    this.region = { ...area, column: 0, line: 0 };
    this.rows = Array.from({ length: area.lines }, () => new Array<Cell>(area.columns).fill(BLANK));
  }

  copy(id = this.id, events = this.events): TextWindow {
    const rows = this.rows.map((row) => [...row]);
    return Object.assign(new TextWindow(id, this.area, events), this, { id, events, rows });
  }

  restyle(change: Partial<Style>): void {
    this.style = { ...this.style, ...change };
  }

  /** Without an area, the whole window. */
  setRegion(region: Area = { ...this.area, column: 0, line: 0 }): void {
    checkInside(region, this.area, "The scroll region");
    this.region = region;
    this.moveTo(0, 0);
  }

  /** Cuts or pads at the right and the bottom. The scroll region becomes the whole window. */
  resize({ columns, lines }: Size): void {
    const [column, line] = [this.region.column + this.column, this.region.line + this.line];
    this.rows = Array.from({ length: lines }, (_, y) =>
      Array.from({ length: columns }, (_, x) => this.rows[y]?.[x] ?? BLANK),
    );
    this.area = { ...this.area, columns, lines };
    this.setRegion();
    this.moveTo(column, line);
  }

  moveTo(column: number, line: number): void {
    this.column = Math.max(0, Math.min(column, this.region.columns - 1));
    this.line = Math.max(0, Math.min(line, this.region.lines - 1));
  }

  put(byte: number): void {
    this.setCell(this.column, this.line, this.lineDrawing ? lineDrawingCode(byte) : byte);
    if (this.column < this.region.columns - 1) this.column++;
    else if (this.wraps) this.newLine();
  }

  setCell(column: number, line: number, code: number): void {
    this.rowAt(line)[this.region.column + column] = { code: visibleCode(code), style: this.style };
    this.changed(line, 1);
  }

  /** The region's part of a line. */
  cellsAt(line: number): Cell[] {
    return this.rowAt(line).slice(this.region.column, this.region.column + this.region.columns);
  }

  newLine(): void {
    this.column = 0;
    this.down();
  }

  down(): void {
    if (this.line < this.region.lines - 1) this.line++;
    else if (this.scrolls) this.scroll();
    else this.line = 0;
  }

  scroll(): void {
    this.scrollCount++;
    this.events.scrolled(this, this.deleteLine(0));
  }

  /** Blanks the rest of that line, and as many whole lines after it. */
  clear(column: number, line: number, moreLines: number): void {
    const { column: left, columns } = this.region;
    const blank = this.blank();
    for (let index = 0; index <= moreLines; index++) {
      this.rowAt(line + index).fill(blank, index === 0 ? left + column : left, left + columns);
    }
    this.changed(line, moreLines + 1);
  }

  clearAll(): void {
    this.clear(0, 0, this.region.lines - 1);
    this.moveTo(0, 0);
  }

  clearForeground(): void {
    const blank = this.blank();
    for (let line = 0; line < this.region.lines; line++) {
      const kept = this.cellsAt(line).map((cell) => (cell.style.dim ? cell : blank));
      this.replaceLine(line, kept);
    }
  }

  insertCharacter(): void {
    this.replaceLine(this.line, this.cellsAt(this.line).toSpliced(this.column, 0, this.blank()).slice(0, -1));
  }

  deleteCharacter(): void {
    this.replaceLine(this.line, [...this.cellsAt(this.line).toSpliced(this.column, 1), this.blank()]);
  }

  insertLine(at: number): void {
    for (let line = this.region.lines - 1; line > at; line--) this.replaceLine(line, this.cellsAt(line - 1));
    this.clear(0, at, 0);
  }

  /** Returns the line's cells. */
  deleteLine(at: number): Cell[] {
    const { line: top, lines, columns } = this.region;
    if (columns === this.area.columns) {
      // Plain scrolling comes here, so whole rows move and no cell is copied.
      const deleted = this.rowAt(at);
      for (let line = at; line < lines - 1; line++) this.rows[top + line] = this.rowAt(line + 1);
      this.rows[top + lines - 1] = new Array<Cell>(columns).fill(this.blank());
      this.changed(at, lines - at);
      return deleted;
    }
    const deleted = this.cellsAt(at);
    for (let line = at; line < lines - 1; line++) this.replaceLine(line, this.cellsAt(line + 1));
    this.clear(0, lines - 1, 0);
    return deleted;
  }

  drawFrame(area: Area, title: ByteString, joined: boolean): void {
    checkInside(area, this.region, "The box");
    for (let line = 0; line < area.lines; line++) {
      const beneath = this.cellsAt(area.line + line);
      const step = line === 0 || line === area.lines - 1 ? 1 : Math.max(1, area.columns - 1);
      for (let column = 0; column < area.columns; column += step) {
        const code = frameCode(column, line, area.columns, area.lines);
        const other = joined ? beneath[area.column + column]?.code : undefined;
        this.setCell(area.column + column, area.line + line, joinLines(code, other ?? code));
      }
    }
    for (let index = 0; index < Math.min(title.length, area.columns - 2); index++) {
      this.setCell(area.column + 1 + index, area.line, title.charCodeAt(index));
    }
  }

  private blank(): Cell {
    const { background } = this.clearsInCurrentColour ? this.style : this.defaultStyle;
    return background === undefined ? BLANK : { code: BLANK.code, style: { ...PLAIN, background } };
  }

  private rowAt(line: number): Cell[] {
    return this.rows[this.region.line + line] ?? [];
  }

  private replaceLine(line: number, cells: readonly Cell[]): void {
    this.rowAt(line).splice(this.region.column, cells.length, ...cells);
    this.changed(line, 1);
  }

  private changed(line: number, count: number): void {
    this.events.changed(this.area.line + this.region.line + line, count);
  }
}

export function fitsIn({ column, line, columns, lines }: Area, outer: Size): boolean {
  const fits = column + columns <= outer.columns && line + lines <= outer.lines;
  return fits && column >= 0 && line >= 0 && columns > 0 && lines > 0;
}

export function checkInside(area: Area, outer: Size, what: string): void {
  if (fitsIn(area, outer)) return;
  const { column, line, columns, lines } = area;
  throw new PxError(
    29,
    `${what} at (${column},${line}), ${columns} by ${lines}, does not fit in ${outer.columns} columns and ${outer.lines} lines`,
  );
}
