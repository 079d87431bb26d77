import type { ArrayOperation, Comparison } from "../../language/ast";
import { PxError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import type { ArraySlot, PxArray } from "../engine/arrays";
import { blame } from "../engine/errors";
import { Operand, read } from "../engine/operand";
import { add } from "../values/arithmetic";
import { compare, holds } from "../values/operators";
import { asNum, asString, type Num, type Value } from "../values/value";
import type { Compiler } from "./compiler";
import { blamed, valueOf } from "./expressions";
import { optionJump } from "./jumps";

type Operation = (slot: ArraySlot, operand: Value, relation: Comparison) => Value;

function oneDimensional({ name, dimensioned }: ArraySlot): PxArray {
  if (dimensioned.bounds.length > 1) throw new PxError(42, `${name} has more than one dimension`);
  return dimensioned;
}

const subscriptAt = ({ bounds }: PxArray, index: number): number => index + (bounds[0]?.low ?? 0);

/** Unlike a plain subscript, a key that is missing is an error. */
function existingIndex(slot: ArraySlot, subscript: Value): number {
  if (typeof subscript !== "string") return oneDimensional(slot).indexOf(slot.name, subscript, 0, 0);
  const index = slot.array?.keyed.get(subscript);
  if (index === undefined) throw new PxError(11, `${slot.name} has no key ${quoted(subscript)}`);
  return index;
}

/** 0 for a key that is missing. */
function subscriptOfKey({ array }: ArraySlot, key: Value): number {
  return (array?.keyed.get(asString(key)) ?? -1) + 1;
}

const findExtreme =
  (sign: 1 | -1): Operation =>
  (slot) => {
    const array = oneDimensional(slot);
    const { values } = array;
    if (values.length === 0) throw new PxError(11, `${slot.name} has no elements`);
    const isBetter = (value: Value, best: number): boolean =>
      sign * compare(value, values[best] as Value) > 0;
    return subscriptAt(
      array,
      values.reduce<number>((best, value, at) => (isBetter(value, best) ? at : best), 0),
    );
  };

const OPERATIONS: Readonly<Record<ArrayOperation["operation"], Operation>> = {
  append: ({ name }) => {
    throw new PxError(42, `${name}[*] can only be given a value`);
  },
  remove: (slot, subscript) => {
    const index = existingIndex(slot, subscript);
    const value = slot.dimensioned.values[index] as Value;
    slot.dimensioned.remove(index, slot.emptyElement);
    return value;
  },
  "look-up": (slot, subscript) => {
    const index = existingIndex(slot, subscript);
    return slot.dimensioned.values[index] as Value;
  },
  index: subscriptOfKey,
  drop: (slot, key) => {
    const subscript = subscriptOfKey(slot, key);
    slot.array?.dropKey(asString(key));
    return subscript;
  },
  key: (slot, subscript) => {
    const index = existingIndex(slot, asNum(subscript));
    for (const [key, at] of slot.dimensioned.keyed) if (at === index) return key;
    throw new PxError(11, `The element ${subscript.toString()} of ${slot.name} has no key`);
  },
  sum: ({ dimensioned }) => dimensioned.values.reduce<Num>((sum, value) => add(sum, asNum(value)), 0),
  find: (slot, wanted, relation) => {
    const array = oneDimensional(slot);
    const index = array.values.findIndex((value) => holds(relation, compare(value, wanted)));
    if (index < 0) throw new PxError(11, `No element of ${slot.name} matches`);
    return subscriptAt(array, index);
  },
  "find-min": findExtreme(-1),
  "find-max": findExtreme(1),
};

const QUICK = new Set<ArrayOperation["operation"]>(["remove", "look-up", "index", "drop"]);

export function compileArrayOperation(compiler: Compiler, node: ArrayOperation): Operand<Value> {
  const { operation, relation = "=", options } = node;
  const { budget } = compiler.runtime;
  const slot = compiler.variables.array(node.array.name);
  const operand = node.operand ? valueOf(compiler, node.operand) : new Operand(0);
  const missing = optionJump(compiler, options, "DOM");
  const site = compiler.site(node);
  compiler.noteSlowOperation();
  const compute = (): Value => {
    const value = read(operand);
    if (!QUICK.has(operation)) budget.fuel -= slot.array?.values.length ?? 0;
    try {
      return OPERATIONS[operation](slot, value, relation);
    } catch (thrown) {
      throw thrown instanceof PxError && thrown.number === 11 ? blame(thrown, site, missing) : thrown;
    }
  };
  return blamed(compiler, node, compute, options);
}
