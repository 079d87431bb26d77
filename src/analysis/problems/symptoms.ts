import { ESC } from "../../language/bytes";
import { HIGHEST_FUNCTION_KEY_CODE } from "../../language/keys";
import type { Field, KeyLoad } from "../../stream/events";
import { MNEMONIC_LENGTH } from "../../stream/load-reader";
import { addsLineFeed, isAddedLineFeed, type SentSegment } from "../output/segments";
import type { Tape } from "../output/tape";
import { isOperandEdge, literalOf } from "./rewrite";

/** The first sign that a key load is not read as its author meant, at a stream offset. */
export interface Symptom {
  readonly kind:
    | "line-feed" // PRINT's line feed is read as part of it.
    | "later-text" // So is ordinary output of a later statement, or the mnemonic of the next load.
    | "odd-key" // It names a function key that no keyboard has.
    | "fault" // The decoder refuses it.
    | "unfinished"
    | "spill" // Its data ends inside a literal or a variable.
    | "enter"; // A carriage return that is joined to its data is left out.
  readonly offset: number;
  /** The load could be meant as it is written. */
  readonly doubtful?: boolean;
}

export function symptomOf(tape: Tape, load: KeyLoad): Symptom | undefined {
  const spansStatements = tape.segmentAt(load.start)?.turn !== tape.segmentAt(load.end - 1)?.turn;
  const mayHoldLineFeed = spansStatements || isAddedLineFeed(tape.segmentAt(load.end - 1) as SentSegment);
  for (const field of load.fields) {
    if (field.role === "mnemonic") continue;
    const lineFeed = mayHoldLineFeed
      ? tape.within(field.start, field.end).find(({ segment }) => isAddedLineFeed(segment))
      : undefined;
    const later =
      field.role === "data"
        ? swallowed(tape, load, field, spansStatements)
        : spansStatements && laterOperand(tape, load, field)
          ? field.start
          : undefined;
    if (later !== undefined && later < (lineFeed?.start ?? Infinity))
      return { kind: "later-text", offset: later };
    if (lineFeed) return { kind: "line-feed", offset: lineFeed.start };
    const odd =
      field.role === "key" &&
      load.table === "FL" &&
      (field.bytes?.charCodeAt(0) ?? 0) > HIGHEST_FUNCTION_KEY_CODE;
    if (odd) return { kind: "odd-key", offset: field.start };
  }
  if (load.fault) return { kind: "fault", offset: load.fault.start };
  if (load.status === "incomplete") return { kind: "unfinished", offset: load.end };
  if (load.status !== "complete") return undefined;
  return leftOver(tape, load) ?? (spansStatements ? filledByChance(tape, load) : undefined);
}

/** Whether a load that ends here ends where its author stopped writing it. */
export function isNaturalEnd(tape: Tape, offset: number): boolean {
  const next = tape.segmentAt(offset);
  return (
    !next ||
    isAddedLineFeed(next) ||
    next.turn !== tape.segmentAt(offset - 1)?.turn ||
    tape.byteAt(offset) === ESC
  );
}

/** Words or a mnemonic, as against the operands of a load. */
export function isOrdinaryOutput({ piece }: SentSegment): boolean {
  if (piece.bytes === null || literalOf(piece)?.form === "hex") return false;
  return piece.bytes.startsWith(ESC)
    ? piece.bytes.length >= MNEMONIC_LENGTH
    : /^[^\d\0-\x1f][ -~]/.test(piece.bytes);
}

function laterOperand(tape: Tape, load: KeyLoad, field: Field): boolean {
  const segment = tape.segmentAt(field.start) as SentSegment;
  return (
    segment.turn !== tape.segmentAt(field.start - 1)?.turn &&
    segment.turn !== tape.segmentAt(load.start)?.turn &&
    isOrdinaryOutput(segment)
  );
}

/** Where a value that began in one statement takes in another's output by mistake, or the next load's mnemonic. */
function swallowed(tape: Tape, load: KeyLoad, data: Field, spansStatements: boolean): number | undefined {
  const last = data.end - MNEMONIC_LENGTH;
  const endsInMnemonic = last > data.start && data.end === load.end && /\x1b[FE]L$/.test(data.bytes ?? "");
  if (endsInMnemonic && /\d/.test(tape.byteAt(data.end) ?? "")) return last;
  if (!spansStatements) return undefined;
  const { turn } = tape.segmentAt(data.start) as SentSegment;
  const later = tape.within(data.start, data.end).filter(({ segment }) => segment.turn !== turn);
  const cutShort = data.end === load.end && !isOperandEdge(tape, data.end);
  const mistaken =
    cutShort ||
    later.some(
      ({ segment }) =>
        isAddedLineFeed(segment) || (segment.piece.bytes?.startsWith(ESC) && isOrdinaryOutput(segment)),
    );
  return mistaken ? later[0]?.start : undefined;
}

/** A value that is completed, to the byte, by a later statement that looks like any other line of text. */
function filledByChance(tape: Tape, load: KeyLoad): Symptom | undefined {
  const data = load.fields.at(-1) as Field;
  const last = tape.segmentAt(load.end - 1) as SentSegment;
  const isText = addsLineFeed(last.statement) && literalOf(last.piece)?.form === "quoted";
  if (data.role !== "data" || !isText || last.turn === tape.segmentAt(data.start)?.turn) return undefined;
  const { start } =
    tape.within(data.start, data.end).find(({ segment }) => segment.turn === last.turn) ?? data;
  return { kind: "later-text", offset: start, doubtful: true };
}

function leftOver(tape: Tape, load: KeyLoad): Symptom | undefined {
  const data = load.fields.at(-1) as Field;
  if ((data.role !== "data" && data.role !== "length") || isNaturalEnd(tape, load.end)) return undefined;
  const [last, next] = [tape.segmentAt(load.end - 1), tape.segmentAt(load.end)] as [SentSegment, SentSegment];
  const inVariable = data.role === "data" && last.operand === next.operand && isOperandEdge(tape, data.start);
  if (last === next || inVariable) return { kind: "spill", offset: load.end };
  const joinedEnter =
    last.item === next.item && next.piece.bytes === "\r" && isNaturalEnd(tape, load.end + 1);
  return joinedEnter ? { kind: "enter", offset: load.end, doubtful: true } : undefined;
}
