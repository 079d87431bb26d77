import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { LIMITS, limitMessage } from "../../language/limits";
import type { Decode, Position, Size } from "../device";
import { Signal } from "../signal";
import { rowText, type Cell } from "./cell";
import { checkInside, fitsIn, TextWindow, type Area, type WindowEvents } from "./text-window";

export const COLUMNS = 80;
export const LINES = 25;

/** A position's column and line are one byte each. */
export const LARGEST_SIDE = 255;
const MOST_CELLS = 20_000;
const HIGHEST_WINDOW = 255;
const SCROLLBACK = 10_000;
const TAB_WIDTH = 8;

export type CursorShape = "hidden" | "normal" | "insert";

export interface Cursor extends Position {
  readonly shape: CursorShape;
}

export interface ScreenChanges {
  /** Rows that left the top of the whole screen, oldest first. Only the latest are kept until they are taken. */
  readonly scrolledOff: readonly (readonly Cell[])[];
  readonly rows: readonly number[];
  readonly bell: boolean;
}

export interface ScreenSnapshot {
  readonly windows: readonly TextWindow[];
  readonly cursorShape: CursorShape;
  readonly addressed: boolean;
}

/** The display: a stack of windows, of which the top one takes the output. */
export class Screen {
  /** False while the output is only lines of text, which a host can show as it shows any log. */
  addressed = false;
  cursorShape: CursorShape = "normal";
  /** What `reset` and 'SP' give. DEFTTY changes it. */
  standardSize: Size = { columns: COLUMNS, lines: LINES };
  /** Told of a change by whoever makes one, once for each PRINT item rather than for each cell. */
  readonly changes = new Signal();
  readonly onChange = this.changes.subscribe;

  /** 1 for each line that has changed. */
  private readonly changedLines = new Uint8Array(LARGEST_SIDE);
  private scrolledOff: Cell[][] = [];
  private bell = false;
  private readonly events: WindowEvents = {
    changed: (line, count) => this.changedLines.fill(1, line, line + count),
    scrolled: (window, row) => this.keepScrolledRow(window, row),
  };
  private top = this.newMainWindow();
  private stack = [this.top];

  /** The current window. */
  get window(): TextWindow {
    return this.top;
  }

  /** From the bottom up. */
  get windows(): readonly TextWindow[] {
    return this.stack;
  }

  get size(): Size {
    const { columns, lines } = this.windowNumbered(0).area;
    return { columns, lines };
  }

  get cursor(): Cursor {
    const { area, region, column, line } = this.top;
    return {
      column: area.column + region.column + column,
      line: area.line + region.line + line,
      shape: this.cursorShape,
    };
  }

  row(line: number): readonly Cell[] {
    const row: Cell[] = [];
    for (const { area, rows } of this.stack) {
      rows[line - area.line]?.forEach((cell, column) => (row[area.column + column] = cell));
    }
    return row;
  }

  /** Without trailing blanks and trailing blank lines. */
  lines(decode: Decode): string[] {
    const lines = Array.from({ length: this.size.lines }, (_, line) => rowText(this.row(line), decode));
    return lines.slice(0, lines.findLastIndex(Boolean) + 1);
  }

  takeChanges(): ScreenChanges {
    const rows = Array.from({ length: this.size.lines }, (_, line) => line).filter(
      (line) => this.changedLines[line],
    );
    const changes = { scrolledOff: this.scrolledOff, rows, bell: this.bell };
    this.changedLines.fill(0);
    this.scrolledOff = [];
    this.bell = false;
    return changes;
  }

  /** Text and its control bytes. Mnemonics are the channel's business. */
  print(bytes: ByteString): void {
    for (let index = 0; index < bytes.length; index++) {
      const byte = bytes.charCodeAt(index);
      if (byte >= 0x20) this.top.put(byte);
      else this.control(byte);
    }
    this.changes.emit();
  }

  ring(): void {
    this.bell = true;
  }

  snapshot(): ScreenSnapshot {
    const windows = this.stack.map((window) => window.copy());
    return { windows, cursorShape: this.cursorShape, addressed: this.addressed };
  }

  restore({ windows, cursorShape, addressed }: ScreenSnapshot): void {
    this.restack(windows.map((window) => window.copy(window.id, this.events)));
    this.cursorShape = cursorShape;
    this.addressed = addressed;
    this.changes.emit();
  }

  reset(): void {
    this.restore({ windows: [this.newMainWindow()], cursorShape: "normal", addressed: false });
  }

