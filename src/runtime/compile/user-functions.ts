import type { Expression, UserFunctionCall } from "../../language/ast";
import { PxError, UnsupportedError } from "../../language/errors";
import { isGlobalFunction } from "../../language/global-functions";
import type { StatementOf } from "../../language/statements";
import { walkExpression } from "../../language/walk";
import { counted } from "../../language/wording";
import type { Code, Instruction } from "../engine/code";
import { after } from "../engine/flow";
import { resultOf, type Invocation } from "../engine/level";
import { computed, read, type Operand } from "../engine/operand";
import { Diversion } from "../engine/signals";
import { fitted, isStringName } from "../engine/variables";
import type { Value } from "../values/value";
import type { Compiler } from "./compiler";
import { blamed, failing, numberOf, stringOf, valueOf } from "./expressions";

/** PxPlus's own limit. */
const DEEPEST_RECURSION = 100;

type Definition = StatementOf<"def-function">;

/** Gives the parameters their values, and hands over the way to restore each LOCAL one. */
type Bind = (onLeaving: (key: unknown, undo: () => void) => void) => void;

function findFunction(code: Code, name: string): Instruction | undefined {
  const index = code.unit.functionNamed(name);
  return index === undefined ? code.outer && findFunction(code.outer, name) : code.at(index);
}

/** A global function runs on the variables of the program that calls it. */
function findGlobalFunction(compiler: Compiler, name: string): Instruction | undefined {
  const { runtime, code } = compiler;
  const found = compiler.assume(() => computed(() => runtime.globalFunctions.get(name)));
  return found && code.scope.codeOf(found.unit).at(found.index);
}

export function definitionAt({ code, index }: Instruction): Definition {
  return code.unit.linked.steps[index]?.statement as Definition;
}

export function compileUserFunctionCall(compiler: Compiler, call: UserFunctionCall): Operand<Value> {
  const { name, args } = call;
  const refuse = (cause: string): Operand<Value> => {
    const refusal = failing<Value>(compiler, call, () => new PxError(25, cause));
    return blamed(compiler, call, () => read(refusal), call.options);
  };
  const at =
    (isGlobalFunction(name) && findGlobalFunction(compiler, name)) || findFunction(compiler.code, name);
  if (!at) return refuse(`The program has no DEF for ${name}`);
  const { parameters, body } = definitionAt(at);
  if (parameters.length !== args.length) {
    return refuse(`${name} takes ${counted(parameters.length, "argument")}, not ${args.length}`);
  }
  if (parameters.some(({ variable }) => variable.kind === "whole-array")) {
    return failing(compiler, call, () => new UnsupportedError("arrays as a function's parameters"));
  }
  const prepare = compileArguments(compiler, args, definitionAt(at));
  // The lines that another program's function names are that program's.
  const mayInline =
    compiler.runtime.inlinesFunctions && (at.code === compiler.code || at.code === compiler.code.outer);
  const compute =
    body && mayInline && !startsLevel(body)
      ? compileInline(compiler, at, body, prepare)
      : compileLevel(compiler, at, prepare);
  return blamed(compiler, call, compute, call.options);
}

function startsLevel(body: Expression): boolean {
  let found = false;
  walkExpression(body, (node) => {
    found ||= node.kind === "user-function" || (node.kind === "function" && node.name === "XEQ");
  });
  return found;
}

/** All arguments are evaluated before any parameter changes. */
function compileArguments(
  compiler: Compiler,
  args: readonly Expression[],
  { parameters }: Definition,
): () => Bind {
  const { variables } = compiler;
  const pairs = parameters.map(({ variable: { name }, local }, index) => {
    return {
      name,
      local,
      slot: variables.scalar(name),
      operand: valueOf(compiler, args[index] as Expression),
    };
  });
  return () => {
    const values = pairs.map(({ name, operand }) => fitted(name, read(operand)));
    return (onLeaving) => {
      pairs.forEach(({ slot, local }, index) => {
        if (local) onLeaving(slot, variables.shelve(slot));
        variables.set(slot, values[index] as Value);
      });
    };
  };
}

/** The result of a function, which must have the type of its name. */
function resultOperand(compiler: Compiler, name: string, result: Expression): Operand<Value> {
  return isStringName(name) ? stringOf(compiler, result) : numberOf(compiler, result);
}

/** A one-line function that calls no other becomes part of its caller. */
function compileInline(
  compiler: Compiler,
  at: Instruction,
  body: Expression,
  prepare: () => Bind,
): () => Value {
  const site = { unit: at.code.unit, index: at.index };
  const result = compiler.borrow(site, () => resultOperand(compiler, definitionAt(at).name, body));
  return () => {
    const bind = prepare();
    const undos: (() => void)[] = [];
    try {
      bind((_, undo) => undos.push(undo));
      return read(result);
    } finally {
      while (undos.length > 0) undos.pop()?.();
    }
  };
}

/** Any other runs as a level of its own, so that it can wait for keys and be interrupted. */
function compileLevel(compiler: Compiler, definition: Instruction, prepare: () => Bind): () => Value {
  compiler.pausesInExpressions = true;
  const { runtime, instruction } = compiler;
  const { name, body } = definitionAt(definition);
  const diversion = new Diversion(body ? definition : after(definition));
  const invoke = compiler.once((): Invocation => ({ definition }));
  return () => {
    const invocation = invoke();
    if (invocation.outcome) return resultOf(invocation.outcome) as Value;
    const bind = prepare();
    const { level: caller } = runtime;
    if (caller.depth >= DEEPEST_RECURSION && caller.count("function") >= DEEPEST_RECURSION) {
      throw new PxError(25, `${name} is called more than ${DEEPEST_RECURSION} levels deep`);
    }
    const level = runtime.enter("function", caller.code, instruction, invocation);
    level.escapeTrap = caller.escapeTrap;
    bind((key, undo) => level.floor.onLeaving(key, undo));
    throw diversion;
  };
}
