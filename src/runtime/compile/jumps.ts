import type { Option, Target } from "../../language/ast";
import { PxError, UnsupportedError, type Fault } from "../../language/errors";
import type { Code, Instruction, Run } from "../engine/code";
import { blame } from "../engine/errors";
import { breakOut, continueLoop, endProgram, retry, returnFromSubroutine } from "../engine/flow";
import { Halt } from "../engine/signals";
import type { Compiler } from "./compiler";

const LOGICAL_LABELS: Readonly<Record<string, (compiler: Compiler) => Instruction>> = {
  "*BREAK": ({ runtime }) => breakOut(runtime),
  "*CONTINUE": ({ runtime }) => continueLoop(runtime),
  "*END": ({ runtime }) => endProgram(runtime),
  "*ESCAPE": ({ instruction }) => {
    throw new Halt("escape", instruction);
  },
  "*NEXT": ({ code, step }) => code.at(step.nextLine),
  "*PROCEED": ({ next }) => next,
  "*RETRY": ({ runtime }) => retry(runtime),
  "*RETURN": ({ runtime }) => returnFromSubroutine(runtime),
  "*SAME": ({ code, step }) => code.at(step.lineStart),
};

/** The errors that each option takes, where it does not take all. */
const TRAPPED: Readonly<Record<string, readonly number[]>> = { BSY: [0], END: [2], DOM: [11] };

/** The statement at a line or label. Direct statements look in their own text first, then in the program. */
export function findTarget(code: Code, target: Target): Instruction | undefined {
  const { linked } = code.unit;
  const index = linked.stepOf(target);
  const found = index !== undefined && index < linked.steps.length;
  if (!found && code.outer) return findTarget(code.outer, target);
  return index === undefined ? undefined : code.at(index);
}

export function missingTarget(target: Target): Fault {
  if (target.kind === "computed") return new UnsupportedError("jumps through LNO()");
  return target.kind === "label"
    ? new PxError(55, `There is no label ${target.name}`)
    : new PxError(45, "A line or a label is needed here");
}

/** For GOSUB and its kin, which come back. A missing label is an error only when it is needed. */
export function destinationOf(compiler: Compiler, target: Target): Run {
  if (target.kind === "logical") {
    const transfer = LOGICAL_LABELS[target.name];
    return () => {
      if (!transfer) throw new UnsupportedError(`the logical label ${target.name}`);
      return transfer(compiler);
    };
  }
  const destination = findTarget(compiler.code, target);
  if (destination) return () => destination;
  const site = compiler.site(target);
  return () => {
    throw blame(missingTarget(target), site);
  };
}

/** For GOTO and its kin. From the prompt, a jump into the program only sets where RUN goes on. */
export function jumpTo(compiler: Compiler, target: Target): Run {
  const { code, runtime } = compiler;
  const destination = destinationOf(compiler, target);
  if (!code.outer || target.kind === "logical") return destination;
  return () => {
    const to = destination();
    const { kind } = runtime.level;
    if (to.code === code || (kind !== "direct" && kind !== "execute")) return to;
    runtime.leave();
    runtime.level.journal.clear();
    if (kind === "direct") throw new Halt("ended", to);
    return to;
  };
}

/** The jump of an option such as NUL=. */
export function optionJump(compiler: Compiler, options: readonly Option[], name: string): Run | undefined {
  const target = options.find((option) => option.name === name)?.target;
  if (target && name === "ERR") compiler.instruction.catches = true;
  if (target) compiler.hasErrorBranch = true;
  return target && jumpTo(compiler, target);
}

/** Where ERR=, BSY=, END= and DOM= send an error. */
export function compileTrap(
  compiler: Compiler,
  options: readonly Option[],
): (error: PxError) => Run | undefined {
  const general = optionJump(compiler, options, "ERR");
  const special = Object.entries(TRAPPED).flatMap(([name, numbers]) => {
    const jump = optionJump(compiler, options, name);
    return jump ? [{ numbers, jump }] : [];
  });
  return ({ number }) => special.find(({ numbers }) => numbers.includes(number))?.jump ?? general;
}

/** Makes the statement's own error branches work. */
export function trapErrors(compiler: Compiler, options: readonly Option[]): void {
  compiler.instruction.trap = compileTrap(compiler, options);
}
