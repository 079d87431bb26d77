import { sourceOf } from "../../language/literal";
import { HIGHEST_LINE_NUMBER } from "../../language/numbering";
import { countWhile } from "../../language/search";
import type { Line } from "../../language/statements";

/** `REM 4000` asks RENUMBER for that number, and `! ^100` for the next multiple of 100. */
const REQUEST = /^(?:!|rem) *(\^?)(\d{1,5})(?![\w.,/:-])/i;

/** New numbers that keep the order in which lines run. Lines that had the same number still do. */
export class Numbering {
  highest = 0;
  private readonly numbers = new Map<Line, number>();
  /** The old numbers in ascending order, each with its new one and the new one before that. */
  private moves: { readonly old: number; readonly fresh: number; readonly before: number }[] = [];

  constructor(
    lines: readonly Line[],
    start: number,
    private readonly step: number,
  ) {
    // A line without a number follows the numbered line above it.
    let rank = -1;
    const ordered = lines
      .map((line) => ({ line, rank: (rank = line.number?.value ?? rank) }))
      .sort((a, b) => a.rank - b.rank || Number(!a.line.number) - Number(!b.line.number))
      .map(({ line }) => line);
    this.assign(ordered, start, true);
    if (this.highest > HIGHEST_LINE_NUMBER) this.assign(ordered, start, false);
  }

  of(line: Line): number {
    return this.numbers.get(line) ?? 0;
  }

  /** A number that no line had stays one that no line has, halfway to the next line, if there is room. */
  inPlaceOf(old: number): number {
    const { moves, highest, step } = this;
    const next = moves[countWhile(moves.length, (index) => (moves[index]?.old ?? 0) < old)];
    if (!next) return Math.min(highest + Math.ceil(step / 2), HIGHEST_LINE_NUMBER + 1);
    return next.old === old ? next.fresh : Math.ceil((next.before + next.fresh) / 2);
  }

  private assign(ordered: readonly Line[], start: number, heedsRemarks: boolean): void {
    this.moves = [];
    this.highest = 0;
    for (const line of ordered) {
      const old = line.number?.value;
      if (old === undefined || old !== this.moves.at(-1)?.old) {
        const before = this.highest;
        const usual = before === 0 ? start : before + this.step;
        this.highest = (heedsRemarks && requestedBy(line, usual)) || usual;
        if (old !== undefined) this.moves.push({ old, fresh: this.highest, before });
      }
      this.numbers.set(line, this.highest);
    }
  }
}

function requestedBy(line: Line, usual: number): number | undefined {
  if (!line.comment || line.statements.length > 0) return undefined;
  const [, caret, digits] = REQUEST.exec(sourceOf(line, line.comment)) ?? [];
  const number = Number(digits);
  if (!(number > 0)) return undefined;
  return caret ? Math.ceil(usual / number) * number : Math.max(usual, number);
}
