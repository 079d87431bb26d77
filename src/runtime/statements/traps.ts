import type { Expression, Target } from "../../language/ast";
import { PxError } from "../../language/errors";
import type { StatementOf } from "../../language/statements";
import type { Compiler } from "../compile/compiler";
import { integerOf } from "../compile/expressions";
import { destinationOf, findTarget } from "../compile/jumps";
import type { Instruction, Run } from "../engine/code";
import { after, closerOf, leaveLevel, retry } from "../engine/flow";
import type { Level } from "../engine/level";
import { read } from "../engine/operand";
import type { Runtime } from "../engine/runtime";
import { Halt } from "../engine/signals";
import type { Attempt } from "../engine/stack";
import { thenNext, type Directives } from "./directive";

const HIGHEST_ERROR = 32767;

/** Undefined for line 0, which takes a handler away. */
function handlerOf(compiler: Compiler, target: Target): Run | undefined {
  return target.kind === "line" && target.number === 0 ? undefined : destinationOf(compiler, target);
}

/** A handler that EXECUTE sets belongs to the program around it. */
function trapping({ level }: Runtime): Level {
  return (level.kind === "execute" && level.parent) || level;
}

/** The error that EXIT or ESCAPE raises with a number. */
export function compileRaisedError(compiler: Compiler, value: Expression, directive: string): () => PxError {
  const number = integerOf(compiler, value, [0, HIGHEST_ERROR], "An error number");
  const { line } = compiler.instruction.place;
  return () => new PxError({ raisedByProgram: read(number) }, `${directive} at line ${line} raised it`);
}

function compileEscape(compiler: Compiler, { value }: StatementOf<"escape">): Run {
  const { runtime, next } = compiler;
  const raise = value && compileRaisedError(compiler, value, "ESCAPE");
  return () => {
    if (!raise) throw new Halt("escape", next);
    const error = raise();
    if (runtime.level.kind === "function") return leaveLevel(runtime, { error });
    throw error;
  };
}

function compileSetErr(compiler: Compiler, { target }: StatementOf<"seterr">): Run {
  const handler = handlerOf(compiler, target);
  const line = findTarget(compiler.code, target)?.lineNumber ?? 0;
  return thenNext(compiler, () => {
    const level = trapping(compiler.runtime);
    level.errorTrap = handler;
    level.trapLines.error = line;
    level.errorTrapArmed = handler !== undefined;
  });
}

function compileSetEsc(compiler: Compiler, { target }: StatementOf<"setesc">): Run {
  const handler = handlerOf(compiler, target);
  const line = findTarget(compiler.code, target)?.lineNumber ?? 0;
  return thenNext(compiler, () => {
    const level = trapping(compiler.runtime);
    level.escapeTrap = handler;
    level.trapLines.escape = line;
  });
}

function compileSetCtl(compiler: Compiler, { ctl, target }: StatementOf<"setctl">): Run {
  const value = integerOf(compiler, ctl, [-32768, 32767], "A CTL value");
  const handler = handlerOf(compiler, target);
  return thenNext(compiler, () => {
    const traps = (trapping(compiler.runtime).ctlTraps ??= new Map<number, Run>());
    if (handler) traps.set(read(value), handler);
    else traps.delete(read(value));
  });
}

function compileTry(compiler: Compiler): Run {
  const { code, step, instruction, runtime } = compiler;
  const [first, second] = step.branches.map((index) => code.at(index));
  const startsWithCatch = first && code.unit.linked.steps[first.index]?.statement.kind === "catch";
  if (!startsWithCatch || step.closer < 0) throw new PxError(67, "TRY needs a CATCH and an END_TRY");
  const handlers = [after(first), second ?? closerOf(instruction)];
  return thenNext(compiler, () => {
    runtime.stack.push("try", instruction).attempt = { handlers: [...handlers], caught: false };
  });
}

function currentAttempt({ stack }: Runtime, directive: string): Attempt {
  const { kind, attempt } = stack.topOutsideSwitch();
  if (kind !== "try" || !attempt) throw new PxError(67, `${directive} has no TRY`);
  return attempt;
}

function endAttempt({ runtime, next }: Compiler): Instruction {
  const { pending } = currentAttempt(runtime, "END_TRY");
  runtime.stack.pop();
  if (pending) throw pending;
  return next;
}

export const TRAPS = {
  seterr: { names: ["SETERR"], compile: compileSetErr },
  retry: { names: ["RETRY"], compile: (compiler) => () => retry(compiler.runtime) },
  setesc: {
    names: ["SETESC"],
    note: "Three Ctrl+Cs in quick succession always stop a run.",
    compile: compileSetEsc,
  },
  setctl: { names: ["SETCTL"], compile: compileSetCtl },
  escape: { names: ["ESCAPE"], compile: compileEscape },
  try: { names: ["TRY"], compile: compileTry },
  // Reached only when the block above it had no error.
  catch: {
    names: ["CATCH"],
    compile:
      ({ runtime, next }) =>
      () =>
        currentAttempt(runtime, "CATCH").handlers.at(-1) ?? next,
  },
  finally: {
    names: ["FINALLY"],
    compile: (compiler) =>
      thenNext(compiler, () => (currentAttempt(compiler.runtime, "FINALLY").handlers.length = 0)),
  },
  "end-try": { names: ["END_TRY", "END TRY"], compile: (compiler) => () => endAttempt(compiler) },
} satisfies Partial<Directives>;
