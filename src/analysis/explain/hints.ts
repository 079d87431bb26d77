import { touches, type Span } from "../../language/span";
import { abridged } from "../../language/wording";
import type { Analysis, Problem } from "../result";
import { settledFirst, withObserved, type ObservedLoad, type ShownSequence } from "./observed";
import { sitesOf, variantOf } from "./places";
import { problemsOf } from "./related-problems";
import { briefOf, markOf, sentenceOf, unmarkedBriefOf } from "./summary";

const MOST_SHOWN = 4;
const MOST_IN_TOOLTIP = 24;
const LONGEST_CONDITION = 24;

export interface Hint {
  readonly offset: number;
  readonly label: string;
  readonly tooltip: string;
}

/** One after each statement in `span` that begins a load, and after each call that leads to one. */
export function hintsOf(
  { sequences, problems }: Analysis,
  span: Span,
  observed: readonly ObservedLoad[] = [],
): Hint[] {
  const byEnd = new Map<number, ShownSequence[]>();
  for (const sequence of withObserved(sequences, observed)) {
    for (const { end } of sitesOf(sequence)) {
      if (touches(span, end) && !byEnd.get(end)?.push(sequence)) byEnd.set(end, [sequence]);
    }
  }
  const wrongLengths = problems.filter(({ code }) => code === "length-mismatch");
  return [...byEnd]
    .sort(([a], [b]) => a - b)
    .map(([offset, loads]) => ({
      offset,
      label: labelOf(settledFirst(loads), wrongLengths),
      tooltip: firstOf(settledFirst(loads), MOST_IN_TOOLTIP, tooltipOf).join(". "),
    }));
}

/** A mark that all the loads share stands once. */
function labelOf(loads: readonly ShownSequence[], wrongLengths: readonly Problem[]): string {
  const [mark = "", ...otherMarks] = new Set(loads.map(markOf));
  const shared = otherMarks.length === 0;
  const briefs = firstOf(loads, MOST_SHOWN, (sequence) => {
    const brief = shared ? unmarkedBriefOf(sequence) : briefOf(sequence);
    // The problem is marked in the subroutine, so at the call only the hint can show it.
    const fault =
      sequence.calls?.length && problemsOf(wrongLengths, [sequence]).length ? " (wrong length)" : "";
    const condition = sequence.condition ? ` if ${abridged(sequence.condition, LONGEST_CONDITION)}` : "";
    return brief + fault + condition;
  });
  return (shared ? mark : "") + briefs.join("; ");
}

function tooltipOf(sequence: ShownSequence): string {
  const variant = variantOf(sequence);
  return variant ? `${sentenceOf(sequence)} (${variant})` : sentenceOf(sequence);
}

function firstOf(
  sequences: readonly ShownSequence[],
  most: number,
  describe: (sequence: ShownSequence) => string,
): string[] {
  if (sequences.length <= most) return sequences.map(describe);
  return [...sequences.slice(0, most - 1).map(describe), `${sequences.length - most + 1} more`];
}
