import { decodeText, type Encoding } from "../../language/encoding";
import { abridged } from "../../language/wording";
import type { Cell } from "../screen/cell";
import type { Screen } from "../screen/screen";
import { LiveRegion, type PaintedRow, type Size } from "./live-region";
import { paintCells, paintNote, type Capability, type Note } from "./paint";
import { layOutPrompt } from "./prompt-layout";
import { Viewport, type View } from "./viewport";

export interface RealTerminal {
  write(output: string): void;
  codePage(): Encoding;
  readonly capability: Capability;
}

const BELL = "\x07";
const CURSOR_SHAPE = { usual: "\x1b[0 q", bar: "\x1b[5 q" };

/**
 * The only writer to a real terminal. The console's notes are ordinary lines; the prompt, or the emulated screen
 * during a run, is a region below them. No text reaches the terminal without losing its control characters.
 */
export class Renderer {
  private readonly region = new LiveRegion();
  private viewport: Viewport | undefined;
  private cursorShape = CURSOR_SHAPE.usual;
  private output = "";
  /** The size that the screen needs, while the terminal is too small for it. */
  needed: Size | undefined;

  constructor(
    private readonly terminal: RealTerminal,
    private readonly screen: Screen,
    private size: Size,
  ) {}

  /** Nothing is written before this. Returns how many characters were. */
  flush(): number {
    const { output } = this;
    this.output = "";
    if (output !== "") this.terminal.write(this.redraws ? output : output.replaceAll("\r", ""));
    return output.length;
  }

  /** Takes the prompt or the screen away, as do `clear` and `resize`: show it again afterwards. */
  print(notes: readonly Note[]): void {
    this.output += this.region.commit(notes.map((note) => paintNote(note, this.terminal.capability)));
  }

  clear(): void {
    if (this.redraws) this.output += this.region.moveToTop(this.size);
  }

  resize(size: Size): void {
    this.size = size;
    this.output += this.region.resized(size);
  }

  showPrompt(beforeCursor: string, afterCursor: string): void {
    if (!this.redraws) return;
    const { rows, cursor } = layOutPrompt(beforeCursor, afterCursor, this.size);
    this.output += this.region.paint(rows, cursor);
  }

  /** Call this before a run writes to the screen. The rows above its cursor count as shown. */
  beginScreen(): void {
    this.screen.takeChanges();
    this.viewport = new Viewport(this.screen);
  }

  showScreen(): void {
    const view = this.advance();
    if (!view || !this.redraws) return;
    const { column, line, shape } = this.screen.cursor;
    const rows = view.rows.map((row) => this.paintRow(row));
    if (view.needed && rows.length < this.size.rows) rows.push(this.tooSmallRow(view.needed));
    const cursor = { column: column - view.left, row: line - view.top, visible: shape !== "hidden" };
    this.output += this.region.paint(rows, cursor);
    this.shapeCursor(shape === "insert" ? CURSOR_SHAPE.bar : CURSOR_SHAPE.usual);
    this.needed = view.needed;
  }

  /** Leaves all of the screen in the terminal's history, also what the viewport hid. */
  endScreen(): void {
    this.advance();
    this.commitRows(this.viewport?.rest() ?? []);
    this.shapeCursor(CURSOR_SHAPE.usual);
    this.viewport = this.needed = undefined;
  }

  private get redraws(): boolean {
    return this.terminal.capability !== "lines";
  }

  private advance(): View | undefined {
    const { scrolledOff, bell } = this.screen.takeChanges();
    const view = this.viewport?.view(scrolledOff, this.size);
    if (view?.history.length) this.commitRows(view.history);
    if (view?.takesOver) this.clear();
    if (bell && this.redraws) this.output += BELL;
    return view;
  }

  private commitRows(rows: readonly (readonly Cell[])[]): void {
    this.output += this.region.commit(rows.map((row) => this.paintRow(row).output));
  }

  private paintRow(cells: readonly Cell[]): PaintedRow {
    const decode = (bytes: string): string => decodeText(bytes, this.terminal.codePage());
    return paintCells(cells, decode, this.terminal.capability);
  }

  private tooSmallRow(needed: Size): PaintedRow {
    const text = abridged(` ${describeShortfall(needed, this.size)} `, this.size.columns);
    return { output: paintNote([{ text, tone: "inverse" }], this.terminal.capability), width: text.length };
  }

  private shapeCursor(shape: string): void {
    if (shape !== this.cursorShape) this.output += this.cursorShape = shape;
  }
}

function describeShortfall(needed: Size, size: Size): string {
  const lacks = (["rows", "columns"] as const)
    .filter((side) => needed[side] > size[side])
    .map((side) => `${needed[side]} ${side}`);
  return `Too small: this screen needs ${lacks.join(" and ")}`;
}
