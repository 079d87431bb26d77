import { toLiteral } from "../../language/bytes";
import type { Encoding } from "../../language/encoding";
import { errorNamed } from "../../language/errors";
import { sourceOf } from "../../language/literal";
import { HIGHEST_FUNCTION_KEY_CODE } from "../../language/keys";
import { operationOf } from "../../language/operations";
import { walkExpression } from "../../language/walk";
import { counted } from "../../language/wording";
import type { Field, KeyLoad } from "../../stream/events";
import { isAddedLineFeed, type SentSegment } from "../output/segments";
import type { LoadOutcome } from "../output/outcome";
import type { ProblemCode } from "../problem-codes";
import { describeSymptom, keyOf, roleOf, shown } from "./consequences";
import { lengthInCharacters } from "./encoding";
import { finding, type Finding, type PlannedFix } from "./finding";
import { read, Repairer, type LoadReading, type Repair } from "./repairs";
import { blamedSpan, isOperandEdge, rewrite, spanOfLoad, type TapeEdit } from "./rewrite";
import { isNaturalEnd, symptomOf, type Symptom } from "./symptoms";

/** Finds the one fault of a key load. `following` gives what the next statements print to its channel. */
export function faultOfKeyLoad(
  outcome: LoadOutcome,
  encoding: Encoding,
  following: () => readonly SentSegment[],
): Finding | undefined {
  const { tape, ending } = outcome;
  const load = outcome.load as KeyLoad;
  if (load.operation?.bbxOnly) {
    const message = `Operation "${load.operation.digit}" exists only in BBx. PxPlus is assumed to raise ${errorNamed("Invalid VFU/key load")}.`;
    return finding("bbx-operation", blamedSpan(tape, (load.fields[1] as Field).start, encoding), message);
  }
  const symptom = symptomOf(tape, load);
  if (!symptom)
    return load.count === null || isNaturalEnd(tape, load.end)
      ? undefined
      : uncountedEntries(outcome, encoding);
  if (symptom.kind === "unfinished" && ending === "lost") return undefined;

  const written = read([...tape.slice(load.start), ...(ending === "done" ? following() : [])]);
  const diagnosis = new Diagnosis(outcome, written, symptom, encoding);
  const repair = new Repairer(written).find({ ...symptom, offset: symptom.offset - load.start });
  return repair ? diagnosis.ofRepair(repair) : diagnosis.ofSymptom();
}

function uncountedEntries({ tape, load }: LoadOutcome, encoding: Encoding): Finding | undefined {
  if (load.status !== "complete" || (tape.byteAt(load.end) ?? " ") >= " ") return undefined;
  const written = read(tape.slice(load.start));
  const repair = new Repairer(written).higherCount();
  if (repair?.kind !== "count") return undefined;
  const message = `The count is ${written.load.count}, but ${counted(repair.count, "entry follows", "entries follow")}. The rest will go to the screen and not be loaded.`;
  const fix = rewrite(`Change the count to ${repair.count}`, written.tape, repair.changes, encoding);
  return finding(
    "incomplete-load",
    blamedSpan(written.tape, (repair.changes[0] as TapeEdit).offset, encoding),
    message,
    [fix],
    "warning",
  );
}

/** Puts a fault into words. Offsets are those of `written`, except for the outcome's and the symptom's. */
class Diagnosis {
  private readonly effect: string;

  constructor(
    private readonly outcome: LoadOutcome,
    private readonly written: LoadReading,
    private readonly symptom: Symptom,
    private readonly encoding: Encoding,
  ) {
    this.effect = describeSymptom(outcome, symptom);
  }

  ofRepair(repair: Repair): Finding {
    const { load, tape } = this.written;
    const { offset, length, text } = repair.changes[0] as TapeEdit;
    switch (repair.kind) {
      case "digits": {
        const { field } = repair;
        const byte = field.bytes?.charCodeAt(0) ?? 0;
        const digits = shown(tape.slice(offset, offset + length));
        const reading =
          field.role === "key" && !load.fault ? `the code of ${keyOf(load, field)}` : roleOf(load, field);
        const error = field.role === "key" && load.fault ? `, which raises Error #${load.fault.error}` : "";
        const message = `${digits} is text, so byte ${byte} will be read as ${reading}${error}. A binary byte is written ${text}.`;
        const fix = this.fix(
          repair.changes.length > 1 ? "Use CHR() for the digits" : `Use ${text}`,
          repair.changes,
        );
        return finding("digit-for-byte", blamedSpan(tape, offset, this.encoding, length), message, [fix]);
      }
      case "comma":
        return this.at(
          "incomplete-load",
          offset,
          `The load goes on in the next statement, but this one does not end in a comma. ${this.effect}`,
          [this.fix(repair.changes.length > 1 ? "Add the commas" : "Add the comma", repair.changes)],
        );
      case "count": {
        const message = `The count is ${load.count}, but ${counted(repair.count, "entry follows", "entries follow")}. ${this.effect}`;
        const code = this.symptom.kind === "spill" ? "length-mismatch" : "incomplete-load";
        return this.at(code, offset, message, [
          this.fix(`Change the count to ${repair.count}`, repair.changes),
        ]);
      }
      case "length":
        return this.ofLength(repair);
    }
  }

