import { PxError } from "../../language/errors";
import { roundForAssignment } from "../values/arithmetic";
import type { Context } from "../values/context";
import { asNum, asString, truncate, type Value } from "../values/value";
import { ArraySlot } from "./arrays";
import type { Budget } from "./budget";
import { Operand, type Binding } from "./operand";
import { templateOf, type Template } from "./template";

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

/** `R::ID$` is nothing but a field. */
function missingField(name: string): Binding<Value> {
  const fail = (): never => {
    throw new PxError(23, `${name} is not a field of a structured string`);
  };
  return { read: fail, write: fail, reset: fail };
}

export type Slot = Operand<Value> | ArraySlot;

/** One program level's variables. Compiled code holds their slots, so a slot is emptied but never removed. */
export class Variables {
  private readonly scalarSlots = new Map<string, Operand<Value>>();
  private readonly arraySlots = new Map<string, ArraySlot>();
  /** Every name that a statement has used, whether or not it has a value. */
  readonly scalars: ReadonlyMap<string, Operand<Value>> = this.scalarSlots;
  readonly arrays: ReadonlyMap<string, ArraySlot> = this.arraySlots;

  constructor(
    private readonly budget: Budget,
    /** Holds the names that start with `%`. */
    private readonly globals?: Variables,
  ) {}

  scalar(name: string): Operand<Value> {
    if (this.globals && name.startsWith("%")) return this.globals.scalar(name);
    let slot = this.scalarSlots.get(name);
    if (!slot) {
      this.scalarSlots.set(name, (slot = new Operand(emptyValueOf(name))));
      if (name.includes("::")) slot.bind(missingField(name));
    }
    return slot;
  }

  array(name: string): ArraySlot {
    if (this.globals && name.startsWith("%")) return this.globals.array(name);
    let slot = this.arraySlots.get(name);
    if (!slot) this.arraySlots.set(name, (slot = new ArraySlot(name, this.budget)));
    return slot;
  }

  /** Expects a value of the slot's type. */
  set(slot: Operand<Value>, value: Value): void {
    if (slot.binding?.write) slot.binding.write(value);
    else this.store(slot, value);
  }

  /** Gives a string a template, in place of the one that it had. With none, it is a plain string again. */
  define(slot: Operand<Value>, template: Template | undefined): void {
    templateOf(slot)?.detach();
    template?.attach(slot);
  }

  /** A string also loses its template. */
  empty(slot: Slot): void {
    if (slot instanceof ArraySlot) return slot.replace(undefined);
    if (slot.binding) this.define(slot, undefined);
    this.store(slot, typeof slot.value === "string" ? "" : 0);
  }

  /** A string that is kept keeps its fields. */
  clear(except?: ReadonlySet<Slot>): void {
    const kept = except?.size
      ? new Set([...except].flatMap((slot) => [slot, ...this.fieldsOf(slot)]))
      : undefined;
    for (const slots of [this.scalarSlots.values(), this.arraySlots.values()]) {
      for (const slot of slots) if (!kept?.has(slot)) this.empty(slot);
    }
    this.budget.fuel -= this.scalarSlots.size >> 2;
  }

  /** Empties a slot for LOCAL, and gives the function that brings its value back. */
  shelve(slot: Slot): () => void {
    if (slot instanceof ArraySlot) {
      const { array } = slot;
      slot.array = undefined;
      return () => slot.replace(array);
    }
    // The shelved value stays on the budget.
    const { value } = slot;
    const rebind = slot.binding && unbind(slot);
    slot.value = typeof value === "string" ? "" : 0;
    return () => {
      this.empty(slot);
      slot.value = value;
      rebind?.();
    };
  }

  private store(slot: Operand<Value>, value: Value): void {
    if (typeof value === "string") this.budget.replace(slot.value as string, value);
    slot.value = value;
  }

  private fieldsOf(slot: Slot): Slot[] {
    const fields = slot instanceof ArraySlot ? undefined : templateOf(slot)?.fields;
    return fields?.map(({ name, isArray }) => (isArray ? this.array(name) : this.scalar(name))) ?? [];
  }
}

/** Makes a plain variable of a string with a template, or of a field, and gives the function that undoes this. */
function unbind(slot: Operand<Value>): () => void {
  const template = templateOf(slot);
  template?.detach();
  const { binding } = slot;
  slot.bind(undefined);
  return () => {
    slot.bind(binding);
    template?.attach(slot);
  };
}
