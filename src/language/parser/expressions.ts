import type { Binary, Expression } from "../ast";
import { limitMessage, LIMITS } from "../limits";
import type { Span } from "../span";
import { childrenOf } from "../walk";
import { parseOperand } from "./operands";
import type { Scanner } from "./scanner";

/** The manual ranks AND and OR together, so they apply from left to right. */
const LOGICAL = 1;
const RELATIONAL = 2;
const ADDITIVE = 3;
const MULTIPLICATIVE = 4;
const POWER = 5;

interface Ranked {
  readonly operator: Binary["operator"];
  readonly rank: number;
}

const OPERATORS = new Map<string, Ranked>(
  (
    [
      [LOGICAL, ["AND"], ["OR"]],
      [RELATIONAL, ["="], ["<"], [">"], ["<>", "><"], ["<=", "=<"], [">=", "=>"], ["LIKE"]],
      // Between two operands, `--` is a minus and a sign.
      [ADDITIVE, ["+", "++"], ["-", "--"]],
      [MULTIPLICATIVE, ["*"], ["/"], ["|"]],
      [POWER, ["^", "**"]],
    ] as const
  ).flatMap(([rank, ...operators]) =>
    operators.flatMap((spellings) =>
      spellings.map((one) => [one, { operator: spellings[0], rank }] as const),
    ),
  ),
);

/** A run of more operators than this is regrouped, so that its tree stays shallow. */
const LONGEST_CHAIN = 64;
const DEEPEST = LIMITS.nesting.value;

export function parseExpression(scanner: Scanner): Expression {
  return parseChecked(scanner, LOGICAL);
}

/** An expression that stops at a comparison, for the left of a `=` that assigns. */
export function parseSum(scanner: Scanner): Expression {
  return parseChecked(scanner, ADDITIVE);
}

function parseChecked(scanner: Scanner, lowest: number): Expression {
  const expression = parseBinary(scanner, lowest);
  if (scanner.depth === 0) checkHeight(scanner, expression);
  return expression;
}

export function operatorAt(scanner: Scanner): Binary["operator"] | undefined {
  return rankedAt(scanner)?.operator;
}

function rankedAt({ token }: Scanner): Ranked | undefined {
  // Most operands are followed by one of these.
  return token === "," || token === ")" || token === "" ? undefined : OPERATORS.get(token);
}

function parseBinary(scanner: Scanner, lowest: number): Expression {
  if (scanner.depth >= DEEPEST) tooDeep(scanner, scanner);
  scanner.depth++;
  const { start } = scanner;
  let left = parseUnary(scanner);
  let chain = 0;
  let found = rankedAt(scanner);
  while (found && found.rank >= lowest) {
    const { operator, rank } = found;
    scanner.seek(rank === ADDITIVE ? scanner.start + 1 : scanner.end);
    const right = parseBinary(scanner, rank + 1);
    left = { kind: "binary", start, end: scanner.lastEnd, operator, left, right };
    found = rankedAt(scanner);
    chain++;
    if (rank === ADDITIVE ? found?.rank === rank : found?.operator === operator) continue;
    if (chain > LONGEST_CHAIN && (rank === ADDITIVE || rank === LOGICAL)) left = regroup(left, chain);
    chain = 0;
  }
  scanner.depth--;
  return left;
}

const OPENING_AHEAD = /\s*\(/y;

function parseUnary(scanner: Scanner): Expression {
  const { start, token } = scanner;
  const isNot = token === "NOT" && !scanner.before(OPENING_AHEAD);
  const isSign = token === "-" || token === "+";
  if (!isNot && !isSign) return parseOperand(scanner);
  scanner.next();
  const operand = parseBinary(scanner, isSign ? POWER : RELATIONAL);
  return { kind: "unary", start, end: scanner.lastEnd, operator: isSign ? token : "NOT", operand };
}

/** Turns a left-leaning run of `length` operators into a balanced tree with the operands in the same order. */
function regroup(chain: Binary, length: number): Expression {
  const operator = chain.operator === "-" ? "+" : chain.operator;
  let level: Expression[] = [];
  let node: Expression = chain;
  for (; level.length < length && node.kind === "binary"; node = node.left) {
    const { right } = node;
    const { start, end } = right;
    level.push(node.operator === "-" ? { kind: "unary", start, end, operator: "-", operand: right } : right);
  }
  level.push(node);
  level.reverse();
  while (level.length > 1) {
    level = level.flatMap((left, index, all): Expression | [] => {
      if (index % 2 === 1) return [];
      const right = all[index + 1];
      return right ? { kind: "binary", start: left.start, end: right.end, operator, left, right } : left;
    });
  }
  return level[0] ?? chain;
}

export function checkHeight(scanner: Scanner, expression: Expression): void {
  // Each level takes at least one character.
  if (scanner.text.length <= DEEPEST || expression.end - expression.start <= DEEPEST) return;
  let level = [expression];
  for (let height = 0; level.length > 0; height++) {
    if (height >= DEEPEST) tooDeep(scanner, expression);
    level = level.flatMap(childrenOf);
  }
}

function tooDeep(scanner: Scanner, span: Span): never {
  scanner.fail(`${limitMessage("nesting")}.`, span);
}
