import type { Increment, Place, Variable } from "../../language/ast";
import type { ByteString } from "../../language/bytes";
import { PxError, UnsupportedError } from "../../language/errors";
import type { ArraySlot } from "../engine/arrays";
import { blame } from "../engine/errors";
import { computed, Operand, read } from "../engine/operand";
import { fitted, isStringName } from "../engine/variables";
import { add } from "../values/arithmetic";
import type { Context } from "../values/context";
import { replaceSubstring, substring } from "../values/strings";
import { asNum, asString, type Num, type Value } from "../values/value";
import type { Compiler } from "./compiler";
import { blamed, failing, numberOf, valueOf } from "./expressions";
import { typeOf } from "./types";

/* Reading and writing variables, array elements and substrings. */

const MOST_SUBSCRIPTS = 3;
const ZERO = new Operand<Value>(0);

/** Replaces a value by what `change` makes of it, and gives the old one. Subscripts are evaluated once. */
type Update = (change: (old: Value) => Value) => Value;

export function isPlain(variable: Variable): boolean {
  return !variable.subscripts && !variable.substring;
}

interface Element {
  readonly slot: ArraySlot;
  readonly index: Operand<number>;
}

function elementOf(compiler: Compiler, variable: Variable): Element | undefined {
  const { name, subscripts } = variable;
  if (!subscripts) return undefined;
  const slot = compiler.variables.array(name);
  if (subscripts.some((subscript) => typeOf(subscript) === "string")) {
    return { slot, index: failing(compiler, variable, () => new UnsupportedError("associative arrays")) };
  }
  if (subscripts.length > MOST_SUBSCRIPTS) {
    const cause = `An array has at most ${MOST_SUBSCRIPTS} subscripts`;
    return { slot, index: failing(compiler, variable, () => new PxError(42, cause)) };
  }
  const [first = ZERO, second = ZERO, third = ZERO] = subscripts.map((one) => valueOf(compiler, one));
  const site = compiler.site(variable);
  const index = computed(() => {
    try {
      const i = read(first);
      const j = read(second);
      const k = read(third);
      return slot.dimensioned.indexOf(name, i, j, k);
    } catch (thrown) {
      throw blame(thrown, site);
    }
  });
  return { slot, index };
}

function rangeOf(
  compiler: Compiler,
  range: NonNullable<Variable["substring"]>,
): [Operand<Num>, Operand<Num>?] {
  return [numberOf(compiler, range.from), range.length && numberOf(compiler, range.length)];
}

export function compileVariable(compiler: Compiler, variable: Variable): Operand<Value> {
  const element = elementOf(compiler, variable);
  const whole = element ? readElement(element) : compiler.variables.scalar(variable.name);
  if (!variable.substring) return whole;
  const text = compiler.operand(whole) as Operand<ByteString>;
  const [from, length] = rangeOf(compiler, variable.substring);
  const site = compiler.site(variable);
  return computed(() => {
    try {
      return substring(read(text), read(from), length && read(length));
    } catch (thrown) {
      throw blame(thrown, site);
    }
  });
}

function readElement({ slot, index }: Element): Operand<Value> {
  return computed(() => {
    const at = read(index);
    return slot.dimensioned.values[at] as Value;
  });
}

/** Checks the value's type. A number is rounded only if there is a context for that. */
export function storeOf(compiler: Compiler, place: Place, rounding?: Context): (value: Value) => void {
  if (place.kind !== "variable") {
    const what = place.kind === "opaque" ? place.what : "a whole array here";
    const refusal = failing<never>(compiler, place, () => new UnsupportedError(what));
    return () => read(refusal);
  }
  if (place.substring) {
    const update = updateOf(compiler, place);
    return (value) => void update(() => value);
  }
  const { variables } = compiler;
  const { name } = place;
  const fit = isStringName(name) ? asString : (value: Value) => fitted(name, value, rounding);
  const element = elementOf(compiler, place);
  if (element) {
    return (value) => {
      const at = read(element.index);
      element.slot.dimensioned.set(at, fit(value));
    };
  }
  const slot = variables.scalar(name);
  return (value) => variables.set(slot, fit(value));
}

export function updateOf(compiler: Compiler, variable: Variable): Update {
  const updateWhole = updateWholeOf(compiler, variable);
  if (!variable.substring) return updateWhole;
  const [from, length] = rangeOf(compiler, variable.substring);
  const site = compiler.site(variable);
  compiler.noteSlowOperation();
  return (change) => {
    try {
      const start = read(from);
      const count = length && read(length);
      return updateWhole((old) => {
        const text = asString(old);
        return replaceSubstring(text, start, count, asString(change(substring(text, start, count))));
      });
    } catch (thrown) {
      throw blame(thrown, site);
    }
  };
}

function updateWholeOf(compiler: Compiler, variable: Variable): Update {
  const { variables, runtime } = compiler;
  const { name } = variable;
  const element = elementOf(compiler, variable);
  if (element) {
    return (change) => {
      const at = read(element.index);
      const array = element.slot.dimensioned;
      const old = array.values[at] as Value;
      array.set(at, fitted(name, change(old), runtime.context));
      return old;
    };
  }
  const slot = variables.scalar(name);
  return (change) => {
    const old = slot.value;
    variables.set(slot, fitted(name, change(old), runtime.context));
    return old;
  };
}

export function compileIncrement(compiler: Compiler, increment: Increment): Operand<Value> {
  const { target, by, prefix } = increment;
  if (isPlain(target) && !isStringName(target.name)) {
    const slot = compiler.variables.scalar(target.name) as Operand<Num>;
    return computed(() => {
      const old = slot.value;
      slot.value = add(old, by);
      return prefix ? slot.value : old;
    });
  }
  const update = updateOf(compiler, target);
  const step = (old: Value): Num => add(asNum(old), by);
  return blamed(compiler, increment, () => (prefix ? step(update(step)) : update(step)));
}
