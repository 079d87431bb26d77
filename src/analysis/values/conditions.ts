import type { Comparison, Expression } from "../../language/ast";
import type { Line } from "../../language/statements";
import { compare, holds, isTrue } from "../../runtime/values/operators";
import type { Evaluator } from "./evaluator";
import { both, either, NEVER, OPPOSITES, POSSIBLE, type Formula } from "./guards";
import { idOf, toValue, type Known } from "./known";
import { derivedId } from "./partial";
import { attempt } from "./settings";

/** When a condition is true, and when it is false. */
export type Outcomes = readonly [whenTrue: Formula, whenFalse: Formula];

export const UNDECIDED: Outcomes = [POSSIBLE, POSSIBLE];

const MIRRORED: Readonly<Record<Comparison, Comparison>> = {
  "=": "=",
  "<>": "<>",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

export function decided(truth: boolean | undefined): Outcomes {
  return truth === undefined ? UNDECIDED : truth ? [POSSIBLE, NEVER] : [NEVER, POSSIBLE];
}

export function outcomesOf(node: Expression, line: Line, evaluator: Evaluator): Outcomes {
  if (node.kind === "binary" && (node.operator === "AND" || node.operator === "OR")) {
    const [a, b] = [outcomesOf(node.left, line, evaluator), outcomesOf(node.right, line, evaluator)];
    return node.operator === "AND"
      ? [both(a[0], b[0]), either(a[1], b[1])]
      : [either(a[0], b[0]), both(a[1], b[1])];
  }
  if (node.kind === "binary" && node.operator in OPPOSITES) {
    const [left, right] = [evaluator.evaluate(node.left, line), evaluator.evaluate(node.right, line)];
    return compared(left, node.operator as Comparison, right);
  }
  const negated = negatedBy(node);
  if (negated) {
    const [whenTrue, whenFalse] = outcomesOf(negated, line, evaluator);
    return [whenFalse, whenTrue];
  }
  const known = evaluator.evaluate(node, line);
  const value = toValue(known);
  if (value !== undefined) return decided(isTrue(value));
  return atom(known.kind === "text" ? derivedId("TRUE", [known]) : subjectOf(known), "<>", 0);
}

export function compared(left: Known, relation: Comparison, right: Known): Outcomes {
  const [a, b] = [toValue(left), toValue(right)];
  if (a !== undefined && b !== undefined) return decided(attempt(() => holds(relation, compare(a, b))));
  if (b !== undefined) return atom(subjectOf(left), relation, b);
  if (a !== undefined) return atom(subjectOf(right), MIRRORED[relation], a);
  const [first, second] = [subjectOf(left), subjectOf(right)];
  if (first === undefined || second === undefined) return UNDECIDED;
  return first <= second
    ? atom(`${first} - ${second}`, relation, 0)
    : atom(`${second} - ${first}`, MIRRORED[relation], 0);
}

function atom(
  subject: string | undefined,
  relation: Comparison,
  constant: Formula[0][0]["constant"],
): Outcomes {
  if (subject === undefined) return UNDECIDED;
  return [[[{ subject, relation, constant }]], [[{ subject, relation: OPPOSITES[relation], constant }]]];
}

function subjectOf(known: Known): string | undefined {
  return known.kind === "amount" ? JSON.stringify(known.amount) : idOf(known);
}

/** NOT of a string inverts its bits, so only what is plainly a number counts. */
function negatedBy(node: Expression): Expression | undefined {
  const isNot = node.kind === "function" && node.name === "NOT" && node.args.length === 1;
  const operand = isNot
    ? node.args[0]
    : node.kind === "unary" && node.operator === "NOT"
      ? node.operand
      : undefined;
  const isNumber =
    operand?.kind === "binary"
      ? operand.operator !== "+"
      : operand?.kind === "variable" && !operand.name.endsWith("$");
  return isNumber ? operand : undefined;
}
