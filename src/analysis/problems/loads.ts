import type { Encoding } from "../../language/encoding";
import { isAction, type Event } from "../execution/events";
import { isBareEnd, type FoundLoad } from "../output/loads";
import type { LoadOutcome } from "../output/outcome";
import type { EventGraph } from "../output/propagate";
import type { SentSegment } from "../output/segments";
import type { Streams } from "../output/streams";
import { encodingFindings } from "./encoding";
import { entryFindings } from "./entries";
import { sharedFixes, type Finding } from "./finding";
import { faultOfFormLoad } from "./form-load";
import { faultOfKeyLoad } from "./key-load";
import { wrongDevice } from "./wrong-device";

/** How many events past a faulty load are searched for the rest of it. */
const LOOK_AHEAD = 40;

export interface CheckedLoad extends FoundLoad {
  /** What is wrong with it, on every way in which it can turn out. */
  readonly fault: Finding | undefined;
  /** Whatever else is doubtful in it. */
  readonly doubts: readonly Finding[];
}

export class LoadChecker {
  constructor(
    private readonly encoding: Encoding,
    private readonly graph: EventGraph,
    private readonly streams: Streams,
  ) {}

  check({ outcomes, certain, guards }: FoundLoad): CheckedLoad {
    const { tape, load } = certain;
    const faults = outcomes.map((outcome) => this.faultOf(outcome));
    const first = faults.find((one) => one !== undefined);
    // A load that is sound on some way through the program may be so on all that are really taken.
    const fault =
      first && !faults.includes(undefined)
        ? { ...first, fixes: sharedFixes(faults as Finding[]) }
        : undefined;
    const doubts =
      load.kind === "vfu" || first?.code === "encoding-dependent"
        ? []
        : [
            ...(first ? [] : entryFindings(tape, load, this.encoding)),
            ...encodingFindings(tape, first ? ownPart(certain) : load),
          ];
    return { outcomes, certain, guards, fault, doubts };
  }

  private faultOf(outcome: LoadOutcome): Finding | undefined {
    const { load } = outcome;
    if (load.fault?.code === "wrong-device") return wrongDevice(outcome, load.fault);
    if (load.kind === "vfu") return faultOfFormLoad(outcome, this.encoding);
    // On a channel that may be a printer, it may end a form that another program began.
    if (load.device === "unknown" && isBareEnd(outcome)) return undefined;
    return faultOfKeyLoad(outcome, this.encoding, () => this.following(outcome));
  }

  /** What is printed to the same channel next, for as long as there is only one way. */
  private following({ event, key }: LoadOutcome): readonly SentSegment[] {
    const segments: SentSegment[] = [];
    for (let last: Event = event, count = 0; count < LOOK_AHEAD; count++) {
      const [next, other] = this.graph.successorsOf(last);
      if (!next || other || !isAction(next) || (next.kind !== "output" && next.kind !== "build")) break;
      const sending = next.kind === "output" ? this.streams.sendingOf(next) : undefined;
      if (sending?.key === key) segments.push(...sending.segments);
      last = next;
    }
    return segments;
  }
}

/** What a faulty load swallows is not its own text. */
function ownPart({ tape, load }: LoadOutcome): { start: number; end: number } {
  const own = tape
    .within(load.start, load.end)
    .findLast(({ segment }) => segment.turn === tape.segmentAt(load.start)?.turn);
  return { start: load.start, end: Math.min(own?.end ?? load.end, load.end) };
}

/** For each piece of source that a fix would change, how many loads take bytes from it. */
export function countUses(findings: readonly Finding[], loads: readonly FoundLoad[]): Map<object, number> {
  const counts = new Map(
    findings
      .flatMap(({ fixes }) => fixes.flatMap(({ changes = [] }) => changes))
      .map((source) => [source, 0]),
  );
  if (counts.size === 0) return counts;
  const isCounted = ({ operand, piece }: SentSegment): boolean =>
    counts.has(operand) || counts.has(piece.node);
  for (const { certain } of loads) {
    const { tape, load } = certain;
    if (!tape.segments.some(isCounted)) continue;
    for (const source of new Set(
      tape.slice(load.start, load.end).flatMap(({ operand, piece }) => [operand, piece.node]),
    )) {
      const count = counts.get(source);
      if (count !== undefined) counts.set(source, count + 1);
    }
  }
  return counts;
}
