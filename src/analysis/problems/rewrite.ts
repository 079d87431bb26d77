import type { StringLiteral } from "../../language/ast";
import { toHex, type ByteString } from "../../language/bytes";
import type { Encoding } from "../../language/encoding";
import type { Span } from "../../language/span";
import type { Line } from "../../language/statements";
import { locate } from "../locations";
import { operandSpan, originOf, spansOfBytes, statementSpan } from "../output/origins";
import { isAddedLineFeed, type SentSegment } from "../output/segments";
import type { TapePosition, Tape } from "../output/tape";
import type { TextEdit } from "../result";
import type { Location } from "../sequence";
import { sizeOf, type Piece } from "../values/known";
import type { PlannedFix } from "./finding";

/** Other output in place of a stretch of a tape. */
export interface TapeEdit {
  readonly offset: number;
  readonly length: number;
  /** What is sent instead, if it is known. */
  readonly bytes: ByteString | undefined;
  /** An expression that makes it; empty to send nothing. */
  readonly text: string;
}

export function byteChange(offset: number, byte: number, length = 1): TapeEdit {
  return { offset, length, bytes: String.fromCharCode(byte), text: `CHR(${byte})` };
}

export function removal(offset: number, length = 1): TapeEdit {
  return { offset, length, bytes: "", text: "" };
}

export function literalOf({ node }: Piece): StringLiteral | undefined {
  return "kind" in node && node.kind === "string" ? node : undefined;
}

/** Whether an offset is the first of an operand of PRINT, or just after the last. */
export function isOperandEdge(tape: Tape, offset: number): boolean {
  const [left, right] = [tape.segmentAt(offset - 1), tape.segmentAt(offset)];
  return left?.operand !== right?.operand || left?.turn !== right?.turn;
}

/** The text to point at for a fault in some bytes: a whole operand or literal if it makes no others. */
export function blamedSpan(tape: Tape, offset: number, encoding: Encoding, length = 1): Location {
  const position = tape.positionAt(offset) as TapePosition;
  const { segment } = position;
  if (isAddedLineFeed(segment))
    return locate(segment.statementLine, segment.statement.items.at(-1) ?? segment.statement);
  const last = tape.positionAt(offset + length - 1) ?? position;
  if (
    segment.numeric ||
    (isOperandEdge(tape, offset) &&
      isOperandEdge(tape, offset + length) &&
      last.segment.turn === segment.turn)
  ) {
    return spanning(segment, last.segment);
  }
  if (last.segment !== segment || literalOf(segment.piece)?.bytes?.length === length)
    return locate(segment.piece.line, segment.piece.node);
  return { ...originOf(position, encoding), end: originOf(last, encoding).end };
}

/** As much of a load as its first statement prints. */
export function spanOfLoad(tape: Tape, load: Span): Location {
  const segments = tape.slice(load.start, load.end);
  const [first] = segments as [SentSegment];
  const last =
    segments.findLast((segment) => segment.turn === first.turn && !isAddedLineFeed(segment)) ?? first;
  return spanning(first, last);
}

/** Items of an IOLIST may stand in other lines than the first one does. */
function spanning(first: SentSegment, last: SentSegment): Location {
  const span = operandSpan(first);
  return last.line === first.line ? { ...span, end: Math.max(span.end, operandSpan(last).end) } : span;
}

/** Undefined unless every change can be made in the source. */
export function rewrite(
  title: string,
  tape: Tape,
  changes: readonly TapeEdit[],
  encoding: Encoding,
): PlannedFix | undefined {
  const edits = new Map<object, TextEdit[]>();
  const inLiterals = new Map<StringLiteral, { line: Line; changes: TapeEdit[] }>();
  const edited: object[] = [];
  for (const change of changes) {
    const position = tape.positionAt(change.offset);
    if (!position) return undefined;
    const { segment, index } = position;
    const { piece } = segment;
    const literal = literalOf(piece);
    const carried = segment.operand !== piece.node;
    const wholeOperand =
      isOperandEdge(tape, change.offset) && isOperandEdge(tape, change.offset + change.length);
    if (isAddedLineFeed(segment)) {
      if (segment.statement.items.length === 0) return undefined;
      edits.set(segment.statement, [after(statementSpan(segment), ",")]);
    } else if (wholeOperand && (carried || !literal)) {
      edits.set(segment.operand, [replacement(operandSpan(segment), change)]);
      edited.push(segment.operand);
    } else if (literal && piece.bytes !== null && index + change.length <= piece.bytes.length) {
      if (!inLiterals.has(literal)) inLiterals.set(literal, { line: piece.line, changes: [] });
      inLiterals.get(literal)?.changes.push({ ...change, offset: (piece.skipped ?? 0) + index });
      edited.push(literal);
    } else if (isWholeCall(segment, index, change.length)) {
      edits.set(piece.node, [replacement(locate(piece.line, piece.node), change)]);
      edited.push(piece.node);
    } else return undefined;
  }
  for (const [literal, { line, changes: own }] of inLiterals)
    edits.set(literal, rewriteLiteral(line, literal, own, encoding));
  return { title, edits: [...edits.values()].flat(), changes: edited };
}

export function before(location: Location, text: string): TextEdit {
  return { ...location, end: location.start, text };
}

export function after(location: Location, text: string): TextEdit {
  return { ...location, start: location.end, text };
}

function replacement(span: Location, { length, text }: TapeEdit): TextEdit {
  return length === 0 ? before(span, `${text}+`) : { ...span, text };
}

function isWholeCall({ piece }: SentSegment, index: number, length: number): boolean {
  const whole = piece.bytes === null || piece.skipped === undefined;
  return whole && index === 0 && (length === 0 || length === sizeOf(piece)) && "args" in piece.node;
}

/** Here the changes' offsets are into the literal's bytes. */
function rewriteLiteral(
  line: Line,
  literal: StringLiteral,
  changes: readonly TapeEdit[],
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
  const inPlace = ({ bytes, length }: TapeEdit): boolean =>
    bytes !== undefined && length > 0 && (literal.form === "hex" || /^\d+$/.test(bytes));
  if (sorted.every(inPlace)) {
    return sorted.map(({ offset, length, bytes = "" }) => ({
      ...locate(line, spanOf(offset, offset + length)),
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
  return [{ ...locate(line, literal), text: parts.join("+") || '""' }];
}
