import { overlaps, touches, type Span } from "../../language/span";
import type { Sequence } from "../sequence";

/** The loads that a line prints, or else those that take bytes from it. */
export function sequencesOnLine(sequences: readonly Sequence[], line: Span): Sequence[] {
  const printed = sequences.filter(({ statements }) => statements.some((span) => overlaps(span, line)));
  if (printed.length > 0) return printed;
  return sequences.filter((sequence) => sequence.takesFrom?.(line));
}

/** The loads that a cursor points at: those of its statement, or else of its line. */
export function sequencesAt(sequences: readonly Sequence[], offset: number, line: Span): Sequence[] {
  const onLine = sequencesOnLine(sequences, line);
  const inStatement = onLine.filter(({ statements }) => statements.some((span) => touches(span, offset)));
  return inStatement.length > 0 ? inStatement : onLine;
}
