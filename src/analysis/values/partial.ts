import type { Binary, FunctionCall } from "../../language/ast";
import {
  amountOf,
  fromAmount,
  idOf,
  lengthOf,
  MOST_PIECES,
  piecesOf,
  slicePieces,
  textOf,
  toValue,
  toWhole,
  unknownBytes,
  unknownPiece,
  type Known,
  type SourceNode,
} from "./known";

/* What can still be said of a result when some of its operands are unknown. */

const LONGEST_ID = 200;

/** A terminal's name, which is the same wherever it is asked for. */
export const TERMINAL_NAME = "FID(0)";

export function partialSum(operator: Binary["operator"], left: Known, right: Known): Known | undefined {
  const [a, b] = [amountOf(left), amountOf(right)];
  if (!a || !b || a.lengthsOf.length + b.lengthsOf.length > MOST_PIECES) return undefined;
  if (operator === "+")
    return fromAmount({ constant: a.constant + b.constant, lengthsOf: [...a.lengthsOf, ...b.lengthsOf] });
  return operator === "-" && b.lengthsOf.length === 0
    ? fromAmount({ ...a, constant: a.constant - b.constant })
    : undefined;
}

export function partialCall(
  node: FunctionCall,
  args: readonly Known[],
  source: SourceNode,
): Known | undefined {
  const [first, second] = args;
  if (!first) return undefined;
  const size = toWhole(second);
  switch (node.name) {
    case "LEN": {
      const pieces = piecesOf(first, source);
      return pieces && fromAmount(lengthOf(pieces));
    }
    case "CHR":
      return textOf([unknownPiece({ size: "byte", amount: amountOf(first) }, source)]);
    case "BIN":
      if (size === 1) return textOf([unknownPiece({ size: "byte", amount: amountOf(first) }, source)]);
      return ofLength(size, source);
    case "PAD":
      return ofLength(size, source);
    case "DIM":
      return ofLength(toWhole(first), source);
    default:
      return undefined;
  }
}

/** `from` counts from 1. Undefined when the substring may lie outside the text. */
export function slice(
  text: Known,
  from: number,
  length: Known | undefined,
  source: SourceNode,
): Known | undefined {
  const size = length ? toWhole(length) : Infinity;
  const pieces =
    size === undefined ? undefined : slicePieces(piecesOf(text, source) ?? [], from - 1, from - 1 + size);
  return pieces && textOf(pieces);
}

export function ofLength(length: number | undefined, source: SourceNode): Known | undefined {
  return length !== undefined && length >= 0 && length <= MOST_PIECES
    ? textOf(unknownBytes(length, source))
    : undefined;
}

/** The same pure operation on the same operands gives the same id: both `STP(T$)` in a load are equally long. */
export function derivedId(operation: string, operands: readonly Known[]): string | undefined {
  const ids = operands.map((operand) => idOf(operand) ?? JSON.stringify(toValue(operand)));
  if (ids.some((id) => id === undefined)) return undefined;
  const id = `${operation}(${ids.join()})`;
  return id.length > LONGEST_ID ? undefined : id;
}
