import type { Arithmetic, Variable } from "../../language/ast";
import type { Dimension, Line } from "../../language/statements";
import { filled } from "../../runtime/values/strings";
import { asNum, asString } from "../../runtime/values/value";
import type { Evaluator } from "./evaluator";
import {
  elementKey,
  knownPiece,
  lengthOf,
  MOST_PIECES,
  piecesOf,
  slicePieces,
  textOf,
  toWhole,
  withElement,
  type Known,
  type SourceNode,
} from "./known";
import { ofLength } from "./partial";
import { nameOf } from "./variable-names";

/** What the target's variable or array holds once it is given a value; undefined when nothing is known of it. */
export function assigned(
  target: Variable,
  given: Known,
  line: Line,
  evaluator: Evaluator,
  operator?: Arithmetic,
): Known | undefined {
  const source = { line, node: target };
  let value: Known | undefined = given;
  if (operator) value = evaluator.combine(operator, evaluator.evaluate(target, line), value, source);
  if (target.substring) value = replaced(target, value ?? evaluator.unknown(source), source, evaluator);
  value &&= evaluator.stored(target.name, value);
  if (!target.subscripts) return value;
  const key = elementKey(target.subscripts.map((subscript) => evaluator.evaluate(subscript, line)));
  return withElement(evaluator.variable(nameOf(target)), key, value ?? evaluator.unknown(source));
}

/** The string or the array that DIM makes. */
export function dimensioned(node: Dimension, line: Line, evaluator: Evaluator): Known | undefined {
  const value = node.length ? filledString(node, line, evaluator) : emptyValueOf(node.name);
  if (!node.bounds || !value) return value;
  const bounds: [number, number][] = [];
  for (const bound of node.bounds) {
    const low = bound.low ? toWhole(evaluator.evaluate(bound.low, line)) : 0;
    const high = toWhole(evaluator.evaluate(bound.high, line));
    if (low === undefined || high === undefined) return undefined;
    bounds.push([low, high]);
  }
  return { kind: "array", elements: new Map(), rest: { value, bounds } };
}

export function emptyValueOf(name: string): Known {
  return name.endsWith("$") ? textOf([]) : { kind: "number", value: 0 };
}

function filledString(node: Dimension, line: Line, evaluator: Evaluator): Known | undefined {
  const operands = [node.length, node.fill].flatMap((operand) =>
    operand ? evaluator.evaluate(operand, line) : [],
  );
  const source = { line, node };
  return (
    evaluator.exactly(operands, source, ([length = 0, fill = " "]) =>
      filled(asNum(length), asString(fill)),
    ) ?? ofLength(toWhole(operands[0]), source)
  );
}

function replaced(
  target: Variable,
  value: Known,
  source: SourceNode,
  evaluator: Evaluator,
): Known | undefined {
  const { line } = source;
  const pieces = piecesOf(evaluator.whole(target, line), source) ?? [];
  const { constant: total, lengthsOf } = lengthOf(pieces);
  if (!target.substring || lengthsOf.length > 0) return undefined;
  const from = toWhole(evaluator.evaluate(target.substring.from, line));
  if (from === undefined) return ofLength(total, source);
  const size = target.substring.length
    ? toWhole(evaluator.evaluate(target.substring.length, line))
    : total - from + 1;
  if (size === undefined) return ofLength(total, source);

  const before = slicePieces(pieces, 0, from - 1);
  const after = size < 0 ? undefined : slicePieces(pieces, from - 1 + size);
  const middle = before && after && piecesOf(fitted(value, size, source) ?? value, source);
  if (!middle || pieces.length + middle.length > MOST_PIECES) return undefined;
  return lengthOf(middle).constant === size ? textOf([...before, ...middle, ...after]) : undefined;
}

/** The value cut or padded to a substring's size. */
function fitted(value: Known, size: number, source: SourceNode): Known | undefined {
  const pieces = piecesOf(value, source) ?? [];
  const { constant, lengthsOf } = lengthOf(pieces);
  const cut = slicePieces(pieces, 0, size);
  if (cut || lengthsOf.length > 0) return cut ? textOf(cut) : ofLength(size, source);

  return textOf([...pieces, knownPiece(filled(size - constant), source)]);
}
