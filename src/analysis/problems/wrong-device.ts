import { capitalised } from "../../language/wording";
import type { Fault } from "../../stream/events";
import type { Event } from "../execution/events";
import type { OutputStatement } from "../flow/kinds";
import { locate } from "../locations";
import { factsOf, stepOf } from "../output/actions";
import { operandSpan } from "../output/origins";
import { addsLineFeed, isAddedLineFeed, type SentSegment } from "../output/segments";
import { deviceReasonOf } from "../output/sequences";
import type { LoadOutcome } from "../output/outcome";
import { decode, plainMode } from "../output/tape";
import { isUnknownChannel } from "../values/channel-keys";
import { finding, type Finding, type PlannedFix } from "./finding";
import { before } from "./rewrite";

/** Of the events before an 'EL', for the start of its form. */
const LONGEST_SEARCH = 1000;

export function wrongDevice(outcome: LoadOutcome, fault: Fault): Finding | undefined {
  const { tape, load } = outcome;
  if (load.kind === "edit-keys" && mayEndUnseenForm(outcome)) return undefined;
  const message = `${capitalised(deviceReasonOf(outcome))}, and ${fault.message}. This will raise Error #${fault.error}.`;
  return finding("wrong-device", operandSpan(tape.segmentAt(load.start) as SentSegment), message, [
    toOtherDevice(outcome),
  ]);
}

/** The 'SL' may be in a string that the source does not show, printed just before. */
function mayEndUnseenForm({ tape, load, event }: LoadOutcome): boolean {
  if (tape.slice(0, load.start).some(({ piece }) => piece.bytes === null)) return true;
  const earlier = new Set<Event>(event.predecessors);
  for (const one of earlier) {
    if (one.kind === "summarised" || earlier.size > LONGEST_SEARCH) return true;
    const statement = one.kind === "output" ? (stepOf(one).statement as OutputStatement) : undefined;
    if (one.kind === "open" || (statement?.channel && addsLineFeed(statement))) continue;
    if (one.kind === "output" && statement?.channel && factsOf(one).reads.some((name) => name.includes("$")))
      return true;
    for (const predecessor of one.predecessors) earlier.add(predecessor);
  }
  return false;
}

/** Only for a statement that is nothing but whole loads for the other kind of device. */
function toOtherDevice({ tape, load, channels }: LoadOutcome): PlannedFix | undefined {
  const isForm = load.kind === "vfu";
  const segments = tape.segments.filter((segment) => !isAddedLineFeed(segment));
  const { events, tape: moved } = decode(segments, plainMode(isForm ? "printer" : "terminal"));
  const loaded = events.reduce(
    (sum, event) => sum + ("status" in event && event.status === "complete" ? event.end - event.start : 0),
    0,
  );
  if (loaded !== moved.end) return undefined;

  const printers = [...channels].filter(
    ([key, { device }]) => device === "printer" && !isUnknownChannel(key),
  );
  const [key] = isForm ? (printers.length === 1 && printers[0]) || [] : ["0"];
  if (key === undefined) return undefined;
  const { statement, statementLine: line } = segments[0] as SentSegment;
  const { channel, items } = statement;
  const edit = channel
    ? { ...locate(line, channel), text: key }
    : before(locate(line, items[0] ?? statement), `(${key})`);
  return {
    title: isForm ? `Print to channel ${key}` : "Print to the terminal",
    edits: [edit],
    changes: [segments[0]?.operand ?? statement],
  };
}
