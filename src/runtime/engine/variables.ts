import { roundForAssignment } from "../values/arithmetic";
import type { Context } from "../values/context";
import { asNum, asString, truncate, type Value } from "../values/value";
import { ArraySlot } from "./arrays";
import type { Budget } from "./budget";
import { Operand } from "./operand";

export function isStringName(name: string): boolean {
  return name.endsWith("$");
}

export function isIntegerName(name: string): boolean {
  return name.endsWith("%");
}

export function emptyValueOf(name: string): Value {
  return isStringName(name) ? "" : 0;
}

/** The value as a variable of this name keeps it. Only LET rounds, and only it gives a context. */
export function fitted(name: string, value: Value, rounding?: Context): Value {
  if (isStringName(name)) return asString(value);
  const n = asNum(value);
  if (isIntegerName(name)) return truncate(n);
  return rounding ? roundForAssignment(n, rounding) : n;
}

/** One program level's variables. Compiled code holds their slots, so a slot is emptied but never removed. */
export class Variables {
  private readonly scalars = new Map<string, Operand<Value>>();
  private readonly arrays = new Map<string, ArraySlot>();

  constructor(
    private readonly budget: Budget,
    /** Holds the names that start with `%`. */
    private readonly globals?: Variables,
  ) {}

  scalar(name: string): Operand<Value> {
    if (this.globals && name.startsWith("%")) return this.globals.scalar(name);
    let slot = this.scalars.get(name);
    if (!slot) this.scalars.set(name, (slot = new Operand(emptyValueOf(name))));
    return slot;
  }

  array(name: string): ArraySlot {
    if (this.globals && name.startsWith("%")) return this.globals.array(name);
    let slot = this.arrays.get(name);
    if (!slot) this.arrays.set(name, (slot = new ArraySlot(name)));
    return slot;
  }

  /** Expects a value of the slot's type. */
  set(slot: Operand<Value>, value: Value): void {
    if (typeof value === "string") this.budget.replace(slot.value as string, value);
    slot.value = value;
  }

  empty(slot: Operand<Value> | ArraySlot): void {
    if (slot instanceof ArraySlot) slot.replace(undefined);
    else this.set(slot, typeof slot.value === "string" ? "" : 0);
  }

  clear(except?: ReadonlySet<unknown>): void {
    for (const slots of [this.scalars.values(), this.arrays.values()]) {
      for (const slot of slots) if (!except?.has(slot)) this.empty(slot);
    }
    this.budget.fuel -= this.scalars.size >> 2;
  }

  /** Empties a slot for LOCAL, and gives the function that brings its value back. */
  shelve(slot: Operand<Value> | ArraySlot): () => void {
    if (slot instanceof ArraySlot) {
      const { array } = slot;
      slot.array = undefined;
      return () => slot.replace(array);
    }
    // The shelved value stays on the budget.
    const { value } = slot;
    slot.value = typeof value === "string" ? "" : 0;
    return () => {
      this.empty(slot);
      slot.value = value;
    };
  }
}
