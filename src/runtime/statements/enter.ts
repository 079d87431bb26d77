import type { Variable, WholeArray } from "../../language/ast";
import { PxError } from "../../language/errors";
import type { Declaration, EnterParameter, StatementOf } from "../../language/statements";
import { counted } from "../../language/wording";
import type { Compiler } from "../compile/compiler";
import { valueOf } from "../compile/expressions";
import { compileItems } from "../compile/items";
import { takeOptions } from "../compile/options";
import { copyTemplate } from "../compile/templates";
import type { Instruction, Run } from "../engine/code";
import type { Argument, Level } from "../engine/level";
import { read } from "../engine/operand";
import { templateOf } from "../engine/template";
import { fitted, isStringName } from "../engine/variables";
import { thenNext } from "./directive";

/** Takes its argument, or its default. False when it has neither. */
type Parameter = (argument: Argument | undefined, level: Level) => boolean;

function mismatch({ name, kind }: Variable | WholeArray): PxError {
  return new PxError(
    36,
    `The argument for ${name}${kind === "whole-array" ? "{ALL}" : ""} is of another type`,
  );
}

/** The subprogram works on the caller's own array, and hands back whichever array it ends with. */
function compileArrayParameter({ variables }: Compiler, variable: WholeArray): Parameter {
  const slot = variables.array(variable.name);
  return (argument, level) => {
    if (!argument) return false;
    if (!("array" in argument) || isStringName(argument.array.name) !== isStringName(slot.name))
      throw mismatch(variable);
    const home = argument.array;
    if (argument.copy || variable.parenthesized) slot.replace(home.array?.copy());
    else if (home !== slot && !level.floor.undo?.has(argument)) {
      slot.replace(home.array);
      level.floor.onLeaving(argument, () => {
        home.array = slot.array;
        slot.array = undefined;
      });
    }
    return true;
  };
}

/** A change goes back to the caller's variable when the subprogram ends. */
function compileParameter(compiler: Compiler, { variable, value }: Declaration): Parameter {
  if (variable.kind === "whole-array") return compileArrayParameter(compiler, variable);
  const { variables } = compiler;
  const slot = variables.scalar(variable.name);
  const fallback = value && valueOf(compiler, value);
  return (argument, level) => {
    if (!argument) {
      if (fallback) variables.set(slot, fitted(variable.name, read(fallback)));
      return fallback !== undefined;
    }
    if (!("value" in argument) || (typeof argument.value === "string") !== isStringName(variable.name)) {
      throw mismatch(variable);
    }
    const { home, value: given } = argument;
    const template = home !== slot && !slot.binding && home && templateOf(home);
    if (template)
      variables.define(slot, copyTemplate(compiler, template, variable.name, compiler.site(variable)));
    variables.set(slot, given);
    if (home && home !== slot && !variable.parenthesized) {
      level.floor.onLeaving(argument, () => {
        const result = read(slot);
        // The copy goes first, so that handing it back cannot pass the memory limit.
        variables.empty(slot);
        if (result !== given) variables.set(home, result);
      });
    }
    return true;
  };
}

function compileParameters(compiler: Compiler, parameter: EnterParameter): Parameter | Parameter[] {
  if (parameter.kind === "variable") return compileParameter(compiler, parameter);
  return compileItems(compiler, [parameter], (item): Parameter => {
    if (item.kind === "skip") return (argument) => argument !== undefined;
    const variable = item.value;
    if (variable.kind === "variable" || variable.kind === "whole-array")
      return compileParameter(compiler, { variable });
    throw new PxError(36, "ENTER takes only variables");
  });
}

function subprogram({ runtime }: Compiler): Level {
  const level = runtime.level.program;
  if (!level.parent) throw new PxError(37, "ENTER is in a program that was not called");
  return level;
}

/** With no parameters, the rest of the subprogram runs on its caller's variables. */
function shareVariables(compiler: Compiler): Instruction {
  const level = subprogram(compiler);
  const { code, next } = compiler;
  level.code = (level.caller?.code ?? code).scope.codeOf(code.unit);
  const shared = level.code;
  if (shared === code) return next;
  const { data } = shared;
  shared.data = code.data;
  level.floor.onLeaving(shared, () => (shared.data = data));
  return shared.at(next.index);
}

export function compileEnter(compiler: Compiler, statement: StatementOf<"enter">): Run {
  takeOptions(compiler, statement.options);
  const parameters = statement.parameters.flatMap((parameter) => compileParameters(compiler, parameter));
  if (parameters.length === 0) return () => shareVariables(compiler);
  return thenNext(compiler, () => {
    const level = subprogram(compiler);
    const given = level.arguments;
    // All that match are taken even so, for ENTER with ERR= is how a subprogram has optional arguments.
    const satisfied = parameters.map((take, index) => take(given[index], level));
    if (given.length > parameters.length || satisfied.includes(false)) {
      const passed = counted(given.length, "argument");
      throw new PxError(36, `The CALL passes ${passed}, and ENTER takes ${parameters.length}`);
    }
  });
}
