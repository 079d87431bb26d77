import { toLiteral } from "../../language/bytes";
import { keyName } from "../../language/keys";
import { sourceOf } from "../../language/literal";
import { abridged, capitalised } from "../../language/wording";
import { describeAwaited } from "../../stream/describe";
import type { Field, KeyLoad } from "../../stream/events";
import { isAction } from "../execution/events";
import { describeLine } from "../locations";
import { stepOf } from "../output/actions";
import { isAddedLineFeed, type SentSegment } from "../output/segments";
import type { LoadOutcome } from "../output/outcome";
import type { Symptom } from "./symptoms";

/* What a faulty load will do at run time, in words. */

const LONGEST_SHOWN = 40;

export function shown(segments: readonly SentSegment[]): string {
  const parts: string[] = [];
  let known = "";
  for (const { piece } of segments) {
    const isMnemonic =
      "kind" in piece.node &&
      piece.node.kind === "mnemonic" &&
      piece.bytes !== null &&
      piece.skipped === undefined;
    if (piece.bytes !== null && !isMnemonic) known += piece.bytes;
    else {
      parts.push(...(known ? [toLiteral(known)] : []), sourceOf(piece.line, piece.node) || "…");
      known = "";
    }
  }
  if (known || parts.length === 0) parts.push(toLiteral(known));
  return abridged(parts.join("+"), LONGEST_SHOWN);
}

export function keyOf(load: KeyLoad, { entry = 0 }: Pick<Field, "entry">): string {
  const code = load.entries[entry]?.code ?? null;
  return code === null ? "the key" : keyName(load.table, code);
}

export function roleOf(load: KeyLoad, field: Field): string {
  if (field.role === "data") return `part of ${keyOf(load, field)}'s value`;
  if (field.role === "length") return `the length of ${keyOf(load, field)}'s value`;
  return field.role === "key" ? "a key code" : `the ${field.role}`;
}

/** A sentence on a load that is still open when nothing more can come. */
export function describeWaiting({ load, ending, event }: LoadOutcome): string {
  const where = isAction(event) ? describeLine(stepOf(event).line) : "";
  const awaited = describeAwaited(load);
  switch (ending) {
    case "input":
      return `The load will still be waiting for ${awaited} when ${where} asks for input, and will swallow what is shown next.`;
    case "closed":
      return `The load will still be waiting for ${awaited} when ${where} closes the channel.`;
    case "report":
      return `The load will still be waiting for ${awaited}, so what ${where} prints will be swallowed and not reach the paper.`;
    default:
      return `The load will still be waiting for ${awaited} when the program ends, and will swallow what is printed next.`;
  }
}

export function describeSymptom(outcome: LoadOutcome, { kind, offset }: Symptom): string {
  const { tape } = outcome;
  const load = outcome.load as KeyLoad;
  const field = load.fields.findLast(({ start }) => start <= offset) as Field;
  const raises = load.fault ? `, which raises Error #${load.fault.error}` : "";
  switch (kind) {
    case "line-feed":
      return `PRINT's line feed will be read as ${roleOf(load, field)}${raises}.`;
    case "later-text": {
      const line = describeLine((tape.segmentAt(offset) as SentSegment).statementLine);
      return `${shown(tape.slice(offset, load.end))} from ${line} will be read as ${field.end < load.end ? "part of the load" : roleOf(load, field)}${raises}.`;
    }
    case "odd-key":
      return `Byte ${field.bytes?.charCodeAt(0)} will be read as ${keyOf(load, field)}, which no keyboard has.`;
    case "fault":
      return `The load will raise Error #${load.fault?.error}: ${load.fault?.message}.`;
    case "unfinished":
      return describeWaiting(outcome);
    default: {
      const rest = tape
        .slice(load.end, tape.nextMnemonic(load.end))
        .filter((segment) => !isAddedLineFeed(segment));
      const value = field.role === "data" ? shown(tape.slice(field.start, field.end)) : "nothing";
      return `${capitalised(keyOf(load, field))} will send ${value}, and ${shown(rest)} will go to the screen.`;
    }
  }
}
