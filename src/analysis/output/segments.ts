import type { Expression } from "../../language/ast";
import { ESC, LINE_FEED } from "../../language/bytes";
import type { Span } from "../../language/span";
import type { EnterParameter, Item, Line, ValueItem } from "../../language/statements";
import { operandsOf } from "../../language/walk";
import { formatMasked } from "../../runtime/values/mask";
import { printText } from "../../runtime/values/number-text";
import { asString } from "../../runtime/values/value";
import type { StatementEvent } from "../execution/events";
import type { OutputStatement } from "../flow/kinds";
import { receiverOf } from "../flow/statement-facts";
import type { SourceLine } from "../locations";
import type { Evaluator } from "../values/evaluator";
import { knownPiece, MOST_PIECES, piecesOf, type Known, type Piece } from "../values/known";
import { stepOf } from "./actions";

/** A piece of a string as a statement sends it. */
export interface SentSegment {
  readonly piece: Piece;
  readonly statement: OutputStatement;
  readonly statementLine: SourceLine;
  /** The same for all that one execution of a statement sends. */
  readonly turn: number;
  /** The entry of the statement's list. Undefined for the line feed that PRINT adds. */
  readonly item: Item | EnterParameter | undefined;
  /** The operand of the item's `+`, or else the whole item. */
  readonly operand: Expression;
  /** The operand's line, which is not the statement's for an item of an IOLIST. */
  readonly line: SourceLine;
  /** The digits of a number that is printed. */
  readonly numeric: boolean;
}

/** What a statement sends, up to where it waits for input. */
export function segmentsOf(event: StatementEvent, evaluator: Evaluator): SentSegment[] {
  const { line: statementLine, statement: written } = stepOf(event);
  const statement = written as OutputStatement;
  const { turn } = event;
  const segments: SentSegment[] = [];
  const add = (
    item: SentSegment["item"],
    operand: Expression,
    line: Line,
    known: Known,
    numeric = false,
  ): void => {
    for (const piece of piecesOf(known, { line, node: operand }) ?? [])
      segments.push({ piece, statement, statementLine, turn, item, operand, line, numeric });
  };
  const addUnknown = (item: SentSegment["item"], span: Span, line: Line): void => {
    const node = opaque(span);
    add(item, node, line, evaluator.unknown({ line, node }));
  };
  if (!sendsItsItems(statement)) {
    addUnknown(statement.items[0], statement, statementLine);
    return segments;
  }

  const prompts = statement.kind === "input" || statement.kind === "obtain";
  for (const { item, line } of event.context.activation.program.code.itemsAt(event.step)) {
    if (prompts && waitsAt(item)) return segments;
    if (segments.length > MOST_PIECES) {
      addUnknown(item, statement, statementLine);
      break;
    }
    if (item.kind !== "value" || item.format) {
      addUnknown(item, item.kind === "variable" ? item.variable : item, line);
      continue;
    }
    const operands = item.mask ? [item.value] : operandsOf(item.value);
    const values = operands.map((operand) => evaluator.evaluate(operand, line));
    const isText =
      values.every(({ kind }) => kind === "text" || kind === "symbol") &&
      values.some(({ kind }) => kind === "text");
    if (isText && !item.mask)
      values.forEach((value, at) => add(item, operands[at] as Expression, line, value));
    else {
      const node = item.mask ? opaque(item) : item.value;
      const value = operands.length === 1 ? (values[0] as Known) : evaluator.evaluate(item.value, line);
      add(item, node, line, formatted(item, value, node, line, evaluator), value.kind === "number");
    }
  }
  if (addsLineFeed(statement)) {
    const node = opaque({ start: statement.end, end: statement.end });
    add(undefined, node, statementLine, {
      kind: "text",
      pieces: [knownPiece(LINE_FEED, { line: statementLine, node })],
    });
  }
  return segments;
}

/** A table translates them, and a key or an index shows that the channel is a data file. */
export function sendsItsItems({ kind, options, verb }: OutputStatement): boolean {
  if (options.some(({ name }) => name === "TBL" || name === "REC")) return false;
  if (kind === "write-record") return !verb && !options.some(({ name }) => /^(?:KEY|IND|RNO)$/.test(name));
  return kind === "print" || kind === "input" || kind === "obtain";
}

export function addsLineFeed({ kind, trailingComma }: OutputStatement): boolean {
  return !trailingComma && kind !== "write-record";
}

/** Whether INPUT or OBTAIN reads into the item, and does not print it. */
export function waitsAt(item: Item | EnterParameter): boolean {
  return item.kind !== "value" || receiverOf(item) !== undefined;
}

export function isAddedLineFeed({ item, piece }: SentSegment): boolean {
  return item === undefined && piece.bytes === LINE_FEED;
}

/** The name of the mnemonic that is all of the segment. */
export function mnemonicOf({ piece: { bytes } }: SentSegment): string | undefined {
  return bytes?.length === 3 && bytes.startsWith(ESC) ? bytes.slice(1).toUpperCase() : undefined;
}

function formatted(item: ValueItem, value: Known, node: Expression, line: Line, evaluator: Evaluator): Known {
  const source = { line, node };
  if (!item.mask && value.kind === "symbol") return value;
  const operands = item.mask ? [value, evaluator.evaluate(item.mask, line)] : [value];
  return (
    evaluator.exactly(operands, source, ([first = 0, mask], context) =>
      mask === undefined ? printText(first, context) : formatMasked(first, asString(mask), context),
    ) ?? evaluator.unknown(source)
  );
}

export function opaque({ start, end }: Span): Expression {
  return { kind: "opaque", start, end, what: "output", parts: [] };
}
