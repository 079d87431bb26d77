import type { Variable, WholeArray } from "../../language/ast";
import { PxError, UnsupportedError } from "../../language/errors";
import type { Assignment, Clear, Declaration, Dimension, Local } from "../../language/statements";
import { inOrder, type Compiler } from "../compile/compiler";
import { blamed, integerOf, numberOf, stringOf, valueOf } from "../compile/expressions";
import { compileItems } from "../compile/items";
import { isPlain } from "../compile/references";
import { compileTemplate } from "../compile/templates";
import { PxArray, type Bounds } from "../engine/arrays";
import { FIRST_DATA, type Run } from "../engine/code";
import { Operand, read } from "../engine/operand";
import type { Entry } from "../engine/stack";
import { emptyValueOf, fitted, type Slot, type Variables } from "../engine/variables";
import { filled } from "../values/strings";
import type { Value } from "../values/value";
import { thenNext, type Directives } from "./directive";

const ANY_INTEGER = [-Infinity, Infinity] as const;
const MOST_DIMENSIONS = 3;

export function slotOf(variables: Variables, { kind, name }: Variable | WholeArray): Slot {
  return kind === "whole-array" ? variables.array(name) : variables.scalar(name);
}

/** Empties a variable until the entry leaves the stack. */
export function makeLocal(variables: Variables, entry: Entry, slot: Slot): void {
  if (entry.undo?.has(slot)) variables.empty(slot);
  else entry.onLeaving(slot, variables.shelve(slot));
}

function compileDimension(compiler: Compiler, dimension: Dimension): () => void {
  const { variables, runtime } = compiler;
  const { name } = dimension;
  const { template, dynamic } = dimension;
  if (template && (dimension.bounds || dynamic))
    throw new UnsupportedError("arrays of strings with a template");
  if (template) return compileTemplate(compiler, name, template);
  if (dynamic) return () => variables.array(name).startGrowing();
  const limits = dimension.bounds?.map(({ low, high }) => ({
    low: low ? integerOf(compiler, low, ANY_INTEGER, "An array's bound") : new Operand(0),
    high: integerOf(compiler, high, ANY_INTEGER, "An array's bound"),
  }));
  const length = dimension.length && numberOf(compiler, dimension.length);
  const fill = dimension.fill && stringOf(compiler, dimension.fill);
  const dim = blamed(compiler, dimension, () => {
    const bounds = limits?.map(({ low, high }) => checked({ low: read(low), high: read(high) }));
    const initial = length ? filled(read(length), fill && read(fill)) : emptyValueOf(name);
    if (!bounds && length) {
      const slot = variables.scalar(name);
      variables.define(slot, undefined);
      return variables.set(slot, initial);
    }
    if (bounds && bounds.length > MOST_DIMENSIONS) {
      throw new PxError(42, `An array has at most ${MOST_DIMENSIONS} dimensions`);
    }
    variables.array(name).replace(bounds && new PxArray(bounds, initial, runtime.budget));
  });
  compiler.noteSlowOperation();
  return () => read(dim);
}

function checked(bounds: Bounds): Bounds {
  if (bounds.high < bounds.low)
    throw new PxError(42, `The bounds ${bounds.low}:${bounds.high} hold no element`);
  return bounds;
}

function compileLocal(compiler: Compiler, { variable, value }: Declaration): () => void {
  const { variables, runtime } = compiler;
  const slot = slotOf(variables, variable);
  const operand = value && valueOf(compiler, value);
  return () => {
    const initial = operand && fitted(variable.name, read(operand), runtime.context);
    makeLocal(variables, runtime.stack.top, slot);
    if (initial !== undefined && slot instanceof Operand) variables.set(slot, initial);
  };
}

function compileLocals(compiler: Compiler, { declarations, lists }: Local): Run {
  const listed = compileItems(compiler, lists, (item): Declaration[] =>
    item.kind === "value" && (item.value.kind === "variable" || item.value.kind === "whole-array")
      ? [{ variable: item.value }]
      : [],
  );
  const actions = [...listed.flat(), ...declarations].map((one) => compileLocal(compiler, one));
  return thenNext(compiler, inOrder(compiler, actions));
}

/** One `variable=value` after WITH. */
export function compilePreset(
  compiler: Compiler,
  { target, operator, value }: Assignment,
): () => [string, Value] {
  if (target.kind !== "variable" || !isPlain(target) || operator)
    throw new UnsupportedError("this form of WITH");
  const operand = valueOf(compiler, value);
  return () => [target.name, fitted(target.name, read(operand))];
}

/** A string keeps its template. */
function clearOne(variables: Variables, slot: Slot): void {
  if (slot instanceof Operand && slot.binding) slot.binding.reset();
  else variables.empty(slot);
}

function compileClear(compiler: Compiler, statement: Clear): Run {
  const { variables, runtime, code } = compiler;
  const named = new Set(statement.variables.map((variable) => slotOf(variables, variable)));
  const onlyThese = named.size > 0 && !statement.except;
  return thenNext(compiler, () => {
    // Programs clear a few variables in the middle of loops and subroutines, which must survive that.
    if (!onlyThese || statement.kind === "begin") runtime.reset();
    if (onlyThese) for (const slot of named) clearOne(variables, slot);
    else variables.clear(named);
    if (statement.globals) runtime.clearGlobals(named);
    if (statement.kind === "clear") return;
    code.data = runtime.level.code.data = FIRST_DATA;
    if (statement.globals) runtime.channels.closeAll();
    else runtime.channels.closeLocal();
    runtime.terminal.closeWindows();
  });
}

export const DECLARATIONS = {
  dim: {
    names: ["DIM"],
    note: "Templates have the field types C, N, I, U and F. No arrays of strings with a template.",
    compile: (compiler, { dimensions }) =>
      thenNext(
        compiler,
        inOrder(
          compiler,
          dimensions.map((one) => compileDimension(compiler, one)),
        ),
      ),
  },
  local: {
    names: ["LOCAL"],
    note: "Variables, whole arrays and `IOL=`. No `DIM`.",
    compile: compileLocals,
  },
  begin: { names: ["BEGIN"], note: "Loaded keys stay.", compile: compileClear },
  clear: { names: ["CLEAR"], compile: compileClear },
  reset: { names: ["RESET"], compile: (compiler) => thenNext(compiler, () => compiler.runtime.reset()) },
} satisfies Partial<Directives>;
