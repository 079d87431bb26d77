import type { ByteString } from "../../language/bytes";
import { encodeText } from "../../language/encoding";
import { link, type Linked } from "../../language/link";
import { sourceOf } from "../../language/literal";
import { parseProgram, positionAt, type Program } from "../../language/program";
import { shift, type Span } from "../../language/span";
import type { Line } from "../../language/statements";
import type { ProgramSource } from "../host";
import type { Place } from "../status";

/** A line that EXECUTE has put into a program. Its text is bytes already. */
interface EnteredLine {
  readonly line: Line;
  readonly madeAt: Place;
}

/** A source, parsed and linked. */
export class Unit {
  readonly program: Program;
  readonly linked: Linked;
  private readonly lines: readonly Line[];
  private functions: Map<string, number> | undefined;

  constructor(
    readonly source: ProgramSource,
    /** For text that is in no file: the statement that made it. */
    private readonly madeAt?: Place,
    program = parseProgram(source.text, source.encoding),
    /** By number. Each replaces the program's own line of that number. */
    private readonly entered: ReadonlyMap<number, EnteredLine> = new Map(),
  ) {
    this.program = program;
    this.lines = program.lines.concat(Array.from(entered.values(), ({ line }) => line));
    this.linked = link(entered.size === 0 ? program : { ...program, lines: this.lines });
  }

  /** A line with nothing but its number deletes. */
  withLine(line: Line, madeAt: Place): Unit {
    // A copy, so that entering the same text again still makes another line.
    const entered = new Map(this.entered).set(line.number?.value ?? 0, { line: { ...line }, madeAt });
    return new Unit(this.source, this.madeAt, this.program, entered);
  }

  /** The first line from that number on. In a program with no numbers, a line counts by its place in the file. */
  lineFrom(wanted: number): { line: Line; number: number } | undefined {
    const isNumbered = this.program.lines.some(({ number }) => number);
    let best: { line: Line; number: number } | undefined;
    for (const line of this.lines) {
      const number = line.number?.value ?? (isNumbered ? -1 : line.physicalLine);
      const isDeleted = /^\s*\d+\s*$/.test(this.entered.get(number)?.line.text ?? "");
      if (number >= wanted && number <= (best?.number ?? Infinity) && !isDeleted) best = { line, number };
    }
    return best;
  }

  /** The step that defines a function. */
  functionNamed(name: string): number | undefined {
    if (!this.functions) {
      this.functions = new Map();
      for (const [index, { statement }] of this.linked.steps.entries()) {
        if (statement.kind === "def-function" && !this.functions.has(statement.name)) {
          this.functions.set(statement.name, index);
        }
      }
    }
    return this.functions.get(name);
  }

  /** A line or a part of it, as the program would have it in a string. */
  bytesOf(line: Line, span: Span = { start: 0, end: line.text.length }): ByteString {
    const text = sourceOf(line, span);
    if (this.originOf(line)) return text;
    return encodeText(text, this.source.encoding) ?? text.replace(/[^ -~]/g, "?");
  }

  /** `span` is a part of the step to point at. An index off the end gives the last step. */
  placeOf(index: number, span?: Span): Place {
    if (this.madeAt) return this.madeAt;
    const file = this.source.id;
    const step = this.linked.steps[index] ?? this.linked.steps.at(-1);
    if (!step)
      return { file, line: 1, column: 1, lineNumber: undefined, text: "", span: { start: 0, end: 0 } };
    const { line, statement } = step;
    const origin = this.originOf(line);
    if (origin) return { ...origin, lineNumber: line.number?.value, text: sourceOf(line, statement) };
    const position = positionAt(this.program, line.offset + (span ?? statement).start);
    const text = sourceOf(line, statement);
    return { file, ...position, lineNumber: line.number?.value, text, span: shift(statement, line.offset) };
  }

  private originOf(line: Line): Place | undefined {
    const entered = this.entered.get(line.number?.value ?? 0);
    return entered?.line === line ? entered.madeAt : undefined;
  }
}
