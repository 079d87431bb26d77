import type { Increment, Assignable, Variable } from "../../language/ast";
import type { ByteString } from "../../language/bytes";
import { UnsupportedError } from "../../language/errors";
import { mayBeField } from "../../language/templates";
import { blame } from "../engine/errors";
import { computed, read, type Operand } from "../engine/operand";
import { fitted, isStringName } from "../engine/variables";
import { add } from "../values/arithmetic";
import type { Context } from "../values/context";
import { replaceSubstring, substring } from "../values/strings";
import { asNum, asString, type Num, type Value } from "../values/value";
import type { Compiler } from "./compiler";
import { elementOf } from "./elements";
import { blamed, failing, numberOf } from "./expressions";

/* Reading and writing variables, array elements and substrings. */

/** Replaces a value by what `change` makes of it, and gives the old one. Subscripts are evaluated once. */
type Update = (change: (old: Value) => Value) => Value;

export function isPlain(variable: Variable): boolean {
  return !variable.subscripts && !variable.substring;
}

/** A number in such a variable may be stored straight into its slot, which no template can have bound. */
export function isPlainNumber(variable: Variable): boolean {
  return isPlain(variable) && !isStringName(variable.name) && !mayBeField(variable.name);
}

function rangeOf(
  compiler: Compiler,
  range: NonNullable<Variable["substring"]>,
): [Operand<Num>, Operand<Num>?] {
  return [numberOf(compiler, range.from), range.length && numberOf(compiler, range.length)];
}

export function compileVariable(compiler: Compiler, variable: Variable): Operand<Value> {
  const element = elementOf(compiler, variable, "read");
  const whole = element
    ? computed(() => element.get(read(element.index)))
    : compiler.variables.scalar(variable.name);
  if (!variable.substring) return whole;
  const text = compiler.operand(whole) as Operand<ByteString>;
  const [from, length] = rangeOf(compiler, variable.substring);
  const site = compiler.site(variable);
  const { parameters } = compiler.runtime.context;
  return computed(() => {
    try {
      const whole = read(text);
      const start = read(from);
      const count = length && read(length);
      return start === 0 && count === 0 && parameters.I0 ? "" : substring(whole, start, count);
    } catch (thrown) {
      throw blame(thrown, site);
    }
  });
}

/** Checks the value's type. A number is rounded only if there is a context for that. */
export function storeOf(compiler: Compiler, place: Assignable, rounding?: Context): (value: Value) => void {
  if (place.kind === "array-operation" && place.operation === "append") {
    const slot = compiler.variables.array(place.array.name);
    return (value) => {
      const element = fitted(slot.name, value, rounding);
      const at = slot.append();
      slot.dimensioned.set(at, element);
    };
  }
  if (place.kind !== "variable") {
    const what = place.kind === "opaque" ? place.what : "storing into an array in this way";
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
  const element = elementOf(compiler, place, "store");
  if (element) return (value) => element.set(read(element.index), fit(value));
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
  const element = elementOf(compiler, variable, "store");
  if (element) {
    return (change) => {
      const at = read(element.index);
      const old = element.get(at);
      element.set(at, fitted(name, change(old), runtime.context));
      return old;
    };
  }
  const slot = variables.scalar(name);
  return (change) => {
    const old = read(slot);
    variables.set(slot, fitted(name, change(old), runtime.context));
    return old;
  };
}

export function compileIncrement(compiler: Compiler, increment: Increment): Operand<Value> {
  const { target, by, prefix } = increment;
  if (isPlainNumber(target)) {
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
