import { BOUNDS } from "../bounds";
import type { Guard } from "./guards";
import { idOf, nextSerial, type Known } from "./known";

/** What a variable was last given. Undefined stands for a value of which nothing is known. */
export type Definition = Single | Choice;

interface Single {
  readonly serial: number;
  readonly known: Known;
  readonly arms?: undefined;
}

/** A value that depends on the way that was taken: a φ-function whose operands keep their conditions. */
export interface Choice {
  readonly serial: number;
  readonly known?: undefined;
  /** In the order in which their values were made. */
  readonly arms: readonly Arm[];
}

export interface Arm<Value = Single> {
  readonly guards: readonly Guard[];
  readonly definition: Value | undefined;
}

export function define(known: Known): Single {
  return { serial: nextSerial(), known };
}

/** It only tells one unknown value from another. */
export function defineUnknown(): Single {
  const serial = nextSerial();
  return { serial, known: { kind: "symbol", id: String(serial) } };
}

export function isUnknown(definition: Definition | undefined): boolean {
  return !definition || (definition.known !== undefined && idOf(definition.known) !== undefined);
}

/** One definition for a value that each arm may give. */
export function choiceOf(given: readonly Arm<Definition>[]): Definition | undefined {
  if (given.length === 1) return given[0]?.definition;
  const arms = given.flatMap(({ guards, definition }): readonly Arm[] =>
    definition?.arms
      ? definition.arms.map((arm) => ({ ...arm, guards: [...new Set([...arm.guards, ...guards])] }))
      : [{ guards, definition }],
  );
  if (arms.length > BOUNDS.alternatives.value || arms.every(({ definition }) => isUnknown(definition)))
    return undefined;
  return {
    serial: nextSerial(),
    arms: arms.toSorted((a, b) => (a.definition?.serial ?? 0) - (b.definition?.serial ?? 0)),
  };
}

/** Equal numbers are one value. Equal strings are not, as their bytes come from different text. */
export function isSameValue(a: Definition | undefined, b: Definition | undefined): boolean {
  return (
    a === b || (a?.known?.kind === "number" && b?.known?.kind === "number" && a.known.value === b.known.value)
  );
}
