import type { Comparison } from "../../language/ast";
import { compare, holds } from "../../runtime/values/operators";
import type { Value } from "../../runtime/values/value";
import { nextSerial } from "./known";

/** An unknown value, by its id, compared with a constant. */
export interface Atom {
  readonly subject: string;
  readonly relation: Comparison;
  readonly constant: Value;
}

/** A condition in disjunctive normal form: it holds if all the atoms of some case do. */
export type Formula = readonly (readonly Atom[])[];

export const NEVER: Formula = [];
/** It also serves for a condition of which nothing is known, since all that we ask is whether it may hold. */
export const POSSIBLE: Formula = [[]];

/** What is known to hold on one way through the program. */
export interface Guard {
  readonly serial: number;
  readonly formula: Formula;
  /** The condition as the source spells it. A guard with no name only says by which way a join was reached. */
  readonly name: (() => string) | undefined;
}

const MOST_ATOMS = 64;

export const OPPOSITES: Readonly<Record<Comparison, Comparison>> = {
  "=": "<>",
  "<>": "=",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
};

export function guardOf(formula: Formula, name?: () => string): Guard {
  return { serial: nextSerial(), formula, name };
}

export function either(a: Formula, b: Formula): Formula {
  if (a.length === 0) return b;
  const cases = [...a, ...b];
  return sizeOf(cases) > MOST_ATOMS || cases.some((atoms) => atoms.length === 0) ? POSSIBLE : cases;
}

export function both(a: Formula, b: Formula): Formula {
  if (b === POSSIBLE) return a;
  const cases = a.flatMap((mine) =>
    b.filter((theirs) => !casesExclude(mine, theirs)).map((theirs) => [...mine, ...theirs]),
  );
  return sizeOf(cases) > MOST_ATOMS ? a : cases;
}

/** Whether the formula cannot hold together with one of the guards. */
export function isExcluded(formula: Formula, guards: readonly Guard[]): boolean {
  return (
    formula.length === 0 ||
    guards.some((guard) =>
      formula.every((mine) => guard.formula.every((theirs) => casesExclude(mine, theirs))),
    )
  );
}

export function excludeEachOther(a: readonly Guard[], b: readonly Guard[]): boolean {
  return a.some(({ formula }) => isExcluded(formula, b));
}

/** `T=1 AND NOT(U)`. Undefined when there are no guards, and so no alternatives. */
export function describeGuards(guards: readonly Guard[]): string | undefined {
  if (guards.length === 0) return undefined;
  const names = [
    ...new Set(guards.toSorted((a, b) => a.serial - b.serial).flatMap(({ name }) => name?.() ?? [])),
  ];
  const bracketed = (name: string): string =>
    names.length > 1 && /\bOR\b/i.test(name) && !name.startsWith("NOT(") ? `(${name})` : name;
  return names.map(bracketed).join(" AND ") || "otherwise";
}

function sizeOf(formula: Formula): number {
  return formula.reduce((sum, atoms) => sum + atoms.length, 0);
}

function casesExclude(a: readonly Atom[], b: readonly Atom[]): boolean {
  return a.some((mine) => b.some((theirs) => atomsExclude(mine, theirs)));
}

function atomsExclude(a: Atom, b: Atom): boolean {
  if (a.subject !== b.subject || (typeof a.constant === "string") !== (typeof b.constant === "string"))
    return false;
  if (a.relation === "=") return !holds(b.relation, compare(a.constant, b.constant));
  if (b.relation === "=") return !holds(a.relation, compare(b.constant, a.constant));
  if (a.relation === "<>" || b.relation === "<>" || a.relation[0] === b.relation[0]) return false;
  // Opposite bounds leave room only if each one's constant meets the other bound.
  const order = compare(a.constant, b.constant);
  return !holds(b.relation, order) || !holds(a.relation, -order);
}
