import type { Instruction } from "../engine/code";
import type { Level } from "../engine/level";
import type { Entry } from "../engine/stack";
import { toInteger, type Value } from "../values/value";

/** The main program or a subprogram, as STK, TCB and DUMP count them. */
export interface ProgramLevel {
  readonly level: Level;
  /** From 1, or from 0 under 'B0'. */
  readonly number: number;
  /** The statement that it has reached. */
  readonly at: Instruction;
  /** The top of its part of the stack. */
  readonly top: Entry;
}

/** The main program comes first. */
export function programLevels(running: Instruction): ProgramLevel[] {
  const { runtime } = running.code;
  const found: Omit<ProgramLevel, "number">[] = [];
  let at = running;
  let top = runtime.stack.top;
  for (let level: Level | undefined = runtime.level.program; level; level = level.parent?.program) {
    found.unshift({ level, at, top });
    at = level.caller ?? at;
    top = level.floor.below ?? top;
  }
  const base = runtime.context.parameters.B0 ? 0 : 1;
  return found.map((one, index) => ({ ...one, number: base + index }));
}

/** A negative number counts back from the current level. */
export function levelNumbered(running: Instruction, wanted: Value): ProgramLevel {
  const levels = programLevels(running);
  const base = levels[0]?.number ?? 0;
  const last = levels.length - 1;
  const index =
    typeof wanted === "number" && wanted < 0
      ? last + toInteger(wanted, -last, 0, "A relative level")
      : toInteger(wanted, base, base + last, "A level") - base;
  return levels[index] as ProgramLevel;
}
