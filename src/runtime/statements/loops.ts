import type { Variable } from "../../language/ast";
import { PxError, UnsupportedError } from "../../language/errors";
import type { StatementOf } from "../../language/statements";
import type { Compiler } from "../compile/compiler";
import { integerOf, numberOf, stringOf } from "../compile/expressions";
import { conditionOf } from "../compile/operators";
import { isPlain } from "../compile/references";
import type { Instruction, Run } from "../engine/code";
import { after, breakOut, closerOf, continueLoop, mismatch } from "../engine/flow";
import { Operand, read } from "../engine/operand";
import type { Entry, Stack } from "../engine/stack";
import { fitted, isStringName } from "../engine/variables";
import { add, compareNums } from "../values/arithmetic";
import type { Num, Value } from "../values/value";
import { makeLocal } from "./declarations";
import { thenNext, type Directives } from "./directive";

/** The values that a FOR with no TO gives its variable, one a pass. */
interface Series {
  readonly values: Iterator<Value>;
  /** What the variable is left with after the last pass, if not the last value. */
  readonly last?: Value;
  /** Memory that the series keeps. */
  readonly bytes?: number;
}

function counterOf(compiler: Compiler, variable: Variable): Operand<Value> {
  if (!isPlain(variable)) throw new UnsupportedError("an array element as a loop's variable");
  return compiler.variables.scalar(variable.name);
}

function openLoop(compiler: Compiler, counter: Operand<Value>, local: boolean): Entry {
  if (counter.binding && !local) throw new UnsupportedError("a part of a template as a loop's variable");
  const entry = compiler.runtime.stack.push("for", compiler.instruction, compiler.next);
  entry.counter = counter;
  entry.advance = undefined;
  if (local) makeLocal(compiler.variables, entry, counter);
  return entry;
}

/** As in PxPlus, the test is at NEXT: the body runs at least once. */
function compileFor(compiler: Compiler, statement: StatementOf<"for">): Run {
  const { name } = statement.variable;
  const counter = counterOf(compiler, statement.variable);
  const from = numberOf(compiler, statement.from);
  const to = numberOf(compiler, statement.to);
  const by = statement.step ? numberOf(compiler, statement.step) : new Operand<Num>(1);
  return thenNext(compiler, () => {
    const first = fitted(name, read(from));
    const limit = read(to);
    const step = read(by);
    if (step === 0) throw new PxError(44, "STEP is 0");
    const entry = openLoop(compiler, counter, statement.local);
    entry.limit = limit;
    entry.step = step;
    counter.value = first;
  });
}

function* count(first: number, last: number): Generator<number> {
  for (let n = first; n <= last; n++) yield n;
}

/** The text's last byte ends each of its pieces. */
function* pieces(text: string): Generator<string> {
  const delimiter = text.slice(-1);
  for (let start = 0, end; start < text.length; start = end + 1) {
    yield text.slice(start, (end = text.indexOf(delimiter, start)));
  }
}

function compileSeries(
  compiler: Compiler,
  { form, source, variable }: StatementOf<"for-each">,
): () => Series {
  const givesStrings = variable !== undefined && isStringName(variable.name);
  if (variable && form !== "index" && givesStrings !== (form === "from")) {
    throw new PxError(26, `${variable.name} is of the wrong type for this loop`);
  }
  if (form === "count") {
    const passes = integerOf(compiler, source, [0, Infinity], "The number of passes");
    return () => ({ values: count(1, read(passes)) });
  }
  if (form === "from") {
    const operand = stringOf(compiler, source);
    return () => {
      const text = read(operand);
      return { values: pieces(text), last: "", bytes: text.length };
    };
  }
  if (source.kind !== "whole-array") throw new PxError(20, "INDEX needs an array, as in A{ALL}");
  const slot = compiler.variables.array(source.name);
  if (givesStrings) return () => ({ values: [...(slot.array?.keyed.keys() ?? [])].values() });
  return () => {
    const { low = 1, high = 0 } = slot.array?.bounds[0] ?? {};
    return { values: count(low, high) };
  };
}

