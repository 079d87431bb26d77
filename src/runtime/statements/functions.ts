import type { Expression } from "../../language/ast";
import { PxError } from "../../language/errors";
import { isGlobalFunction } from "../../language/global-functions";
import type { StatementOf } from "../../language/statements";
import type { Compiler } from "../compile/compiler";
import { valueOf } from "../compile/expressions";
import { definitionAt } from "../compile/user-functions";
import type { Instruction, Run } from "../engine/code";
import { after, closerOf, leaveLevel, mismatch } from "../engine/flow";
import { read } from "../engine/operand";
import type { Runtime } from "../engine/runtime";
import { emptyValueOf, isStringName } from "../engine/variables";
import { asNum, asString, type Value } from "../values/value";
import type { Directives } from "./directive";

function runningFunction({ level }: Runtime): string | undefined {
  const definition = level.invocation?.definition;
  return definition && definitionAt(definition).name;
}

function finish(runtime: Runtime, value: Value): Instruction {
  const name = runningFunction(runtime);
  if (name === undefined) throw new PxError(27, "RETURN has a value, but is not in a function");
  const top = runtime.stack.topOutsideSwitch();
  if (top.kind !== "level") throw mismatch(27, "RETURN", "function", top);
  return leaveLevel(runtime, { value: isStringName(name) ? asString(value) : asNum(value) });
}

/** Ends the running function with a value. */
export function compileResult(compiler: Compiler, result: Expression): Run {
  const value = valueOf(compiler, result);
  return () => finish(compiler.runtime, read(value));
}

function compileDefinition(compiler: Compiler, { name, body }: StatementOf<"def-function">): Run {
  const { runtime, instruction, code, next } = compiler;
  const isGlobal = isGlobalFunction(name);
  if (!isGlobal && code.unit.functionNamed(name) !== instruction.index)
    throw new PxError(24, `${name} is already defined`);
  const definition = { unit: code.unit, index: instruction.index };
  const define = (): Instruction => {
    if (isGlobal) runtime.globalFunctions.set(name, definition);
    return body ? next : after(closerOf(instruction));
  };
  if (!body) return define;
  // A one-line function that calls others is run by coming here.
  const result = compileResult(compiler, body);
  return () => (runtime.level.invocation?.definition === instruction ? result() : define());
}

function endDefinition(runtime: Runtime): Instruction {
  const name = runningFunction(runtime);
  if (name === undefined) throw new PxError(45, "END DEF is reached, but no function is running");
  return finish(runtime, emptyValueOf(name));
}

export const USER_FUNCTIONS = {
  "def-function": {
    names: ["DEF"],
    note: "Functions with no array as a parameter, and `DEF CTL`, `EOM`, `ERR`, `LFA`, `LFO`, `ARG()`, `ENV()` and `MSG()`.",
    compile: compileDefinition,
  },
  "end-def": { names: ["END DEF", "FNEND"], compile: (compiler) => () => endDefinition(compiler.runtime) },
} satisfies Partial<Directives>;
