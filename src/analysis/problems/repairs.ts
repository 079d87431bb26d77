import { sourceOf } from "../../language/literal";
import { LONGEST_VALUE } from "../../language/operations";
import { isLoad, type Amount, type Field, type KeyLoad } from "../../stream/events";
import { isAddedLineFeed, type SentSegment } from "../output/segments";
import { decode, plainMode, type Tape } from "../output/tape";
import { knownPiece, lengthOf, unknownPiece } from "../values/known";
import { byteChange, literalOf, removal, type TapeEdit } from "./rewrite";
import { isNaturalEnd, isOrdinaryOutput, symptomOf, type Symptom } from "./symptoms";

/*
 * One wrong byte makes all that follows it read wrongly, so the first sign of trouble is seldom the fault.
 * The fault is found as the one small change after which the decoder reads the load cleanly.
 */

export type Repair = { readonly changes: readonly TapeEdit[] } & (
  | { readonly kind: "digits"; readonly field: Field }
  | { readonly kind: "comma" }
  | { readonly kind: "count"; readonly count: number }
  | {
      readonly kind: "length";
      readonly field: Field;
      readonly length: Amount;
      readonly dataEnd: number;
      readonly missing: boolean;
    }
);

export interface LoadReading {
  /** It starts at the load's mnemonic. */
  readonly tape: Tape;
  readonly load: KeyLoad;
}

const MOST_TRIALS = 300;
const ENDS_TRIED = 6;

export function read(segments: readonly SentSegment[]): LoadReading {
  const { tape, events, pending } = decode(segments, plainMode("terminal"));
  return { tape, load: (events.find(isLoad) ?? pending) as KeyLoad };
}

export class Repairer {
  private trials = 0;

  constructor(private readonly written: LoadReading) {}

  find(symptom: Symptom): Repair | undefined {
    const digits = [this.digits(true), this.digits(false)];
    const leftOver = symptom.kind === "spill";
    const inValue =
      symptom.kind === "line-feed" &&
      this.fieldAt(symptom.offset - 1)?.role === "data" &&
      this.fieldAt(symptom.offset)?.role === "data";
    return (
      digits.find((repair) => repair && this.isClean(repair.changes)) ??
      (leftOver ? this.higherCount() : undefined) ??
      (symptom.kind === "line-feed" && !inValue ? this.commas() : undefined) ??
      this.length(symptom.offset, leftOver || symptom.kind === "enter") ??
      this.lowerCount() ??
      digits[0]
    );
  }

  /** For a load that is followed by more entries than it counts. */
  higherCount(): Repair | undefined {
    const { count } = this.written.load;
    return this.count((entries) => count !== null && entries > count)[0];
  }

  private lowerCount(): Repair | undefined {
    const { tape, load } = this.written;
    return this.count((entries, end) => {
      const next = tape.segmentAt(end);
      return entries < (load.count ?? 0) && (!next || isAddedLineFeed(next) || isOrdinaryOutput(next));
    })[0];
  }

  private count(fits: (entries: number, end: number) => boolean): Repair[] {
    const { tape, load } = this.written;
    const field = load.fields.find(({ role }) => role === "count");
    if (!field) return [];
    const { fields } = this.changed([byteChange(field.start, LONGEST_VALUE)]).load;
    return fields.flatMap(({ role, bytes, end, entry = 0 }): Repair[] => {
      const endsEntry = role === "data" || (role === "length" && bytes === "\0");
      const changes = [byteChange(field.start, entry + 1)];
      const works = endsEntry && fits(entry + 1, end) && isNaturalEnd(tape, end) && this.isClean(changes);
      return works ? [{ kind: "count", count: entry + 1, changes }] : [];
    });
  }

  /** With `whole`, "12" stands for byte 12; otherwise for the bytes 1 and 2. */
  private digits(whole: boolean): Repair | undefined {
    const changes: TapeEdit[] = [];
    let first: Field | undefined;
    let shortening = 0;
    for (let reading = this.written; this.trials < MOST_TRIALS; reading = this.changed(changes)) {
      const done = (changes.at(-1)?.offset ?? 0) + (changes.at(-1)?.length ?? 0);
      const field = reading.load.fields.find(
        (one) => one.start + shortening >= done && this.digitsAt(one, shortening, whole),
      );
      const digits = field && this.digitsAt(field, shortening, whole);
      if (!digits) break;
      first ??= field;
      const change = byteChange(field.start + shortening, Number(digits), digits.length);
      changes.push({
        ...change,
        text: chrOfNumber(this.written.tape.segmentAt(change.offset) as SentSegment, digits) ?? change.text,
      });
      shortening += digits.length - 1;
    }
    return first && { kind: "digits", field: first, changes };
  }

