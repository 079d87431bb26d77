import type { Expression, WholeArray } from "./ast";

/* Opaque expressions that the emulator runs, though the analysis knows no more of them than of any other. */

/** The condition of an ON ERR clause, which the parser makes the branch of an IF. */
export const ERROR_CLAUSE = "ON ERR";

/** `A{1:5}`. Its parts are the array and the two subscripts. */
export const ARRAY_RANGE = "a range of elements outside LET";

export function isErrorClause(node: Expression): boolean {
  return node.kind === "opaque" && node.what === ERROR_CLAUSE;
}

export function arrayRangeOf(node: Expression): readonly [WholeArray, Expression, Expression] | undefined {
  const isRange = node.kind === "opaque" && node.what === ARRAY_RANGE;
  return isRange ? (node.parts as readonly [WholeArray, Expression, Expression]) : undefined;
}
