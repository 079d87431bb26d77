import type { Binary, Expression, Variable } from "../../language/ast";
import { PxError } from "../../language/errors";
import type { Assignment, StatementOf } from "../../language/statements";
import { typeOf } from "../../language/types";
import { inOrder, type Compiler } from "../compile/compiler";
import { numberOf, stringOf, valueOf } from "../compile/expressions";
import { compileIndirectName } from "../compile/indirect";
import { isPlain, isPlainNumber, storeOf, updateOf } from "../compile/references";
import { sizeOf } from "../engine/arrays";
import type { Run } from "../engine/code";
import { read, type Operand } from "../engine/operand";
import { fitted, isIntegerName, isStringName } from "../engine/variables";
import { add, addForAssignment, multiplyForAssignment, roundForAssignment } from "../values/arithmetic";
import { applyCompound } from "../values/operators";
import { concat } from "../values/strings";
import { translate } from "../values/translation";
import { asString, type Value } from "../values/value";
import { compileArrayAssignment, isSelection } from "./array-assignment";
import { thenNext, type Directives } from "./directive";

function isQuickToAssign(target: Variable, { operator }: Assignment): boolean {
  const { name } = target;
  return isStringName(name)
    ? isPlain(target) && operator !== "*"
    : isPlainNumber(target) && !isIntegerName(name);
}

function compileAssignment(compiler: Compiler, assignment: Assignment): Run {
  const { target, operator, start, end } = assignment;
  if (isSelection(target)) return thenNext(compiler, compileArrayAssignment(compiler, assignment));
  if (target.kind === "variable" && isQuickToAssign(target, assignment)) {
    const right = assignment.value;
    return assignPlain(
      compiler,
      target,
      operator ? { kind: "binary", operator, left: target, right, start, end } : right,
    );
  }
  const value = valueOf(compiler, assignment.value);
  if (operator && target.kind === "variable") {
    const update = updateOf(compiler, target);
    const { context } = compiler.runtime;
    return thenNext(compiler, () => {
      const right = read(value);
      update((old) => applyCompound(operator, old, right, context));
    });
  }
  if (operator && target.kind === "array-operation")
    throw new PxError(42, "A new element has no value to change");
  const store = storeOf(compiler, target, compiler.runtime.context);
  const { next } = compiler;
  return () => {
    store(read(value));
    return next;
  };
}

/** The commonest statement of all. */
function assignPlain(compiler: Compiler, { name }: Variable, expression: Expression): Run {
  const { next, runtime } = compiler;
  const { context } = runtime;
  const slot = compiler.variables.scalar(name);
  if (isStringName(name)) {
    return assignString(compiler, slot, expression);
  }
  if (expression.kind === "binary" && /^[+*]$/.test(expression.operator) && typeOf(expression) === "number") {
    return assignSumOrProduct(compiler, slot, expression);
  }
  const number = numberOf(compiler, expression);
  return () => {
    slot.value = roundForAssignment(read(number), context);
    return next;
  };
}

/** A join is worked out in the statement's own closure, which saves a call. */
function assignString(compiler: Compiler, slot: Operand<Value>, expression: Expression): Run {
  const { next, variables } = compiler;
  if (expression.kind === "binary" && expression.operator === "+" && typeOf(expression.left) === "string") {
    const a = stringOf(compiler, expression.left);
    const b = stringOf(compiler, expression.right);
    return () => {
      variables.set(slot, concat(read(a), read(b)));
      return next;
    };
  }
  const text = stringOf(compiler, expression);
  return () => {
    variables.set(slot, read(text));
    return next;
  };
}

/** Worked out in the statement's own closure, which saves a call and a boxed number. */
function assignSumOrProduct(
  compiler: Compiler,
  slot: Operand<Value>,
  { operator, left, right }: Binary,
): Run {
  const { next } = compiler;
  const { context } = compiler.runtime;
  if (operator === "+" && left.kind === "binary" && left.operator === "+") {
    const first = numberOf(compiler, left.left);
    const second = numberOf(compiler, left.right);
    const third = numberOf(compiler, right);
    return () => {
      slot.value = addForAssignment(add(read(first), read(second)), read(third), context);
      return next;
    };
  }
  const a = numberOf(compiler, left);
  const b = numberOf(compiler, right);
  if (operator === "+") {
    return () => {
      slot.value = addForAssignment(read(a), read(b), context);
      return next;
    };
  }
  return () => {
    slot.value = multiplyForAssignment(read(a), read(b), context);
    return next;
  };
}

function compileLet(compiler: Compiler, { assignments }: StatementOf<"let">): Run {
  const runs = assignments.map((assignment) => compileAssignment(compiler, assignment));
  const [only] = runs;
  return only && runs.length === 1 ? only : thenNext(compiler, inOrder(compiler, runs));
}

function compileVia(compiler: Compiler, { assignments }: StatementOf<"via">): Run {
  const { variables, runtime } = compiler;
  const actions = assignments.map(({ owner, name, value }) => {
    const nameFor = compileIndirectName(compiler, name, owner);
    const operand = valueOf(compiler, value);
    return () => {
      const given = read(operand);
      const target = nameFor(typeof given === "string");
      variables.set(variables.scalar(target), fitted(target, given, runtime.context));
    };
  });
  return thenNext(compiler, inOrder(compiler, actions));
}

function compileTranslate(compiler: Compiler, { target, args }: StatementOf<"translate">): Run {
  const operands = args.map((arg) => valueOf(compiler, arg));
  const update = updateOf(compiler, target);
  return thenNext(compiler, () => {
    const values = operands.map(read);
    const old = update((text) => translate(asString(text), values));
    compiler.runtime.budget.process(sizeOf(old) + sizeOf(values[0]));
  });
}

export const ASSIGNMENT = {
  let: {
    names: ["LET"],
    note: "Ranges of elements only in one dimension.",
    compile: compileLet,
  },
  expression: {
    compile: (compiler, { value }) => {
      const operand = valueOf(compiler, value);
      return thenNext(compiler, () => read(operand));
    },
  },
  via: { names: ["VIA"], note: "No subscripts.", compile: compileVia },
  translate: { names: ["TRANSLATE"], compile: compileTranslate },
} satisfies Partial<Directives>;