  ofSymptom(): Finding {
    const { load, tape } = this.written;
    const { kind } = this.symptom;
    const offset = this.symptom.offset - this.outcome.load.start;
    const field = load.fields.findLast(({ start }) => start <= offset) as Field;
    if (kind === "odd-key") {
      const message = `${this.effect} The codes go up to ${HIGHEST_FUNCTION_KEY_CODE}, and F1 is CHR(0).`;
      return { ...this.at("unknown-key", offset, message), severity: "warning" };
    }
    if (kind === "fault" && field.role === "key") return this.at("unknown-key", offset, this.effect);
    if (kind === "fault")
      return this.at("unknown-operation", offset, this.effect, [this.digitForOperation(offset)]);
    const length = load.fields.find(({ role, entry }) => role === "length" && entry === field.entry);
    const inValue = length && kind !== "unfinished" && (field.role === "data" || kind === "spill");
    if (inValue)
      return this.at("length-mismatch", length.start, `The length does not match the value. ${this.effect}`);
    return finding(
      "incomplete-load",
      spanOfLoad(tape, load),
      kind === "unfinished" ? this.effect : `The load stops short. ${this.effect}`,
    );
  }

  private ofLength({
    field,
    length,
    dataEnd,
    missing,
    changes,
  }: Extract<Repair, { kind: "length" }>): Finding {
    const { load, tape } = this.written;
    const dataStart = missing ? field.start : field.end;
    const stated = field.bytes?.charCodeAt(0);
    const isKnown = length.lengthsOf.length === 0;
    const constant = isKnown
      ? this.fix(`${missing ? "Insert the length," : "Change the length to"} ${length.constant}`, changes)
      : undefined;
    const encoded = missing
      ? undefined
      : lengthInCharacters(tape, { start: dataStart, end: dataEnd }, stated, this.encoding);
    if (encoded) return { ...encoded, message: `${encoded.message} ${this.effect}` };

    const computed = this.computedLength(changes[0] as TapeEdit, dataStart, dataEnd);
    const isLiteral = tape.slice(dataStart, dataEnd).every(({ piece, operand }) => piece.node === operand);
    const value = `${keyOf(load, field)}'s value`;
    const cause = missing
      ? `No length comes before ${value}, so its first byte is read as the length ${stated}.`
      : isKnown && stated !== undefined
        ? `The length is ${stated}, but ${value} has ${counted(length.constant, "byte")}.`
        : `The length is not that of ${value}.`;
    const neverComes = this.symptom.kind === "unfinished" && dataEnd === tape.end;
    const found = this.at(
      neverComes ? "incomplete-load" : "length-mismatch",
      field.start,
      `${cause} ${this.effect}`,
      isLiteral ? [constant, computed] : [computed, constant],
    );
    return this.symptom.doubtful ? { ...found, severity: "warning" } : found;
  }

  /** `CHR(LEN(…))` is right in every pass of a loop. It needs the length and the value in one statement. */
  private computedLength(change: TapeEdit, dataStart: number, dataEnd: number): PlannedFix | undefined {
    const { tape } = this.written;
    const own = tape.segmentAt(change.offset) as SentSegment;
    const segments = tape.slice(dataStart, dataEnd);
    const operands = [...new Set(segments.map(({ operand }) => operand))];
    let repeatable = segments.every(
      (segment) =>
        segment.turn === own.turn &&
        segment.line === own.line &&
        !segment.numeric &&
        !isAddedLineFeed(segment),
    );
    for (const operand of operands)
      walkExpression(
        operand,
        ({ kind }) => (repeatable &&= !/^(?:opaque|increment|user-function)$/.test(kind)),
      );
    // The parts of a load that is only built may come from any assignment, with other values in their variables.
    repeatable &&=
      this.outcome.start.event.kind !== "build" || operands.every((one) => one.kind === "string");
    const inStatement =
      own.piece.node === own.operand ||
      (isOperandEdge(tape, change.offset) && isOperandEdge(tape, change.offset + change.length));
    if (!repeatable || !inStatement || !isOperandEdge(tape, dataStart) || !isOperandEdge(tape, dataEnd))
      return undefined;
    const text = `CHR(LEN(${operands.map((operand) => sourceOf(own.line, operand)).join("+")}))`;
    const fix = this.fix(`Use ${text.length > 40 ? "CHR(LEN(…))" : text}`, [
      { ...change, bytes: undefined, text },
    ]);
    return fix && { ...fix, changes: undefined };
  }

  /** `CHR(2)` or the number 2 in place of "2". */
  private digitForOperation(offset: number): PlannedFix | undefined {
    const { tape } = this.written;
    const { piece, numeric } = tape.segmentAt(offset) as SentSegment;
    const digit = numeric ? piece.bytes?.trim() : String(tape.byteAt(offset)?.charCodeAt(0));
    if (digit?.length !== 1 || operationOf(digit.charCodeAt(0))?.bbxOnly !== false) return undefined;
    const text = toLiteral(digit);
    return this.fix(`Use ${text}`, [
      { offset, length: numeric ? (piece.bytes?.length ?? 1) : 1, bytes: undefined, text },
    ]);
  }

  private at(
    code: ProblemCode,
    offset: number,
    message: string,
    fixes: readonly (PlannedFix | undefined)[] = [],
  ): Finding {
    return finding(code, blamedSpan(this.written.tape, offset, this.encoding), message, fixes);
  }

  private fix(title: string, changes: readonly TapeEdit[]): PlannedFix | undefined {
    return rewrite(title, this.written.tape, changes, this.encoding);
  }
}
