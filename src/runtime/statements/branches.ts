import type { Target } from "../../language/ast";
import { PxError } from "../../language/errors";
import { isErrorClause } from "../../language/opaque-forms";
import type { StatementOf } from "../../language/statements";
import { typeOf } from "../../language/types";
import type { Compiler } from "../compile/compiler";
import { numberOf, valueOf } from "../compile/expressions";
import { destinationOf, findTarget, jumpTo } from "../compile/jumps";
import { conditionOf, isComparison } from "../compile/operators";
import { sizeOf } from "../engine/arrays";
import type { Instruction, Run } from "../engine/code";
import { passErrorClause } from "../engine/error-clauses";
import { after, closerOf, returnFromSubroutine } from "../engine/flow";
import { read } from "../engine/operand";
import type { Runtime } from "../engine/runtime";
import { compareNums } from "../values/arithmetic";
import { compare, holds } from "../values/operators";
import { toInteger } from "../values/value";
import { compilePreset, makeLocal } from "./declarations";
import { passOver, thenNext, type Directives } from "./directive";
import { compileResult } from "./functions";

function compileIf(compiler: Compiler, { condition }: StatementOf<"if">): Run {
  const { next, code, step } = compiler;
  const otherwise = code.at(step.skip);
  if (isErrorClause(condition)) return passErrorClause(compiler.instruction, otherwise);
  if (
    condition.kind === "binary" &&
    isComparison(condition.operator) &&
    typeOf(condition.left) === "number"
  ) {
    // The commonest condition needs no closure of its own.
    const { operator } = condition;
    const a = numberOf(compiler, condition.left);
    const b = numberOf(compiler, condition.right);
    const wayFor = (order: number): Instruction => (holds(operator, order) ? next : otherwise);
    const [below, equal, above] = [wayFor(-1), wayFor(0), wayFor(1)];
    return () => {
      const order = compareNums(read(a), read(b));
      return order < 0 ? below : order > 0 ? above : equal;
    };
  }
  const test = conditionOf(compiler, condition);
  return () => (test() ? next : otherwise);
}

function compileGosub(compiler: Compiler, target: Target): Run {
  const { next, instruction } = compiler;
  const { stack } = compiler.runtime;
  const known = findTarget(compiler.code, target);
  const destination = destinationOf(compiler, target);
  return () => {
    const to = known ?? destination();
    stack.push("gosub", instruction, next);
    return to;
  };
}

/** The values are those from before any of the variables changes. */
function compileGosubWith(compiler: Compiler, { target, presets }: StatementOf<"gosub">): Run {
  const gosub = compileGosub(compiler, target);
  if (presets.length === 0) return gosub;
  const { variables, runtime } = compiler;
  const evaluators = presets.map((preset) => compilePreset(compiler, preset));
  return () => {
    const values = evaluators.map((evaluate) => evaluate());
    const to = gosub();
    for (const [name, value] of values) {
      const slot = variables.scalar(name);
      makeLocal(variables, runtime.stack.top, slot);
      variables.set(slot, value);
    }
    return to;
  };
}

function compileOn(compiler: Compiler, { selector, gosub, targets }: StatementOf<"on">): Run {
  const choice = numberOf(compiler, selector);
  const jumps = targets.map((target) => (gosub ? compileGosub : jumpTo)(compiler, target));
  return () => {
    const index = toInteger(read(choice), -Infinity, Infinity, "ON's value");
    return (jumps[Math.max(0, Math.min(index, jumps.length - 1))] as Run)();
  };
}

function dropEntry({ stack }: Runtime, directive: string): void {
  if (stack.topOutsideSwitch().kind === "level")
    throw new PxError(27, `${directive} has no GOSUB or loop to leave`);
  stack.pop();
}

function compileExitTo(compiler: Compiler, { target }: StatementOf<"exitto">): Run {
  const jump = target ? jumpTo(compiler, target) : passOver(compiler);
  return () => {
    dropEntry(compiler.runtime, "EXITTO");
    return jump();
  };
}

function compileSwitch(compiler: Compiler, statement: StatementOf<"switch">): Run {
  const { code, step, instruction } = compiler;
  const { unit } = code;
  const { stack } = compiler.runtime;
  const subject = valueOf(compiler, statement.value);
  const cases = step.branches.flatMap((index) => {
    const branch = unit.linked.steps[index]?.statement;
    if (branch?.kind !== "case") return [];
    const values = compiler.borrow({ unit, index }, () =>
      branch.values.map((value) => valueOf(compiler, value)),
    );
    return values.map((value) => ({ value, body: code.at(index + 1) }));
  });
  const fallback = step.branches.find((index) => unit.linked.steps[index]?.statement.kind === "default");
  const otherwise = fallback === undefined ? closerOf(instruction) : after(code.at(fallback));
  return () => {
    const value = read(subject);
    compiler.runtime.budget.process(sizeOf(value));
    const body = cases.find((one) => compare(value, read(one.value)) === 0)?.body ?? otherwise;
    // Programs leave a SWITCH with GOTO and come back to it, which must not fill the stack.
    if (stack.top.opener === instruction && stack.top.kind === "switch") stack.pop();
    stack.push("switch", instruction);
    return body;
  };
}

function compileEndSwitch(compiler: Compiler): Run {
  const { stack } = compiler.runtime;
  return thenNext(compiler, () => {
    const { kind, opener } = stack.top;
    if (kind === "switch" && opener && closerOf(opener) === compiler.instruction) stack.pop();
  });
}

export const BRANCHES = {
  if: { names: ["IF"], compile: compileIf },
  else: {
    names: ["ELSE"],
    compile: ({ code, step }) => {
      const end = code.at(step.skip);
      return () => end;
    },
  },
  "end-if": { names: ["END_IF", "END IF", "ENDIF", "FI"], compile: passOver },
  "block-open": { compile: passOver },
  "block-close": { compile: passOver },
  goto: { names: ["GOTO"], note: "No `LNO()`.", compile: (compiler, { target }) => jumpTo(compiler, target) },
  gosub: { names: ["GOSUB"], compile: compileGosubWith },
  return: {
    names: ["RETURN"],
    compile: (compiler, { value }) => {
      const { runtime } = compiler;
      return value ? compileResult(compiler, value) : () => returnFromSubroutine(runtime);
    },
  },
  on: { names: ["ON"], note: "With GOTO, GOSUB or ERR.", compile: compileOn },
  exitto: { names: ["EXITTO"], compile: compileExitTo },
  pop: {
    names: ["POP"],
    compile: (compiler) => thenNext(compiler, () => dropEntry(compiler.runtime, "POP")),
  },
  "pop-all": {
    compile: (compiler) => {
      const { runtime } = compiler;
      return thenNext(compiler, () => runtime.stack.popTo(runtime.level.floor));
    },
  },
  switch: { names: ["SWITCH"], compile: compileSwitch },
  case: { names: ["CASE"], note: "No ranges.", compile: passOver },
  default: { names: ["DEFAULT"], compile: passOver },
  "end-switch": { names: ["END SWITCH", "SWEND"], compile: compileEndSwitch },
} satisfies Partial<Directives>;
