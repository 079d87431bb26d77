import type { Variable } from "../../language/ast";
import { PxError } from "../../language/errors";
import { mayBeField } from "../../language/templates";
import { offset, type ArraySlot } from "../engine/arrays";
import { blame } from "../engine/errors";
import { computed, Operand, read } from "../engine/operand";
import type { Value } from "../values/value";
import type { Compiler } from "./compiler";
import { failing, valueOf } from "./expressions";

const MOST_SUBSCRIPTS = 3;
const ZERO = new Operand<Value>(0);

/** An element of an array. The subscripts are evaluated by reading `index`. */
export interface Element {
  readonly index: Operand<number>;
  readonly get: (index: number) => Value;
  readonly set: (index: number, value: Value) => void;
}

type Use = "read" | "store";

/** Storing just past the end of a dynamic array makes it longer. */
function indexOf(slot: ArraySlot, use: Use, first: Value, second: Value, third: Value): number {
  const { name, field } = slot;
  if (field === undefined && typeof first !== "string") {
    const array = slot.dimensioned;
    const appends = array.grows && use === "store" && first === array.values.length + 1;
    return appends && second === 0 && third === 0 ? slot.append() : array.indexOf(name, first, second, third);
  }
  if (second !== 0 || third !== 0) throw new PxError(42, `${name} has only one dimension`);
  return field ? offset(name, first, { low: 1, high: field.count }) : slot.indexOfKey(first as string);
}

function compileIndex(compiler: Compiler, slot: ArraySlot, variable: Variable, use: Use): Operand<number> {
  const { subscripts = [] } = variable;
  if (subscripts.length > MOST_SUBSCRIPTS) {
    return failing(
      compiler,
      variable,
      () => new PxError(42, `An array has at most ${MOST_SUBSCRIPTS} subscripts`),
    );
  }
  const [first = ZERO, second = ZERO, third = ZERO] = subscripts.map((one) => valueOf(compiler, one));
  const site = compiler.site(variable);
  return computed(() => {
    try {
      return indexOf(slot, use, read(first), read(second), read(third));
    } catch (thrown) {
      throw blame(thrown, site);
    }
  });
}

/** Undefined for a variable with no subscripts. */
export function elementOf(compiler: Compiler, variable: Variable, use: Use): Element | undefined {
  if (!variable.subscripts) return undefined;
  const slot = compiler.variables.array(variable.name);
  const index = compileIndex(compiler, slot, variable, use);
  if (!mayBeField(slot.name)) {
    return {
      index,
      get: (at) => slot.dimensioned.values[at] as Value,
      set: (at, value) => slot.dimensioned.set(at, value),
    };
  }
  return {
    index,
    get: (at) => (slot.field ? slot.field.get(at) : (slot.dimensioned.values[at] as Value)),
    set: (at, value) => (slot.field ?? slot.dimensioned).set(at, value),
  };
}
