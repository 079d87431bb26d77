import type { Arithmetic, Binary, Comparison, Unary } from "../../language/ast";
import { add, compareNums, divide, modulo, multiply, negate, power, subtract } from "./arithmetic";
import { mapBytes } from "./byte-maps";
import type { Context } from "./context";
import { isLike } from "./pattern";
import { checkLength, concat } from "./strings";
import { asNum, asString, toInteger, type Value } from "./value";

/** Negative, zero or positive. Strings are ordered by their bytes. */
export function compare(left: Value, right: Value): number {
  if (typeof left !== "string") return compareNums(left, asNum(right));
  const other = asString(right);
  return left === other ? 0 : left < other ? -1 : 1;
}

export function holds(relation: Comparison, order: number): boolean {
  switch (relation) {
    case "=":
      return order === 0;
    case "<>":
      return order !== 0;
    case "<":
      return order < 0;
    case "<=":
      return order <= 0;
    case ">":
      return order > 0;
    case ">=":
      return order >= 0;
  }
}

/** A string is true when it holds anything but blanks. */
export function isTrue(value: Value): boolean {
  return typeof value === "string" ? /[^ ]/.test(value) : value !== 0;
}

/** Both sides are already evaluated: stopping early on AND and OR is up to the caller. */
export function applyBinary(
  operator: Binary["operator"],
  left: Value,
  right: Value,
  context: Context,
): Value {
  switch (operator) {
    case "+":
      return typeof left === "string" ? concat(left, asString(right)) : add(left, asNum(right));
    case "-":
      return subtract(asNum(left), asNum(right));
    case "*":
      return multiply(asNum(left), asNum(right));
    case "/":
      return divide(asNum(left), asNum(right), context);
    case "|":
      return modulo(asNum(left), asNum(right), context);
    case "^":
      return power(asNum(left), asNum(right), context);
    case "AND":
      return Number(isTrue(left) && isTrue(right));
    case "OR":
      return Number(isTrue(left) || isTrue(right));
    case "LIKE":
      return Number(isLike(asString(left), asString(right), context));
    default:
      return Number(holds(operator, compare(left, right)));
  }
}

/** `+=` and its kin. Only here can `*` repeat a string. */
export function applyCompound(operator: Arithmetic, old: Value, right: Value, context: Context): Value {
  if (operator !== "*" || typeof old !== "string") return applyBinary(operator, old, right, context);
  const times = toInteger(right, 0, Infinity, "The number of repeats");
  checkLength(old.length * times);
  return old.repeat(times);
}

export function applyUnary(operator: Unary["operator"], value: Value): Value {
  if (operator === "NOT")
    return typeof value === "string" ? mapBytes(value, (byte) => ~byte) : Number(value === 0);
  return operator === "-" ? negate(asNum(value)) : asNum(value);
}
