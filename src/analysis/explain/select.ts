import { touches, type Span } from "../../language/span";
import type { Sequence } from "../sequence";

/**
 * The loads that a cursor points at: those of its statement, or else of its line, or else those that take bytes
 * from its line.
 */
export function sequencesAt(sequences: readonly Sequence[], offset: number, line: Span): Sequence[] {
  const overlapsLine = (span: Span | undefined): boolean =>
    span !== undefined && span.start <= line.end && line.start < span.end;
  const onLine = sequences.filter(({ statements }) => statements.some(overlapsLine));
  if (onLine.length === 0)
    return sequences.filter(({ cells }) => cells.some(({ origin }) => overlapsLine(origin)));
  const inStatement = onLine.filter(({ statements }) => statements.some((span) => touches(span, offset)));
  return inStatement.length > 0 ? inStatement : onLine;
}
