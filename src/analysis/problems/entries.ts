import type { Encoding } from "../../language/encoding";
import { LONGEST_BBX_VALUE } from "../../language/operations";
import type { Field, KeyLoad } from "../../stream/events";
import { operandSpan } from "../output/origins";
import type { SentSegment } from "../output/segments";
import type { Tape } from "../output/tape";
import { keyOf } from "./consequences";
import { finding, type Finding, type PlannedFix } from "./finding";
import { blamedSpan, byteChange, isOperandEdge, rewrite } from "./rewrite";

/** What is doubtful in the entries of a load that is read as it was meant. */
export function entryFindings(tape: Tape, load: KeyLoad, encoding: Encoding): Finding[] {
  const findings: Finding[] = [];
  const keys = load.entries.length > 1 ? new Map<string, Field>() : undefined;
  for (const field of load.fields) {
    const { role, bytes, start } = field;
    if (bytes === null) continue;
    if (role === "length" && bytes.charCodeAt(0) > LONGEST_BBX_VALUE) {
      const message = `The value of ${keyOf(load, field)} has ${bytes.charCodeAt(0)} bytes. PxPlus will take it, but BBx stops at ${LONGEST_BBX_VALUE}.`;
      findings.push(finding("long-value", blamedSpan(tape, start, encoding), message));
    } else if (role === "key") {
      const earlier = keys?.get(bytes);
      keys?.set(bytes, field);
      if (!earlier) continue;
      const message = `This load has already given ${keyOf(load, field)} a value. The key will send this later one.`;
      findings.push(
        finding("duplicate-key", blamedSpan(tape, start, encoding), message, [
          withoutEntry(tape, load, earlier, encoding),
        ]),
      );
    }
  }
  return findings;
}

/** Needs the entry to be whole operands, with the next entry beginning in the same statement. */
function withoutEntry(tape: Tape, load: KeyLoad, key: Field, encoding: Encoding): PlannedFix | undefined {
  const next = load.fields.find(({ role, start }) => role === "key" && start > key.start) as Field;
  const count = load.fields.find(({ role }) => role === "count") as Field;
  const [first, after] = [tape.segmentAt(key.start), tape.segmentAt(next.start)] as [
    SentSegment,
    SentSegment,
  ];
  if (
    first.turn !== after.turn ||
    first.line !== after.line ||
    !isOperandEdge(tape, key.start) ||
    !isOperandEdge(tape, next.start)
  )
    return undefined;
  const span = { ...operandSpan(first), end: operandSpan(after).start };
  const removed = first.line.text.slice(first.operand.start, after.operand.start);
  if (removed.split("(").length !== removed.split(")").length) return undefined;
  const fix = rewrite(
    "Remove the earlier entry",
    tape,
    [byteChange(count.start, (load.count ?? 1) - 1)],
    encoding,
  );
  return (
    fix && {
      ...fix,
      edits: [...fix.edits, { ...span, text: "" }],
      changes: [...(fix.changes ?? []), first.operand],
    }
  );
}
