import type { Instruction } from "./engine/code";
import type { Level } from "./engine/level";
import type { Runtime } from "./engine/runtime";
import type { Entry } from "./engine/stack";

/** A GOSUB, CALL, PERFORM, EXECUTE or use of a function that has not returned. */
export interface OpenCall {
  /** The statement that made it. */
  readonly site: Instruction;
  /** The level that it started. A GOSUB starts none. */
  readonly level: Level | undefined;
}

/** Innermost first. They end at the prompt: a suspended program did not call the direct statements. */
export function* openCalls(runtime: Runtime): Generator<OpenCall> {
  let level: Level | undefined = runtime.level;
  for (let entry: Entry | undefined = runtime.stack.top; entry && level; entry = entry.below) {
    if (entry.kind === "gosub" && entry.opener) yield { site: entry.opener, level: undefined };
    if (entry !== level.floor) continue;
    if (level.kind === "direct" || !level.caller) return;
    yield { site: level.caller, level };
    level = level.parent;
  }
}
