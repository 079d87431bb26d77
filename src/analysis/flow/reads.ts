import type { Expression, Place, Variable, WholeArray } from "../../language/ast";
import type { Statement } from "../../language/statements";
import { childrenOf, expressionsOf } from "../../language/walk";
import type { Store } from "./facts";

/* The variables that a statement reads. Few statements come near a load, so this is asked only for those. */

/** Followed like a variable, which OPEN sets. */
export const LAST_OPENED = "LFO";

const NO_NAMES: readonly string[] = [];

/** An array and a plain variable may share a name. */
export function nameOf(variable: Variable | WholeArray): string {
  return variable.kind === "whole-array" || variable.subscripts ? arrayName(variable.name) : variable.name;
}

export function arrayName(name: string): string {
  return `${name}[]`;
}

export function readsOf(statement: Statement): readonly string[] {
  if (statement.kind === "def-function") return [];
  if (statement.kind !== "let") return variablesIn(expressionsOf(statement));
  const read: Expression[] = [];
  for (const { target, operator, value } of statement.assignments) {
    if (readsTarget(target, operator)) read.push(target);
    read.push(value);
  }
  return variablesIn(read);
}

/** One LET often sets several variables that have nothing to do with each other. */
export function readsOfStore(store: Store): readonly string[] {
  if (store.kind === "dim")
    return variablesIn([store.dimension.length ?? [], store.dimension.fill ?? []].flat());
  const { target, operator, value } = store;
  return variablesIn(target && readsTarget(target, operator) ? [target, value] : [value]);
}

function readsTarget(target: Place, operator: string | undefined): boolean {
  return target.kind !== "variable" || !!(operator ?? target.substring ?? target.subscripts);
}

export function variablesIn(expressions: readonly Expression[]): readonly string[] {
  const names: string[] = [];
  addVariables(names, expressions);
  return names.length === 0 ? NO_NAMES : names.length === 1 ? [names[0] as string] : [...new Set(names)];
}

function addVariables(names: string[], nodes: readonly Expression[]): void {
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at] as Expression;
    const { kind } = node;
    if (kind === "string" || kind === "number") continue;
    if (kind === "variable") names.push(nameOf(node));
    else if (kind === "system-variable" && node.name === LAST_OPENED) names.push(node.name);
    addVariables(names, childrenOf(node));
  }
}
