import type { Variable } from "../../language/ast";
import type { Dimension, Line } from "../../language/statements";
import { filled } from "../../runtime/values/strings";
import { asNum, asString } from "../../runtime/values/value";
import type { Store } from "../flow/facts";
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
  type Known,
  type Source,
} from "./known";
import { ofLength } from "./partial";

const MOST_ELEMENTS = 256;

/** What the variable holds after the store; undefined when nothing is known of it. */
export function valueAfter(store: Store, line: Line, evaluator: Evaluator, given?: Known): Known | undefined {
  if (store.kind === "dim") return dimensioned(store.dimension, line, evaluator);
  const { target, operator, name } = store;
  let value = given ?? evaluator.evaluate(store.value, line);
  if (!target) return evaluator.stored(name, value);

  const source = { line, node: target };
  if (operator)
    value =
      evaluator.combine(operator, evaluator.evaluate(target, line), value, source) ??
      evaluator.unknown(source);
  if (target.substring) value = replaced(target, value, source, evaluator) ?? evaluator.unknown(source);
  value = evaluator.stored(name, value);
  if (!target.subscripts) return value;

  const key = elementKey(target.subscripts.map((subscript) => evaluator.evaluate(subscript, line)));
  const array = evaluator.variable(name);
  if (key === undefined) return undefined;
  const others = array.kind === "array" && array.elements.size < MOST_ELEMENTS ? array.elements : [];
  return { kind: "array", elements: new Map(others).set(key, value) };
}

function dimensioned(node: Dimension, line: Line, evaluator: Evaluator): Known | undefined {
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

function replaced(target: Variable, value: Known, source: Source, evaluator: Evaluator): Known | undefined {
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
function fitted(value: Known, size: number, source: Source): Known | undefined {
  const pieces = piecesOf(value, source) ?? [];
  const { constant, lengthsOf } = lengthOf(pieces);
  const cut = slicePieces(pieces, 0, size);
  if (cut || lengthsOf.length > 0) return cut ? textOf(cut) : ofLength(size, source);

  return textOf([...pieces, knownPiece(filled(size - constant), source)]);
}
