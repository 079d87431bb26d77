import type { ByteString } from "../../language/bytes";
import { encodeText } from "../../language/encoding";
import { link, type Linked } from "../../language/link";
import { sourceOf } from "../../language/literal";
import { parseProgram, positionAt, type Program } from "../../language/program";
import { shift, type Span } from "../../language/span";
import type { Line } from "../../language/statements";
import type { ProgramSource } from "../host";
import type { Place } from "../status";

/** A source, parsed and linked. */
export class Unit {
  readonly program: Program;
  readonly linked: Linked;
  private functions: Map<string, number> | undefined;

  constructor(
    readonly source: ProgramSource,
    /** For text that is in no file: the statement that made it. */
    private readonly madeAt?: Place,
  ) {
    this.program = parseProgram(source.text, source.encoding);
    this.linked = link(this.program);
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

  /** A part of a line, as the program would have it in a string. */
  bytesOf(line: Line, span: Span): ByteString {
    const text = sourceOf(line, span).replace(/\\?[ \t]*[\r\n]\s*/g, " ");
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
    const position = positionAt(this.program, line.offset + (span ?? statement).start);
    const text = sourceOf(line, statement);
    return { file, ...position, lineNumber: line.number?.value, text, span: shift(statement, line.offset) };
  }
}
