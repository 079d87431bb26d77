import type { Note } from "../../devices/display/paint";
import { PxError } from "../../language/errors";
import { parseProgram } from "../../language/program";
import { counted } from "../../language/wording";
import type { Host, ProgramSource } from "../host";
import type { Machine } from "../machine";
import type { ConsoleHost } from "./host";
import { Listing, TYPED_PROGRAM, type LineRange } from "./listing";
import { errorNote, muted, placeNotes } from "./notes";

const HIGHEST_LINE_NUMBER = 99_999;

/** LIST, DELETE, LOAD and numbered-line entry. Each returns what to say, or throws a `PxError`. */
export class Programs {
  private listing: Listing | undefined;
  /** The machine gets an edited program only when it is needed, so that pasting a long one stays quick. */
  private edited = false;
  private lastLoaded: string | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly host: ConsoleHost,
    private readonly readProgram: Host["readProgram"],
  ) {}

  list(range: LineRange): Note[] {
    const lines = this.current().list(range);
    if (lines.length > 0) return lines.map((line) => [line]);
    return [muted((range.from ?? range.to) ? "There are no such lines." : "There is no program.")];
  }

  delete(range: LineRange): Note[] {
    return this.current().delete(range) > 0 ? this.changed() : [muted("There are no such lines.")];
  }

  /** A line with a mistake is kept, so that it can be recalled and put right. */
  enter(number: number, text: string): Note[] {
    if (number < 1 || number > HIGHEST_LINE_NUMBER) {
      throw new PxError(21, `line numbers go from 1 to ${HIGHEST_LINE_NUMBER}`);
    }
    const problem = this.current().enter(number, text);
    const notes = this.changed();
    if (!problem) return notes;
    const place = { line: 1, column: problem.start + 1 };
    return [errorNote(20, problem.message), ...placeNotes(`column ${place.column}`, place, [text]), ...notes];
  }

  /** Reads a program, and returns the step that puts it in place of the current one. */
  async read(name = this.lastLoaded): Promise<() => Note[]> {
    const found = name === undefined ? undefined : await this.readProgram(name, this.machine.source);
    return () => {
      if (!found) throw new PxError(10, 'LOAD needs a name in quotes, as in LOAD "menu"');
      if ("problem" in found) throw new PxError(12, found.problem);
      const { source } = found;
      this.lastLoaded = name;
      this.replace(source);
      const lines = counted(parseProgram(source.text, source.encoding).lines.length, "line");
      return [muted(`Loaded ${this.host.nameOf(source.id)}: ${lines}.`)];
    };
  }

  replace(source: ProgramSource): void {
    this.forget();
    this.machine.load(source);
  }

  /** Call this before the machine runs anything. */
  commit(): void {
    if (this.edited && this.listing) this.replace(this.listing.source);
  }

  forget(): void {
    this.listing = undefined;
    this.edited = false;
  }

  private current(): Listing {
    const { source } = this.machine;
    if (this.listing && (this.edited || this.listing.original === source)) return this.listing;
    this.listing = new Listing(
      source ?? { id: TYPED_PROGRAM, name: "", text: "", encoding: this.host.codePage() },
    );
    return this.listing;
  }

  private changed(): Note[] {
    const firstChange = !this.edited;
    this.edited = true;
    return firstChange && this.machine.canResume
      ? [muted("The program has changed, so RUN will start it from its first line.")]
      : [];
  }
}
