import { lineAt, positionAt, type Program } from "../../language/program";
import { touches, type Span } from "../../language/span";
import { halfTypedLoads } from "../capture/fragment";
import type { Analysis, Problem } from "../result";
import type { Sequence } from "../sequence";
import { canBeTried } from "./copy";
import { placeOf } from "./explain";
import { sequencesAt, sequencesOnLine } from "./select";
import { briefOf } from "./summary";

/* What the decoder and its lens ask of an analysis. Questions and answers are JSON: they cross to the server. */

const MOST_PLACES_LISTED = 30;

export interface LoadsQuery {
  readonly offset: number;
  /** `statement` falls back on the line, and on what a half-typed line holds so far. */
  readonly scope: "statement" | "line";
  /** Which of the loads are wanted; all unless given. */
  readonly first?: number;
  readonly count?: number;
}

export interface LoadsAnswer {
  readonly sequences: readonly Sequence[];
  readonly total: number;
  /** Those on the line, or in the statements of its loads. */
  readonly problems: readonly Problem[];
  /** The file's loads, when there is none at the offset. */
  readonly elsewhere: readonly { readonly offset: number; readonly place: string; readonly brief: string }[];
}

/** A line on which a load begins. */
export interface LoadSite {
  readonly offset: number;
  readonly canBeTried: boolean;
}

export function loadsAt(program: Program, analysis: Analysis, query: LoadsQuery): LoadsAnswer {
  const { offset, scope, first = 0, count = Infinity } = query;
  const line = lineAt(program, offset);
  const lineSpan: Span = line
    ? { start: line.offset, end: line.offset + line.text.length }
    : { start: offset, end: offset };
  let found =
    scope === "line"
      ? sequencesOnLine(analysis.sequences, lineSpan)
      : sequencesAt(analysis.sequences, offset, lineSpan);
  if (found.length === 0 && line && scope === "statement") found = halfTypedLoads(program, line);

  const spans = [lineSpan, ...found.flatMap(({ statements }) => statements)];
  const others = found.length > 0 ? [] : analysis.sequences.slice(0, MOST_PLACES_LISTED);
  return {
    sequences: found.slice(first, first + count).map(asData),
    total: found.length,
    problems: analysis.problems.filter(({ span }) => spans.some((one) => touches(one, span.start))),
    elsewhere: others.map((sequence) => ({
      offset: sequence.statements[0]?.start ?? 0,
      place: placeOf(sequence),
      brief: briefOf(sequence),
    })),
  };
}

export function loadSites(program: Program, { sequences }: Analysis): LoadSite[] {
  const byLine = new Map<number, LoadSite>();
  for (const sequence of sequences) {
    const offset = sequence.statements[0]?.start ?? 0;
    const { line } = positionAt(program, offset);
    const earlier = byLine.get(line) ?? { offset, canBeTried: true };
    byLine.set(line, { offset: earlier.offset, canBeTried: earlier.canBeTried && canBeTried(sequence) });
  }
  return [...byLine.values()];
}

/** A sequence may work its parts out in getters, which JSON would leave out. */
function asData(sequence: Sequence): Sequence {
  const { load, cells, after, line, file, printed, statements, calls, condition, deviceReason, pass } =
    sequence;
  return { load, cells, after, line, file, printed, statements, calls, condition, deviceReason, pass };
}
