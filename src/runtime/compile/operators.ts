import type { Binary, Comparison, Expression, Unary } from "../../language/ast";
import { typeOf } from "../../language/types";
import { sizeOf } from "../engine/arrays";
import { FULL_TANK } from "../engine/budget";
import { computed, Operand, read } from "../engine/operand";
import { add, compareNums, divide, modulo, multiply, negate, subtract } from "../values/arithmetic";
import { applyBinary, applyUnary, compare, holds, isTrue } from "../values/operators";
import { concat } from "../values/strings";
import type { Num, Value } from "../values/value";
import type { Compiler } from "./compiler";
import { blamed, numberOf, stringOf, valueOf } from "./expressions";

/* Each common operator has a closure of its own, so that the engine can inline the arithmetic into it. */

type Test = () => boolean;

const NUMERIC_TESTS: Readonly<Record<Comparison, (a: Operand<Num>, b: Operand<Num>) => Test>> = {
  "=": (a, b) => () => compareNums(read(a), read(b)) === 0,
  "<>": (a, b) => () => compareNums(read(a), read(b)) !== 0,
  "<": (a, b) => () => compareNums(read(a), read(b)) < 0,
  "<=": (a, b) => () => compareNums(read(a), read(b)) <= 0,
  ">": (a, b) => () => compareNums(read(a), read(b)) > 0,
  ">=": (a, b) => () => compareNums(read(a), read(b)) >= 0,
};

/** The fuel that a power burns. A pattern can be slow on a short text, so it burns all. */
const SLOW_OPERATOR_FUEL = 20;

export function isComparison(operator: Binary["operator"]): operator is Comparison {
  return operator in NUMERIC_TESTS;
}

export function conditionOf(compiler: Compiler, expression: Expression): Test {
  const test = expression.kind === "binary" ? compileTest(compiler, expression) : undefined;
  if (test) return test;
  const operand = valueOf(compiler, expression);
  if (typeOf(expression) === "number") return () => read(operand) !== 0;
  return () => {
    const value = read(operand);
    compiler.runtime.budget.process(sizeOf(value));
    return isTrue(value);
  };
}

function compileTest(compiler: Compiler, { operator, left, right }: Binary): Test | undefined {
  if (operator === "AND" || operator === "OR") {
    const first = conditionOf(compiler, left);
    const second = conditionOf(compiler, right);
    return operator === "AND" ? () => first() && second() : () => first() || second();
  }
  if (!isComparison(operator)) return undefined;
  if (typeOf(left) === "number") {
    return NUMERIC_TESTS[operator](numberOf(compiler, left), numberOf(compiler, right));
  }
  const a = valueOf(compiler, left);
  const b = typeOf(left) === "string" ? stringOf(compiler, right) : valueOf(compiler, right);
  const { budget } = compiler.runtime;
  if (right.kind !== "string") compiler.noteSlowOperation();
  return compiler.part(() => {
    const value = read(a);
    if (typeof value === "string") budget.process(value.length >> 4);
    return holds(operator, compare(value, read(b)));
  });
}

export function compileBinary(compiler: Compiler, binary: Binary): Operand<Value> {
  const test = compileTest(compiler, binary);
  if (test) return computed(() => (test() ? 1 : 0));
  const { operator, left, right } = binary;
  const type = operator === "+" ? typeOf(left) : "number";
  if (type === "string") {
    const a = stringOf(compiler, left);
    const b = stringOf(compiler, right);
    const { budget } = compiler.runtime;
    return computed(() => {
      const text = concat(read(a), read(b));
      // The engine copies the bytes later, in whatever first reads them.
      budget.copy(text.length);
      return text;
    });
  }
  if (type === "either" || operator === "^" || operator === "LIKE") return compileGeneral(compiler, binary);

  const a = numberOf(compiler, left);
  const b = numberOf(compiler, right);
  const { context } = compiler.runtime;
  if (operator === "+") return computed(() => add(read(a), read(b)));
  if (operator === "-") return computed(() => subtract(read(a), read(b)));
  if (operator === "*") return computed(() => multiply(read(a), read(b)));
  const quotient =
    operator === "/" ? () => divide(read(a), read(b), context) : () => modulo(read(a), read(b), context);
  // Only a divisor of zero is worth pointing at.
  return right.kind === "number" && b.value !== 0 ? computed(quotient) : blamed(compiler, binary, quotient);
}

function compileGeneral(compiler: Compiler, binary: Binary): Operand<Value> {
  const a = valueOf(compiler, binary.left);
  const b = valueOf(compiler, binary.right);
  const { context, budget } = compiler.runtime;
  if (binary.operator !== "+") compiler.noteSlowOperation();
  const fuel = binary.operator === "LIKE" ? FULL_TANK : SLOW_OPERATOR_FUEL;
  return blamed(compiler, binary, () => {
    const left = read(a);
    budget.fuel -= fuel;
    if (typeof left === "string") budget.process(left.length);
    return applyBinary(binary.operator, left, read(b), context);
  });
}

export function compileUnary(compiler: Compiler, unary: Unary): Operand<Value> {
  const { operator, operand } = unary;
  if (operator === "-") {
    const n = numberOf(compiler, operand);
    return operand.kind === "number" ? new Operand(negate(n.value)) : computed(() => negate(read(n)));
  }
  const { budget } = compiler.runtime;
  const source = valueOf(compiler, operand);
  if (typeOf(operand) !== "number") compiler.noteSlowOperation();
  return blamed(compiler, unary, () => {
    const value = read(source);
    if (typeof value === "string") budget.process(value.length);
    return applyUnary(operator, value);
  });
}
