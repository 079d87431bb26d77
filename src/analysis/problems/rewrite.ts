import type { StringLiteral } from "../../language/ast";
import { toHex, type ByteString } from "../../language/bytes";
import type { Encoding } from "../../language/encoding";
import { shift, type Span } from "../../language/span";
import type { Line } from "../../language/statements";
import { operandSpan, originOf, spansOfBytes, statementSpan } from "../output/origins";
import { isAddedLineFeed, type Run } from "../output/runs";
import type { Place, Tape } from "../output/tape";
import type { TextEdit } from "../result";
import { sizeOf, type Piece } from "../values/known";
import type { PlannedFix } from "./finding";

/** Other output in place of a stretch of a tape. */
export interface Change {
  readonly offset: number;
  readonly length: number;
  /** What is sent instead, if it is known. */
  readonly bytes: ByteString | undefined;
  /** An expression that makes it; empty to send nothing. */
  readonly text: string;
}

export function byteChange(offset: number, byte: number, length = 1): Change {
  return { offset, length, bytes: String.fromCharCode(byte), text: `CHR(${byte})` };
}

export function removal(offset: number, length = 1): Change {
  return { offset, length, bytes: "", text: "" };
}

export function literalOf({ node }: Piece): StringLiteral | undefined {
  return "kind" in node && node.kind === "string" ? node : undefined;
}

/** Whether an offset is the first of an operand of PRINT, or just after the last. */
export function isOperandEdge(tape: Tape, offset: number): boolean {
  const [before, after] = [tape.runAt(offset - 1), tape.runAt(offset)];
  return before?.operand !== after?.operand || before?.turn !== after?.turn;
}

/** The text to point at for a fault in some bytes: a whole operand or literal if it makes no others. */
export function blamedSpan(tape: Tape, offset: number, encoding: Encoding, length = 1): Span {
  const place = tape.placeAt(offset) as Place;
  const { run } = place;
  if (isAddedLineFeed(run)) return shift(run.statement.items.at(-1) ?? run.statement, run.line.offset);
  const last = tape.placeAt(offset + length - 1) ?? place;
  if (
    run.numeric ||
    (isOperandEdge(tape, offset) && isOperandEdge(tape, offset + length) && last.run.turn === run.turn)
  ) {
    return { start: operandSpan(run).start, end: operandSpan(last.run).end };
  }
  if (last.run !== run || literalOf(run.piece)?.bytes?.length === length)
    return shift(run.piece.node, run.piece.line.offset);
  return { start: originOf(place, encoding).start, end: originOf(last, encoding).end };
}

/** As much of a load as its first statement prints. */
export function spanOfLoad(tape: Tape, load: Span): Span {
  const runs = tape.slice(load.start, load.end);
  const [first] = runs as [Run];
  const last = runs.findLast((run) => run.turn === first.turn && !isAddedLineFeed(run)) ?? first;
  return { start: operandSpan(first).start, end: operandSpan(last).end };
}

/** Undefined unless every change can be made in the source. */
export function rewrite(
  title: string,
  tape: Tape,
  changes: readonly Change[],
  encoding: Encoding,
): PlannedFix | undefined {
  const edits = new Map<object, TextEdit[]>();
  const inLiterals = new Map<StringLiteral, { line: Line; changes: Change[] }>();
  const edited: object[] = [];
  for (const change of changes) {
    const place = tape.placeAt(change.offset);
    if (!place) return undefined;
    const { run, index } = place;
    const { piece } = run;
    const literal = literalOf(piece);
    const carried = run.operand !== piece.node;
    const wholeOperand =
      isOperandEdge(tape, change.offset) && isOperandEdge(tape, change.offset + change.length);
    if (isAddedLineFeed(run)) {
      if (run.statement.items.length === 0) return undefined;
      edits.set(run.statement, [insertion(statementSpan(run).end, ",")]);
    } else if (wholeOperand && (carried || !literal)) {
      edits.set(run.operand, [replacement(operandSpan(run), change)]);
      edited.push(run.operand);
    } else if (literal && piece.bytes !== null && index + change.length <= piece.bytes.length) {
      if (!inLiterals.has(literal)) inLiterals.set(literal, { line: piece.line, changes: [] });
      inLiterals.get(literal)?.changes.push({ ...change, offset: (piece.skipped ?? 0) + index });
      edited.push(literal);
    } else if (isWholeCall(run, index, change.length)) {
      edits.set(piece.node, [replacement(shift(piece.node, piece.line.offset), change)]);
      edited.push(piece.node);
    } else return undefined;
  }
  for (const [literal, { line, changes: own }] of inLiterals)
    edits.set(literal, rewriteLiteral(line, literal, own, encoding));
  return { title, edits: [...edits.values()].flat(), changes: edited };
}

export function insertion(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

function replacement(span: Span, { length, text }: Change): TextEdit {
  return length === 0 ? insertion(span.start, `${text}+`) : { ...span, text };
}

function isWholeCall({ piece }: Run, index: number, length: number): boolean {
  const whole = piece.bytes === null || piece.skipped === undefined;
  return whole && index === 0 && (length === 0 || length === sizeOf(piece)) && "args" in piece.node;
}

/** Here the changes' offsets are into the literal's bytes. */
function rewriteLiteral(
  line: Line,
  literal: StringLiteral,
  changes: readonly Change[],
  encoding: Encoding,
): TextEdit[] {
  const spans = spansOfBytes(line, literal, encoding);
  const spanOf = (from: number, to: number): Span => ({
    start: (spans[from] as Span).start,
    end: (spans[to - 1] as Span).end,
  });
  const sorted = [...new Map(changes.map((change) => [change.offset, change])).values()].sort(
    (a, b) => a.offset - b.offset,
  );
  const inPlace = ({ bytes, length }: Change): boolean =>
    bytes !== undefined && length > 0 && (literal.form === "hex" || /^\d+$/.test(bytes));
  if (sorted.every(inPlace)) {
    return sorted.map(({ offset, length, bytes = "" }) => ({
      ...shift(spanOf(offset, offset + length), line.offset),
      text: literal.form === "hex" ? toHex(bytes) : bytes,
    }));
  }

  const quote = literal.form === "hex" ? "$" : '"';
  const parts: string[] = [];
  let from = 0;
  for (const { offset, length, text } of [...sorted, removal(spans.length, 0)]) {
    if (offset > from)
      parts.push(quote + line.text.slice(spanOf(from, offset).start, spanOf(from, offset).end) + quote);
    if (text) parts.push(text);
    from = offset + length;
  }
  return [{ ...shift(literal, line.offset), text: parts.join("+") || '""' }];
}
