import type { Expression } from "../../language/ast";
import { LINE_FEED } from "../../language/bytes";
import type { Span } from "../../language/span";
import type { Item, Line, ValueItem } from "../../language/statements";
import { operandsOf } from "../../language/walk";
import { formatMasked } from "../../runtime/values/mask";
import { printText } from "../../runtime/values/number-text";
import { asString } from "../../runtime/values/value";
import type { Output } from "../flow/relevance";
import { placeOf } from "../flow/statement-facts";
import type { Evaluator } from "../values/evaluator";
import { knownPiece, MOST_PIECES, piecesOf, toValue, type Known, type Piece } from "../values/known";

/** A piece of a string as a statement sends it. */
export interface Run {
  readonly piece: Piece;
  readonly statement: Output;
  /** The same for all that one execution of a statement sends. */
  readonly turn: number;
  readonly line: Line;
  /** The entry of the statement's list. Undefined for the line feed that PRINT adds. */
  readonly item: Item | undefined;
  /** The operand of the item's `+`, or else the whole item. */
  readonly operand: Expression;
  /** The digits of a number that is printed. */
  readonly numeric: boolean;
}

/** What a statement sends, up to where it waits for input. */
export function runsOf(statement: Output, line: Line, evaluator: Evaluator): Run[] {
  const runs: Run[] = [];
  const turn = evaluator.id;
  const add = (item: Item | undefined, operand: Expression, known: Known, numeric = false): void => {
    const pieces = piecesOf(known, { line, node: operand }) ?? [];
    for (let at = 0; at < pieces.length; at++)
      runs.push({ piece: pieces[at] as Piece, statement, turn, line, item, operand, numeric });
  };
  const addUnknown = (item: Item | undefined, span: Span): void => {
    const node = opaque(span);
    add(item, node, evaluator.unknown({ line, node }));
  };
  const prompts = statement.kind === "input" || statement.kind === "obtain";
  if (!(prompts || statement.kind === "print") || statement.options.some(({ name }) => name === "TBL")) {
    addUnknown(statement.items[0], statement);
    return runs;
  }

  for (const item of statement.items) {
    if (prompts && waitsAt(item)) return runs;
    if (runs.length > MOST_PIECES) {
      addUnknown(item, { start: item.start, end: statement.end });
      break;
    }
    if (item.kind !== "value") addUnknown(item, item);
    else if (!item.mask && item.value.kind !== "binary") {
      const value = evaluator.evaluate(item.value, line);
      const text = value.kind === "text" ? value : formatted(item, value, item.value, line, evaluator);
      add(item, item.value, text, value.kind === "number");
    } else {
      const operands = item.mask ? [item.value] : operandsOf(item.value);
      const values = operands.map((operand) => evaluator.evaluate(operand, line));
      const isText =
        values.every(({ kind }) => kind === "text" || kind === "symbol") &&
        values.some(({ kind }) => kind === "text");
      if (isText && !item.mask)
        values.forEach((value, index) => add(item, operands[index] as Expression, value));
      else {
        const node = item.mask ? opaque(item) : item.value;
        const value = operands.length === 1 ? (values[0] as Known) : evaluator.evaluate(item.value, line);
        add(item, node, formatted(item, value, node, line, evaluator), value.kind === "number");
      }
    }
  }
  if (!statement.trailingComma) {
    const node = opaque({ start: statement.end, end: statement.end });
    runs.push({
      piece: knownPiece(LINE_FEED, { line, node }),
      statement,
      turn,
      line,
      item: undefined,
      operand: node,
      numeric: false,
    });
  }
  return runs.slice();
}

/** Whether INPUT or OBTAIN reads into the item, and does not print it. */
export function waitsAt(item: Item): boolean {
  return item.kind !== "value" || placeOf(item) !== undefined;
}

export function isAddedLineFeed(run: Run): boolean {
  return run.item === undefined && run.piece.bytes === LINE_FEED;
}

/** Names the channel: its number, or the id of an unknown one. */
export function channelKey(channel: Expression | undefined, line: Line, evaluator: Evaluator): string {
  return channel ? keyOfValue(evaluator.evaluate(channel, line)) : TERMINAL;
}

export const TERMINAL = "0";
const UNKNOWN_MARK = "?";

export function keyOfValue(known: Known | undefined): string {
  if (known?.kind === "symbol") return UNKNOWN_MARK + known.id;
  const value = known && toValue(known);
  return typeof value === "number" ? String(value) : UNKNOWN_MARK;
}

export function isUnknownChannel(key: string): boolean {
  return key.startsWith(UNKNOWN_MARK);
}

function formatted(item: ValueItem, value: Known, node: Expression, line: Line, evaluator: Evaluator): Known {
  const source = { line, node };
  const { context } = evaluator.world;
  if (!item.mask && value.kind === "symbol") return value;
  const operands = item.mask ? [value, evaluator.evaluate(item.mask, line)] : [value];
  return (
    evaluator.exactly(operands, source, ([first = 0, mask]) =>
      mask === undefined ? printText(first, context) : formatMasked(first, asString(mask), context),
    ) ?? evaluator.unknown(source)
  );
}

function opaque({ start, end }: Span): Expression {
  return { kind: "opaque", start, end, what: "output", parts: [] };
}
