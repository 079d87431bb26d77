import { touches, type Span } from "../../language/span";
import { abridged } from "../../language/wording";
import type { Sequence } from "../sequence";
import { withObserved, type ObservedLoad, type ShownSequence } from "./observed";
import { sitesOf, variantOf } from "./places";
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
  sequences: readonly Sequence[],
  span: Span,
  observed: readonly ObservedLoad[] = [],
): Hint[] {
  const byEnd = new Map<number, ShownSequence[]>();
  for (const sequence of withObserved(sequences, observed)) {
    for (const { end } of sitesOf(sequence)) {
      if (touches(span, end) && !byEnd.get(end)?.push(sequence)) byEnd.set(end, [sequence]);
    }
  }
  return [...byEnd]
    .sort(([a], [b]) => a - b)
    .map(([offset, loads]) => ({
      offset,
      label: labelOf(loads),
      tooltip: firstOf(loads, MOST_IN_TOOLTIP, tooltipOf).join(". "),
    }));
}

/** A mark that all the loads share stands once. */
function labelOf(loads: readonly ShownSequence[]): string {
  const [mark = "", ...otherMarks] = new Set(loads.map(markOf));
  const shared = otherMarks.length === 0;
  const briefs = firstOf(loads, MOST_SHOWN, (sequence) => {
    const brief = shared ? unmarkedBriefOf(sequence) : briefOf(sequence);
    return sequence.condition ? `${brief} if ${abridged(sequence.condition, LONGEST_CONDITION)}` : brief;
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
