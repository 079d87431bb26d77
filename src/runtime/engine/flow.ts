import { PxError } from "../../language/errors";
import { FIRST_DATA, type Code, type Instruction } from "./code";
import type { Outcome } from "./level";
import type { Runtime } from "./runtime";
import { Halt } from "./signals";
import type { Entry, EntryKind } from "./stack";
import type { Unit } from "./unit";

/* Transfers that both a directive and a logical label, such as `*RETURN`, can make. */

const OPENERS: Readonly<Record<EntryKind, string>> = {
  level: "",
  gosub: "GOSUB",
  for: "FOR",
  while: "WHILE",
  repeat: "REPEAT",
  select: "SELECT",
  switch: "SWITCH",
  try: "TRY",
};

/** The error for a statement that finds the wrong entry on top of the stack. */
export function mismatch(number: 27 | 28, directive: string, wanted: string, top: Entry): PxError {
  const cause =
    top.opener && top.kind !== "level"
      ? `${directive} is reached while the ${OPENERS[top.kind]} at line ${top.opener.lineNumber} is still open`
      : `${directive} has no ${wanted}`;
  return new PxError(number, cause);
}

/** Ends the current level, and goes back to the statement that started it, or to the prompt. */
export function leaveLevel(runtime: Runtime, outcome?: Outcome): Instruction {
  const direct = runtime.level.kind === "direct";
  const caller = runtime.leave(outcome);
  if (direct || !caller) throw new Halt("ended", caller);
  return caller;
}

/** END and STOP. At the prompt they end all that is suspended. */
export function endProgram(runtime: Runtime): Instruction {
  const { program, kind } = runtime.level;
  if (program === runtime.main || kind === "direct") return endSession(runtime);
  runtime.leaveTo(program);
  return leaveLevel(runtime);
}

export function endSession(runtime: Runtime): never {
  runtime.unwind();
  runtime.reset();
  runtime.channels.closeLocal();
  runtime.tracer = undefined;
  throw new Halt("ended", undefined);
}

/** Running off the end of a program is END. Direct statements just finish. */
export function endOfText(code: Code): Instruction {
  const { runtime, unit } = code;
  if (unit.program.refusal) throw new PxError(18, unit.program.refusal.replace(/\.$/, ""));
  const { kind } = runtime.level;
  return code.outer && (kind === "direct" || kind === "execute") ? leaveLevel(runtime) : endProgram(runtime);
}

/** Puts a program in place of the one that is running, as RUN does. */
export function restartWith(runtime: Runtime, unit: Unit): Code {
  const level = runtime.level.program;
  runtime.leaveTo(level);
  runtime.stack.popTo(level.floor);
  level.journal.clear();
  level.dropTraps();
  runtime.context.precision = runtime.context.parameters.PD;
  level.code = level.code.scope.codeOf(unit);
  level.code.data = FIRST_DATA;
  return level.code;
}

/** RUN by itself. At the prompt it continues a suspended program, if there is one. */
export function runOrResume(runtime: Runtime): Instruction {
  const suspended = runtime.level.kind === "direct" ? runtime.leave() : undefined;
  return suspended ?? restartWith(runtime, runtime.level.code.unit).at(0);
}

export function returnFromSubroutine(runtime: Runtime): Instruction {
  const { stack } = runtime;
  const top = stack.topOutsideSwitch();
  if (top.kind === "gosub") {
    stack.pop();
    return top.resume as Instruction;
  }
  if (top.kind === "level" && runtime.level.kind === "perform") return leaveLevel(runtime);
  throw mismatch(27, "RETURN", "GOSUB", top);
}

export function retry(runtime: Runtime): Instruction {
  const { level } = runtime;
  if (!level.retry) throw new PxError(27, "RETRY has no error to go back to");
  level.errorTrapArmed = level.errorTrap !== undefined;
  return level.retry;
}

function isLoop({ kind }: Entry): boolean {
  return kind === "for" || kind === "while" || kind === "repeat" || kind === "select";
}

/** The statement that ends a loop or a block in the text. */
export function closerOf(opener: Instruction): Instruction {
  const step = opener.code.unit.linked.steps[opener.index];
  if (step && step.closer >= 0) return opener.code.at(step.closer);
  const isFor = step?.statement.kind.startsWith("for");
  throw new PxError(isFor ? 28 : 27, `The block that starts at line ${opener.lineNumber} has no end`);
}

export function after(instruction: Instruction): Instruction {
  return instruction.code.at(instruction.index + 1);
}

export function breakOut({ stack }: Runtime): Instruction {
  const { top } = stack;
  if (!top.opener || !(isLoop(top) || top.kind === "switch"))
    throw mismatch(27, "BREAK", "loop or SWITCH", top);
  const closer = closerOf(top.opener);
  stack.pop();
  return after(closer);
}

export function continueLoop({ stack }: Runtime): Instruction {
  const top = stack.topOutsideSwitch();
  if (!top.opener || !isLoop(top)) throw mismatch(27, "CONTINUE", "loop", top);
  return closerOf(top.opener);
}
