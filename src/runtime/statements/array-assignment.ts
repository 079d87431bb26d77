import type { Expression, WholeArray } from "../../language/ast";
import { PxError } from "../../language/errors";
import { arrayRangeOf } from "../../language/opaque-forms";
import type { Assignment } from "../../language/statements";
import { childrenOf } from "../../language/walk";
import { counted } from "../../language/wording";
import type { Compiler } from "../compile/compiler";
import { valueOf } from "../compile/expressions";
import type { ArraySlot } from "../engine/arrays";
import { computed, read } from "../engine/operand";
import { fitted, isStringName } from "../engine/variables";
import { applyCompound } from "../values/operators";
import type { Value } from "../values/value";

/** The elements that `A{ALL}` or `A{5:1}` takes, as indexes into the array's values. */
interface Stretch {
  readonly first: number;
  readonly step: number;
  readonly count: number;
}

interface Selection {
  readonly node: Expression;
  readonly slot: ArraySlot;
  readonly stretch: () => Stretch;
}

export function isSelection(node: Expression): boolean {
  return node.kind === "whole-array" || arrayRangeOf(node) !== undefined;
}

/** An array that a function is given as a whole, as in `DIM(READ NUM(A{ALL}))`, is not taken element by element. */
function selectionsIn(node: Expression): Expression[] {
  if (isSelection(node)) return [node];
  const takesWhole = node.kind === "array-operation" || (node.kind === "function" && node.marker === "READ");
  return takesWhole ? [] : childrenOf(node).flatMap(selectionsIn);
}

function compileSelection(compiler: Compiler, node: Expression): Selection {
  const [array, ...ends] = arrayRangeOf(node) ?? [node as WholeArray];
  const slot = compiler.variables.array(array.name);
  const operands = ends.map((end) => valueOf(compiler, end));
  const stretch = (): Stretch => {
    const { dimensioned } = slot;
    if (operands.length === 0) return { first: 0, step: 1, count: dimensioned.values.length };
    if (dimensioned.bounds.length > 1)
      throw new PxError(42, `${slot.name} has several dimensions, and the range one`);
    const [first = 0, last = 0] = operands.map((end) => dimensioned.indexOf(slot.name, read(end), 0, 0));
    return { first, step: last < first ? -1 : 1, count: Math.abs(last - first) + 1 };
  };
  return { node, slot, stretch };
}

/** Each element is stored before the next is worked out, so the direction of a range decides which way it shifts. */
function compileElementwise(compiler: Compiler, { target, operator, value }: Assignment): () => void {
  compiler.pausesInExpressions = true;
  const { context } = compiler.runtime;
  const selections = [target, ...selectionsIn(value)].map((node) => compileSelection(compiler, node));
  const begin = compiler.once(() => selections.map(({ stretch }) => stretch()));
  // Set anew whenever the statement runs or runs again.
  let stretches: Stretch[];
  let pass = 0;
  const indexIn = (which: number): number => {
    const { slot } = selections[which] as Selection;
    const { first, step, count } = stretches[which] as Stretch;
    const index = first + step * pass;
    if (pass < count && index < slot.dimensioned.values.length) return index;
    throw new PxError(42, `${slot.name} gives ${counted(count, "element")}, which is too few`);
  };
  selections.forEach(({ node, slot }, which) => {
    compiler.currentElements.set(
      node,
      computed(() => slot.dimensioned.values[indexIn(which)] as Value),
    );
  });

  const [old, operand] = [valueOf(compiler, target), valueOf(compiler, value)];
  const { slot } = selections[0] as Selection;
  const repeat = compiler.repeater();
  return () => {
    stretches = begin();
    repeat(stretches[0]?.count ?? 0, (index) => {
      pass = index;
      const given = read(operand);
      const result = operator ? applyCompound(operator, read(old), given, context) : given;
      slot.dimensioned.set(indexIn(0), fitted(slot.name, result, context));
    });
  };
}

/** `A{ALL}=B{ALL}` copies, and `A{ALL}=5` fills. All else goes element by element. */
export function compileArrayAssignment(compiler: Compiler, assignment: Assignment): () => void {
  const { target, operator, value } = assignment;
  const isCopy = value.kind === "whole-array";
  if (target.kind !== "whole-array" || operator || (!isCopy && selectionsIn(value).length > 0))
    return compileElementwise(compiler, assignment);
  const { name } = target;
  const { variables, runtime } = compiler;
  const slot = variables.array(name);
  compiler.noteSlowOperation();
  if (isCopy) {
    const source = variables.array(value.name);
    if (isStringName(name) !== isStringName(value.name)) {
      throw new PxError(26, `The arrays ${name} and ${value.name} are of different types`);
    }
    return () => slot.replace(source.dimensioned.copy());
  }
  const operand = valueOf(compiler, value);
  return () => {
    const element = fitted(name, read(operand), runtime.context);
    slot.dimensioned.fill(element);
  };
}
