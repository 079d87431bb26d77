import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { LIMITS, limitMessage } from "../../language/limits";
import type { Decode, Position } from "../device";
import { Signal } from "../signal";
import { rowText, type Cell } from "./cell";
import { checkInside, TextWindow, type Area, type WindowEvents } from "./text-window";

export const COLUMNS = 80;
export const LINES = 25;

const WHOLE_SCREEN: Area = { column: 0, line: 0, columns: COLUMNS, lines: LINES };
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

/** The 80 by 25 display: a stack of windows, of which the top one takes the output. */
export class Screen {
  /** False while the output is only lines of text, which a host can show as it shows any log. */
  addressed = false;
  cursorShape: CursorShape = "normal";
  /** Told of a change by whoever makes one, once for each PRINT item rather than for each cell. */
  readonly changes = new Signal();
  readonly onChange = this.changes.subscribe;

  /** One bit for each line. */
  private changedLines = 0;
  private scrolledOff: Cell[][] = [];
  private bell = false;
  private readonly events: WindowEvents = {
    changed: (line, count) => (this.changedLines |= ((1 << count) - 1) << line),
    scrolled: (window, row) => this.keepScrolledRow(window, row),
  };
  private top = new TextWindow(0, WHOLE_SCREEN, this.events);
  private stack = [this.top];

  /** The current window. */
  get window(): TextWindow {
    return this.top;
  }

  /** From the bottom up. */
  get windows(): readonly TextWindow[] {
    return this.stack;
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
    const lines = Array.from({ length: LINES }, (_, line) => rowText(this.row(line), decode));
    return lines.slice(0, lines.findLastIndex(Boolean) + 1);
  }

  takeChanges(): ScreenChanges {
    const rows = Array.from({ length: LINES }, (_, line) => line).filter(
      (line) => (this.changedLines >> line) & 1,
    );
    const changes = { scrolledOff: this.scrolledOff, rows, bell: this.bell };
    this.changedLines = 0;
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
    const windows = [new TextWindow(0, WHOLE_SCREEN, this.events)];
    this.restore({ windows, cursorShape: "normal", addressed: false });
  }

  /** -1 when no more can be opened. */
  highestUnusedWindow(): number {
    return this.unusedIds().at(-1) ?? -1;
  }

  openWindow(area: Area, id?: number): TextWindow {
    checkInside(area, WHOLE_SCREEN, "The window");
    this.restack([...this.stack, new TextWindow(this.claimId(id), area, this.events)]);
    return this.top;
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
    checkInside(area, WHOLE_SCREEN, "The window");
    this.top.area = area;
    this.restack(this.stack);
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

  private keepScrolledRow({ region }: TextWindow, row: Cell[]): void {
    if (this.stack.length > 1 || region.columns < COLUMNS || region.lines < LINES) return;
    if (this.scrolledOff.push(row) >= 2 * SCROLLBACK) this.scrolledOff.splice(0, SCROLLBACK);
  }

  private restack(stack: TextWindow[]): void {
    this.stack = stack;
    this.top = stack.at(-1) ?? this.top;
    this.events.changed(0, LINES);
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