function compileForEach(compiler: Compiler, statement: StatementOf<"for-each">): Run {
  const { variables, runtime, instruction, next } = compiler;
  const { variable, local } = statement;
  const counter = variable && isPlain(variable) ? counterOf(compiler, variable) : new Operand<Value>(0);
  const start = compileSeries(compiler, statement);
  return () => {
    const { values, last, bytes = 0 } = start();
    const entry = openLoop(compiler, counter, local);
    runtime.budget.hold(bytes);
    entry.onLeaving(values, () => runtime.budget.hold(-bytes));
    let pass = 0;
    entry.advance = () => {
      const result = values.next();
      const value = result.done ? last : result.value;
      if (value !== undefined) variables.set(counter, value);
      runtime.registers.pass = ++pass;
      return !result.done;
    };
    if (entry.advance()) return next;
    runtime.stack.pop();
    return after(closerOf(instruction));
  };
}

function compileNext(compiler: Compiler, { variable }: StatementOf<"next">): Run {
  const { stack } = compiler.runtime;
  const { next } = compiler;
  const named = variable && counterOf(compiler, variable);
  const directive = variable ? `NEXT ${variable.name}` : "NEXT";
  return () => {
    const top = stack.topOutsideSwitch();
    if (top.kind !== "for" || (named !== undefined && named !== top.counter))
      throw mismatch(28, directive, "FOR", top);
    if (top.advance === undefined ? advanceCounter(top) : top.advance()) return top.resume as Instruction;
    stack.pop();
    return next;
  };
}

function advanceCounter({ counter, step, limit }: Entry): boolean {
  const value = (counter.value = add(counter.value as Num, step));
  const order = compareNums(value, limit);
  return compareNums(step, 0) > 0 ? order <= 0 : order >= 0;
}

/** WEND comes back to its WHILE, which finds its own entry on the stack. */
function compileWhile(compiler: Compiler, { condition }: StatementOf<"while">): Run {
  const { instruction, next } = compiler;
  const { stack } = compiler.runtime;
  const test = conditionOf(compiler, condition);
  return () => {
    const open = stack.top.kind === "while" && stack.top.opener === instruction;
    if (test()) {
      if (!open) stack.push("while", instruction, instruction);
      return next;
    }
    if (open) stack.pop();
    return after(closerOf(instruction));
  };
}

function innermost(stack: Stack, kind: "while" | "repeat", directive: string): Entry {
  const top = stack.topOutsideSwitch();
  if (top.kind !== kind) throw mismatch(27, directive, kind.toUpperCase(), top);
  return top;
}

function compileUntil(compiler: Compiler, { condition }: StatementOf<"until">): Run {
  const { next } = compiler;
  const { stack } = compiler.runtime;
  const test = conditionOf(compiler, condition);
  return () => {
    const top = innermost(stack, "repeat", "UNTIL");
    if (!test()) return top.resume as Instruction;
    stack.pop();
    return next;
  };
}

export const LOOPS = {
  for: { names: ["FOR"], compile: compileFor },
  "for-each": { compile: compileForEach },
  next: { names: ["NEXT"], compile: compileNext },
  while: { names: ["WHILE"], compile: compileWhile },
  wend: {
    names: ["WEND"],
    compile:
      ({ runtime: { stack } }) =>
      () =>
        innermost(stack, "while", "WEND").resume as Instruction,
  },
  repeat: {
    names: ["REPEAT"],
    compile: (compiler) => {
      const { runtime, instruction, next } = compiler;
      return thenNext(compiler, () => runtime.stack.push("repeat", instruction, next));
    },
  },
  until: { names: ["UNTIL"], compile: compileUntil },
  break: { names: ["BREAK"], compile: (compiler) => () => breakOut(compiler.runtime) },
  continue: { names: ["CONTINUE"], compile: (compiler) => () => continueLoop(compiler.runtime) },
} satisfies Partial<Directives>;