  /** Text keeps its place, and a window that no longer fits is dropped. */
  resize(size: Size): void {
    if (size.columns * size.lines > MOST_CELLS) {
      throw new PxError(
        41,
        `A screen of ${size.columns} by ${size.lines} has more than ${MOST_CELLS} characters`,
      );
    }
    const { columns, lines } = this.size;
    if (size.columns === columns && size.lines === lines) return;
    const main = this.windowNumbered(0);
    while (main.region.line + main.line >= size.lines && main.line > 0) {
      main.scroll();
      main.line--;
    }
    main.resize(size);
    this.restack(this.stack.filter(({ area }) => fitsIn(area, size)));
    this.changes.emit();
  }

  /** -1 when no more can be opened. */
  highestUnusedWindow(): number {
    return this.unusedIds().at(-1) ?? -1;
  }

  openWindow(area: Area, id?: number): TextWindow {
    checkInside(area, this.size, "The window");
    this.restack([...this.stack, new TextWindow(this.claimId(id), area, this.events)]);
    return this.top;
  }

  /** Opens a window as large as the screen, which looks just as the screen did. */
  cover(): void {
    const { size, cursor } = this;
    const rows = Array.from({ length: size.lines }, (_, line) => [...this.row(line)]);
    const window = this.openWindow({ column: 0, line: 0, ...size });
    window.rows = rows;
    window.moveTo(cursor.column, cursor.line);
  }

  copyWindow(): void {
    this.restack([...this.stack, this.top.copy(this.claimId(undefined))]);
  }

  dropWindow(id: number): void {
    const window = this.windowNumbered(id);
    if (id === 0) throw new PxError(57, "The main window cannot be removed");
    this.restack(this.stack.filter((other) => other !== window));
  }

  dropAllWindows(): void {
    this.restack([this.windowNumbered(0)]);
  }

  raiseWindow(id: number): void {
    const window = this.windowNumbered(id);
    if (this.stack.length === 1) throw new PxError(57, "No window is open but the main one");
    this.restack([...this.stack.filter((other) => other !== window), window]);
  }

  moveWindow(to: Position): void {
    const area = { ...this.top.area, ...to };
    checkInside(area, this.size, "The window");
    this.top.area = area;
    this.restack(this.stack);
  }

  private newMainWindow(): TextWindow {
    return new TextWindow(0, { column: 0, line: 0, ...this.standardSize }, this.events);
  }

  private control(byte: number): void {
    const window = this.top;
    switch (String.fromCharCode(byte)) {
      case "\n":
        return window.newLine();
      case "\r":
        return window.moveTo(0, window.line);
      case "\b":
        return window.moveTo(window.column - 1, window.line);
      case "\t":
        return window.moveTo(window.column + TAB_WIDTH - (window.column % TAB_WIDTH), window.line);
      case "\f":
        this.addressed = true;
        return window.clearAll();
      case "\x07":
        return this.ring();
      case "\0":
        return;
      default:
        window.put(byte);
    }
  }

  private keepScrolledRow({ region, area }: TextWindow, row: Cell[]): void {
    if (this.stack.length > 1 || region.columns < area.columns || region.lines < area.lines) return;
    if (this.scrolledOff.push(row) >= 2 * SCROLLBACK) this.scrolledOff.splice(0, SCROLLBACK);
  }

  private restack(stack: TextWindow[]): void {
    this.stack = stack;
    this.top = stack.at(-1) ?? this.top;
    this.events.changed(0, LARGEST_SIDE);
  }

  private windowNumbered(id: number): TextWindow {
    const window = this.stack.find((one) => one.id === id);
    if (!window) throw new PxError(57, `There is no window ${id}`);
    return window;
  }

  private unusedIds(): number[] {
    if (this.stack.length >= LIMITS.windows.value) return [];
    const used = new Set(this.stack.map((window) => window.id));
    return Array.from({ length: HIGHEST_WINDOW + 1 }, (_, id) => id).filter((id) => !used.has(id));
  }

  private claimId(wanted: number | undefined): number {
    const unused = this.unusedIds();
    const id = wanted ?? unused[0];
    if (id === undefined || unused.length === 0) {
      throw new PxError(57, limitMessage("windows"));
    }
    if (!unused.includes(id)) {
      throw new PxError(57, `Window number ${id} is in use, or is not from 1 to ${HIGHEST_WINDOW}`);
    }
    return id;
  }
}
