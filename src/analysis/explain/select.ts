import { overlaps, touches, type Span } from "../../language/span";
import type { Location, Sequence } from "../sequence";
import type { ShownSequence } from "./observed";

function sends({ statements, calls = [] }: Sequence, test: (span: Span) => boolean): boolean {
  const passes = (location: Location): boolean => location.file === undefined && test(location);
  return statements.some(passes) || calls.some(passes);
}

/** The loads that a line prints or calls for, or else those that take bytes from it. */
export function sequencesOnLine<T extends Sequence>(sequences: readonly T[], line: Span): T[] {
  const sent = sequences.filter((sequence) => sends(sequence, (span) => overlaps(span, line)));
  return sent.length > 0 ? sent : sequences.filter((sequence) => sequence.takesFrom?.(line));
}

/** The loads that a cursor points at: those of its statement, or else of its line. */
export function sequencesAt<T extends Sequence>(sequences: readonly T[], offset: number, line: Span): T[] {
  const onLine = sequencesOnLine(sequences, line);
  const inStatement = onLine.filter((sequence) => sends(sequence, (span) => touches(span, offset)));
  return inStatement.length > 0 ? inStatement : onLine;
}

/** Groups the loads by call, pass or alternative. Where a run came to one statement again, that is a step too. */
export function stepsOf(sequences: readonly ShownSequence[]): ShownSequence[][] {
  const steps: ShownSequence[][] = [];
  let lastKey: string | undefined;
  for (const sequence of sequences) {
    const { calls = [], pass, condition, observed } = sequence;
    const key = JSON.stringify([calls.map(({ file, start }) => [file, start]), pass, condition]);
    const step = key === lastKey ? steps.at(-1) : undefined;
    if (step && !(observed && step.some((other) => isRepeatOf(sequence, other)))) step.push(sequence);
    else steps.push([sequence]);
    lastKey = key;
  }
  return steps;
}

function isRepeatOf(later: ShownSequence, earlier: ShownSequence): boolean {
  return later.observed?.claim !== undefined && later.observed.claim === earlier.observed?.claim;
}
