import type { Code } from "../flow/code";
import type { Graph } from "../flow/final-graph";
import { isBareEnd, type FoundLoad } from "../output/loads";
import { movedRun, movedTape } from "../output/origins";
import type { Outcome } from "../output/outcome";
import type { Run } from "../output/runs";
import type { Streams } from "../output/streams";
import { encodingFindings } from "./encoding";
import { entryFindings } from "./entries";
import { sharedFixes, type Finding, type PlannedFix } from "./finding";
import { faultOfFormLoad } from "./form-load";
import { faultOfKeyLoad } from "./key-load";
import { wrongDevice } from "./wrong-device";

/** How many PRINTs past a faulty load are searched for the rest of it. */
const LOOK_AHEAD = 40;

/** Whatever stands around it. */
export const FLAWLESS = { isSound: true, findings: [] };

export class LoadChecker {
  constructor(
    private readonly code: Code,
    private readonly graph: Graph,
    private readonly streams: Streams,
  ) {}

  /** Its fault, if it has one, and whatever else is doubtful in it. */
  check({ outcomes, certain }: FoundLoad): {
    readonly isSound: boolean;
    readonly findings: readonly Finding[];
  } {
    const placed = this.placed(certain);
    const { tape, load } = placed;
    const faults = outcomes.map((outcome) =>
      this.faultOf(outcome === certain ? placed : this.placed(outcome)),
    );
    const first = faults.find((fault) => fault !== undefined);
    // A load that is sound on some way through the program may be so on all that are really taken.
    const findings: Finding[] =
      first && !faults.includes(undefined)
        ? [{ ...first, fixes: sharedFixes(faults as Finding[]).map((fix) => narrowed(fix, placed)) }]
        : [];
    if (load.kind !== "vfu" && first?.code !== "encoding-dependent") {
      if (!first) findings.push(...entryFindings(tape, load, this.code.program.encoding));
      findings.push(...encodingFindings(tape, first ? ownPart(placed) : load));
    }
    return first || findings.length > 0 || load.status === "failed"
      ? { isSound: !first, findings }
      : FLAWLESS;
  }

  private faultOf(outcome: Outcome): Finding | undefined {
    const { load } = outcome;
    if (load.fault?.code === "wrong-device") {
      if (load.kind === "edit-keys") this.graph.relyOnAllSteps();
      return wrongDevice(outcome, load.fault, this.code);
    }
    if (load.kind === "vfu") return faultOfFormLoad(outcome, this.code);
    // On a channel that may be a printer, it may end a form that another program began.
    if (load.device === "unknown" && isBareEnd(outcome)) return undefined;
    return faultOfKeyLoad(outcome, this.code, () => this.following(outcome));
  }

  private following({ event, key }: Outcome): readonly Run[] {
    this.graph.reveal(event.block);
    const index = event.block.events.indexOf(event) + 1;
    const events = event.block.events.slice(index, index + LOOK_AHEAD);
    const end = events.findIndex(({ kind }) => kind !== "output");
    const sendings = (end < 0 ? events : events.slice(0, end)).map((next) => this.streams.sendingOf(next));
    return sendings
      .flatMap((sending) => (sending.key === key ? sending.runs : []))
      .map((run) => movedRun(run, this.code.places));
  }

  private placed(outcome: Outcome): Outcome {
    const tape = movedTape(outcome.tape, this.code.places);
    return tape === outcome.tape ? outcome : { ...outcome, tape };
  }
}

/** Outside a loop, an operand of PRINT serves one load, so no others need be searched for. */
function narrowed(fix: PlannedFix, { tape, start, event }: Outcome): PlannedFix {
  if (start.event !== event || event.block.frame.pass) return fix;
  return {
    ...fix,
    changes: fix.changes?.filter((source) => !tape.runs.some(({ operand }) => operand === source)),
  };
}

/** What a faulty load swallows is not its own text. */
function ownPart({ tape, load }: Outcome): { start: number; end: number } {
  const own = tape
    .within(load.start, load.end)
    .findLast(({ run }) => run.turn === tape.runAt(load.start)?.turn);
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
  const isCounted = ({ operand, piece }: Run): boolean =>
    counts.has(operand) || (piece.node !== operand && counts.has(piece.node));
  for (const { certain } of loads) {
    const { tape, load } = certain;
    if (!tape.runs.some(isCounted)) continue;
    for (const source of new Set(
      tape.slice(load.start, load.end).flatMap(({ operand, piece }) => [operand, piece.node]),
    )) {
      const count = counts.get(source);
      if (count !== undefined) counts.set(source, count + 1);
    }
  }
  return counts;
}
