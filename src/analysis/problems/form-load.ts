import type { Expression } from "../../language/ast";
import type { Encoding } from "../../language/encoding";
import { errorNamed } from "../../language/errors";
import { capitalised } from "../../language/wording";
import type { Field, VfuLoad } from "../../stream/events";
import { MNEMONIC_LENGTH } from "../../stream/load-reader";
import { locate } from "../locations";
import { operandSpan, statementSpan } from "../output/origins";
import { isAddedLineFeed, type SentSegment } from "../output/segments";
import type { LoadOutcome } from "../output/outcome";
import type { Tape } from "../output/tape";
import type { TextEdit } from "../result";
import type { Piece } from "../values/known";
import { describeWaiting } from "./consequences";
import { finding, type Finding, type PlannedFix } from "./finding";
import { after, blamedSpan, literalOf, removal, rewrite, type TapeEdit } from "./rewrite";

const EFFECT = `The load will raise ${errorNamed("Invalid VFU/key load")}, and the printer will keep its earlier form.`;

export function faultOfFormLoad(outcome: LoadOutcome, encoding: Encoding): Finding | undefined {
  const { tape, ending } = outcome;
  const load = outcome.load as VfuLoad;
  const { fault } = load;
  const mnemonic = operandSpan(tape.segmentAt(load.start) as SentSegment);
  const form = load.fields.find(({ role }) => role === "form");
  if (fault?.code === "vfu-too-long")
    return finding("incomplete-load", mnemonic, `${capitalised(fault.message)}. ${EFFECT}`);
  if (load.status === "incomplete" && ending !== "lost") {
    return finding("incomplete-load", mnemonic, `No 'EL' ends this 'SL'. ${describeWaiting(outcome)}`, [
      withEnd(tape, load),
    ]);
  }
  if (!fault) return undefined;
  if (!form) return finding("vfu-first-line", mnemonic, `${capitalised(fault.message)}. ${EFFECT}`);

  const span = blamedSpan(tape, fault.start, encoding);
  if (isAddedLineFeed(tape.segmentAt(fault.start) as SentSegment)) {
    const feeds = tape.within(form.start, form.end).filter(({ segment }) => isAddedLineFeed(segment));
    const fix = rewrite(
      feeds.length > 1 ? "Add the commas" : "Add the comma",
      tape,
      feeds.map(({ start }) => removal(start)),
      encoding,
    );
    return finding(
      "vfu-not-digit",
      span,
      `This PRINT does not end in a comma, so its line feed becomes a line of the form. ${EFFECT}`,
      [fix],
    );
  }
  const message = `${capitalised(fault.message)}. ${EFFECT}`;
  if (fault.code === "vfu-first-line")
    return finding(fault.code, span, message, [withFirstLine(tape, form, encoding)]);
  return finding("vfu-not-digit", span, message, [
    tape.byteAt(fault.start) === " " ? withZeros(tape, form, encoding) : undefined,
  ]);
}

/** Only where all that follows the 'SL' is a form's lines, and then perhaps PRINT's line feed. */
function withEnd(tape: Tape, load: VfuLoad): PlannedFix | undefined {
  const segments = tape.slice(load.start + MNEMONIC_LENGTH, load.end);
  const last = segments.at(-1);
  const lines = last && isAddedLineFeed(last) ? segments.slice(0, -1) : segments;
  if (!last || lines.length === 0 || !lines.every(({ piece }) => /^\d+$/.test(piece.bytes ?? "")))
    return undefined;
  // A statement in a loop would end the form in its first pass.
  if (
    segments.some((segment) => segment.statement === last.statement && segment.turn !== last.turn) ||
    last.statement.kind !== "print" ||
    last.statement.items.length === 0
  )
    return undefined;
  return {
    title: "Add the 'EL'",
    edits: [after(statementSpan(last), last.statement.trailingComma ? "'EL'," : ",'EL',")],
  };
}

function digitChange(offset: number, digit: string): TapeEdit {
  return { offset, length: 1, bytes: digit, text: `"${digit}"` };
}

function withFirstLine(tape: Tape, form: Field, encoding: Encoding): PlannedFix | undefined {
  const title = 'Make the first line "1"';
  const { piece, numeric } = tape.segmentAt(form.start) as SentSegment;
  const { node, line } = piece;
  if (numeric || !/[\d ]/.test(tape.byteAt(form.start) ?? "")) return undefined;
  if ("kind" in node) return rewrite(title, tape, [digitChange(form.start, "1")], encoding);
  const dim = line.statements.find(({ start, end }) => start <= node.start && node.end <= end);
  const name = line.text.slice(node.start, node.start + node.name.length);
  return dim && piece.bytes !== null && !piece.skipped
    ? { title, edits: [after(locate(line, dim), `; ${name}(1,1)="1"`)], changes: [node] }
    : undefined;
}

function withZeros(tape: Tape, form: Field, encoding: Encoding): PlannedFix | undefined {
  const fillers = new Map<object, TextEdit>();
  const changes: TapeEdit[] = [];
  for (let offset = form.start; offset < form.end; offset++) {
    if (tape.byteAt(offset) !== " ") continue;
    const { piece, numeric } = tape.segmentAt(offset) as SentSegment;
    const filler = zeroFiller(piece);
    if (filler) fillers.set(piece.node, filler);
    else if (literalOf(piece) && !numeric) changes.push(digitChange(offset, "0"));
    else return undefined;
  }
  const fix = rewrite(
    changes.length > 0 ? 'Use "0" for the blanks' : 'Fill the form with "0"',
    tape,
    changes,
    encoding,
  );
  return (
    fix && {
      ...fix,
      edits: [...fix.edits, ...fillers.values()],
      changes: [...(fix.changes ?? []), ...fillers.keys()],
    }
  );
}

/** For blanks that the DIM directive or function made. */
function zeroFiller({ node, line }: Piece): TextEdit | undefined {
  const operands: readonly (Expression | undefined)[] =
    "kind" in node
      ? node.kind === "function" && node.name === "DIM"
        ? node.args
        : []
      : [node.length, node.fill];
  const [length, fill] = operands.map((operand) => operand && locate(line, operand));
  if (fill) return { ...fill, text: '"0"' };
  return (
    length &&
    after(locate(line, { start: node.start, end: line.text.lastIndexOf(")", node.end - 1) }), ',"0"')
  );
}