  private digitsAt({ role, start }: Field, shortening: number, whole: boolean): string | undefined {
    const position =
      role === "key" || role === "length" || role === "count"
        ? this.written.tape.positionAt(start + shortening)
        : undefined;
    if (!position) return undefined;
    const { segment, index } = position;
    const { bytes, node } = segment.piece;
    const isText =
      segment.numeric ||
      literalOf(segment.piece)?.form === "quoted" ||
      ("name" in node && node.name === "STR");
    if (bytes === null || !isText) return undefined;
    if (index === 0 && (whole || segment.numeric) && /^ ?\d+$/.test(bytes) && Number(bytes) <= LONGEST_VALUE)
      return bytes;
    return /^\d+$/.test(bytes.slice(0, index + 1)) ? bytes[index] : undefined;
  }

  private commas(): Repair | undefined {
    const changes: TapeEdit[] = [];
    for (let reading = this.written; this.trials < MOST_TRIALS; reading = this.changed(changes)) {
      const symptom = symptomOf(reading.tape, reading.load);
      if (symptom?.kind !== "line-feed") return symptom ? undefined : { kind: "comma", changes };
      changes.push(removal(symptom.offset + changes.length));
    }
    return undefined;
  }

  /** Only a length that is read before the first sign of trouble can be its cause. */
  private length(before: number, longer: boolean): Repair | undefined {
    const { tape, load } = this.written;
    const several = load.operation?.operands === "entries";
    let unlikely: Repair | undefined;
    for (const field of load.fields) {
      if (field.role !== "length" || field.start >= before) continue;
      const segment = tape.segmentAt(field.start) as SentSegment;
      // Text where the length belongs is the value itself.
      const missing =
        isOrdinaryOutput(segment) ||
        (literalOf(segment.piece)?.form === "quoted" && /^[ -~]+$/.test(segment.piece.bytes ?? ""));
      const dataStart = missing ? field.start : field.end;
      const stated =
        load.fields.find(({ role, entry }) => role === "data" && entry === field.entry)?.end ?? field.end;
      for (const dataEnd of this.possibleEnds(dataStart, stated, longer)) {
        const length = lengthOf(tape.slice(dataStart, dataEnd).map(({ piece }) => piece));
        const change = byteChange(field.start, length.constant, missing ? 0 : 1);
        const changes = [length.lengthsOf.length > 0 ? { ...change, bytes: undefined } : change];
        if (length.constant > LONGEST_VALUE || !this.isClean(changes, several, length)) continue;
        const repair = { kind: "length", field, length, dataEnd, missing, changes } as const;
        // A carriage return is far more often the end of a value than the code of F14.
        if (tape.byteAt(dataEnd) !== "\r") return repair;
        unlikely ??= repair;
      }
    }
    return unlikely;
  }

  /** Where a value may have been meant to end, the likeliest first. It stays in the statement in which it starts. */
  private possibleEnds(dataStart: number, stated: number, longer: boolean): number[] {
    const { tape } = this.written;
    const first = tape.segmentAt(dataStart);
    const ends: number[] = [];
    for (const { segment, start, end } of tape.within(dataStart, dataStart + LONGEST_VALUE)) {
      const nextLoad = start > dataStart && /^[FE]L$/.test(tape.mnemonicAt(start) ?? "");
      if (segment.turn !== first?.turn || isAddedLineFeed(segment) || nextLoad) break;
      ends.push(end);
    }
    const [above, below] = [
      ends.filter((end) => end > stated),
      ends.filter((end) => end <= stated).reverse(),
    ];
    const [likely, others] = longer ? [above, below] : [below, above];
    return [...likely.slice(0, ENDS_TRIED), ...others.slice(0, ENDS_TRIED)];
  }

  private fieldAt(offset: number): Field | undefined {
    return this.written.load.fields.find(({ start, end }) => start <= offset && offset < end);
  }

  private isClean(changes: readonly TapeEdit[], toNaturalEnd = false, amount?: Amount): boolean {
    if (this.trials >= MOST_TRIALS) return false;
    const { tape, load } = this.changed(changes, amount);
    return (
      load.status === "complete" && !symptomOf(tape, load) && (!toNaturalEnd || isNaturalEnd(tape, load.end))
    );
  }

  private changed(changes: readonly TapeEdit[], amount?: Amount): LoadReading {
    const { tape } = this.written;
    this.trials++;
    const parts: SentSegment[][] = [];
    let from = 0;
    for (const { offset, length, bytes } of changes) {
      const segment = tape.segmentAt(offset) as SentSegment;
      const piece =
        bytes === undefined
          ? unknownPiece({ size: "byte", amount }, segment.piece)
          : knownPiece(bytes, segment.piece);
      parts.push(
        tape.slice(from, offset),
        bytes === "" ? [] : [{ ...segment, piece, operand: { ...segment.operand } }],
      );
      from = offset + length;
    }
    return read([...parts.flat(), ...tape.slice(from)]);
  }
}

/** `STR(I)` and a printed `I` stand for `CHR(I)`, in every pass of a loop. */
function chrOfNumber(
  { piece: { node, line, bytes }, operand, numeric }: SentSegment,
  digits: string,
): string | undefined {
  if (node !== operand || bytes !== digits || operand.kind === "opaque") return undefined;
  const number = numeric
    ? operand
    : operand.kind === "function" && operand.name === "STR"
      ? operand.args[0]
      : undefined;
  return number && `CHR(${sourceOf(line, number)})`;
}
