import type { StringLiteral } from "../../language/ast";
import type { Encoding } from "../../language/encoding";
import { byteSpans } from "../../language/literal";
import { shift, type Span } from "../../language/span";
import type { Line } from "../../language/statements";
import type { Places } from "../flow/places";
import type { Run } from "./runs";
import { Tape, type Place } from "./tape";

/* From bytes back to offsets in the file. */

const cache = new WeakMap<StringLiteral, readonly Span[]>();

/** Relative to the line. A change of encoding makes new literals, so it need not be in the key. */
export function spansOfBytes(line: Line, literal: StringLiteral, encoding: Encoding): readonly Span[] {
  let spans = cache.get(literal);
  if (!spans) cache.set(literal, (spans = byteSpans(line, literal, encoding)));
  return spans;
}

/** The text that made one byte. */
export function originOf({ run: { piece }, index }: Place, encoding: Encoding): Span {
  const { node, line } = piece;
  const inLiteral = piece.bytes !== null && "kind" in node && node.kind === "string";
  const span = inLiteral ? spansOfBytes(line, node, encoding)[(piece.skipped ?? 0) + index] : undefined;
  return shift(span ?? node, line.offset);
}

export function operandSpan({ operand, line }: Run): Span {
  return shift(operand, line.offset);
}

export function statementSpan({ statement, line }: Run): Span {
  return shift(statement, line.offset);
}

export function movedRun(run: Run, places: Places): Run {
  const [line, source] = [places.of(run.line), places.of(run.piece.line)];
  return line === run.line && source === run.piece.line
    ? run
    : { ...run, line, piece: { ...run.piece, line: source } };
}

export function movedTape(tape: Tape, places: Places): Tape {
  return places.isRevised
    ? new Tape(
        tape.runs.map((run) => movedRun(run, places)),
        tape.start,
      )
    : tape;
}
