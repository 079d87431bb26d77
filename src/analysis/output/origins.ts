import type { StringLiteral } from "../../language/ast";
import type { Encoding } from "../../language/encoding";
import { byteSpans } from "../../language/literal";
import type { Program } from "../../language/program";
import { shift, type Span } from "../../language/span";
import type { Line } from "../../language/statements";
import { lineIn } from "../flow/moved";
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

export function movedRuns(runs: readonly Run[], program: Program): readonly Run[] {
  const isPlaced = (line: Line): boolean => lineIn(program, line).offset === line.offset;
  if (runs.every(({ line, piece }) => isPlaced(line) && isPlaced(piece.line))) return runs;
  return runs.map((run) => ({
    ...run,
    line: lineIn(program, run.line),
    piece: { ...run.piece, line: lineIn(program, run.piece.line) },
  }));
}

export function movedTape(tape: Tape, program: Program): Tape {
  const runs = movedRuns(tape.runs, program);
  return runs === tape.runs ? tape : new Tape(runs, tape.start);
}
