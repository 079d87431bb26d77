import { capitalised } from "../../language/wording";
import type { Fault } from "../../stream/events";
import type { Code } from "../flow/code";
import { isOutput } from "../flow/relevance";
import { operandSpan } from "../output/origins";
import { isAddedLineFeed, isUnknownChannel, type Run } from "../output/runs";
import { deviceReasonOf } from "../output/sequences";
import type { Outcome } from "../output/outcome";
import { decode, plainReading } from "../output/tape";
import { finding, type Finding, type PlannedFix } from "./finding";
import { insertion } from "./rewrite";

export function wrongDevice(outcome: Outcome, fault: Fault, code: Code): Finding | undefined {
  const { tape, load } = outcome;
  if (load.kind === "edit-keys" && mayEndUnseenForm(outcome, code)) return undefined;
  const message = `${capitalised(deviceReasonOf(outcome, code.places))}, and ${fault.message}. This will raise Error #${fault.error}.`;
  return finding("wrong-device", operandSpan(tape.runAt(load.start) as Run), message, [
    toOtherDevice(outcome),
  ]);
}

/** The 'SL' may be in a string that the source does not show, printed just before. */
function mayEndUnseenForm({ tape, load, event }: Outcome, code: Code): boolean {
  if (tape.slice(0, load.start).some(({ piece }) => piece.bytes === null)) return true;
  for (let step = event.step - 1; step >= 0; step--) {
    const { statement } = code.stepAt(step);
    if (statement.kind === "open") return false;
    if (!isOutput(statement) || !statement.channel) continue;
    if (!statement.trailingComma) return false;
    if (code.readsAt(step).some((name) => name.includes("$"))) return true;
  }
  return false;
}

/** Only for a statement that is nothing but whole loads for the other kind of device. */
function toOtherDevice({ tape, load, channels }: Outcome): PlannedFix | undefined {
  const isForm = load.kind === "vfu";
  const runs = tape.runs.filter((run) => !isAddedLineFeed(run));
  const { events, tape: moved } = decode(runs, plainReading(isForm ? "printer" : "terminal"));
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
  const { statement, line } = runs[0] as Run;
  const { channel, items } = statement;
  const edit = channel
    ? { start: line.offset + channel.start, end: line.offset + channel.end, text: key }
    : insertion(line.offset + (items[0]?.start ?? 0), `(${key})`);
  return { title: isForm ? `Print to channel ${key}` : "Print to the terminal", edits: [edit] };
}
