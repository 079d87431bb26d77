import type { Code } from "../flow/code";
import type { Event } from "../flow/graph";
import type { Graph } from "../flow/propagate";
import { isBareEnd, type FoundLoad } from "../output/loads";
import type { Run } from "../output/runs";
import type { Outcome, Streams } from "../output/streams";
import { encodingFindings } from "./encoding";
import { entryFindings } from "./entries";
import { sharedFixes, type Finding } from "./finding";
import { faultOfFormLoad } from "./form-load";
import { faultOfKeyLoad } from "./key-load";
import { wrongDevice } from "./wrong-device";

/** How many statements past a faulty load are searched for the rest of it. */
const LOOK_AHEAD = 40;

export function loadFindings(
  loads: readonly FoundLoad[],
  code: Code,
  graph: Graph,
  streams: Streams,
): Finding[] {
  let nextEvents: Map<Event, Event | undefined> | undefined;
  const following = ({ event, key }: Outcome): Run[] => {
    nextEvents ??= nextEventsOf(graph, streams);
    const runs: Run[] = [];
    let next = nextEvents.get(event);
    for (let count = 0; next?.kind === "output" && count < LOOK_AHEAD; count++, next = nextEvents.get(next)) {
      const output = streams.outputOf(next);
      if (output.key === key) runs.push(...output.runs);
    }
    return runs;
  };

  const faultOf = (outcome: Outcome): Finding | undefined => {
    const { load } = outcome;
    if (load.fault?.code === "wrong-device") return wrongDevice(outcome, load.fault, code);
    if (load.kind === "vfu") return faultOfFormLoad(outcome, code);
    // On a channel that may be a printer, it may end a form that another program began.
    if (load.device === "unknown" && isBareEnd(outcome)) return undefined;
    return faultOfKeyLoad(outcome, code, () => following(outcome));
  };

  return loads.flatMap(({ outcomes, certain: { tape, load } }) => {
    // A load that is sound on some way through the program may be so on all that are really taken.
    const faults = outcomes.map(faultOf);
    const [first] = faults;
    const fault =
      first && !faults.includes(undefined) ? [{ ...first, fixes: sharedFixes(faults as Finding[]) }] : [];
    if (load.kind === "vfu" || first?.code === "encoding-dependent") return fault;
    const others = first ? [] : entryFindings(tape, load, code.program.encoding);
    // What a faulty load swallows is not its own text.
    const own = first
      ? (tape.within(load.start, load.end).findLast(({ run }) => run.turn === tape.runAt(load.start)?.turn)
          ?.end ?? 0)
      : load.end;
    return [
      ...fault,
      ...others,
      ...encodingFindings(tape, { start: load.start, end: Math.min(own, load.end) }),
    ];
  });
}

function nextEventsOf({ blocks }: Graph, { effects }: Streams): Map<Event, Event | undefined> {
  const next = new Map<Event, Event | undefined>();
  for (const { events } of blocks) {
    if (events.length > 1 && events.some((event) => effects.has(event)))
      events.forEach((event, index) => next.set(event, events[index + 1]));
  }
  return next;
}

/** How many loads take bytes from a piece of source. */
export function useCounter(loads: readonly FoundLoad[]): (source: object) => number {
  let counts: Map<object, number> | undefined;
  return (source) => {
    if (!counts) {
      counts = new Map();
      for (const { certain } of loads) {
        const used = new Set<object>();
        for (const { run } of certain.tape.within(certain.load.start, certain.load.end))
          used.add(run.operand).add(run.piece.node);
        for (const one of used) counts.set(one, (counts.get(one) ?? 0) + 1);
      }
    }
    return counts.get(source) ?? 0;
  };
}
