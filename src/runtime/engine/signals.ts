import { Fault } from "../../language/errors";
import type { Pause } from "../status";
import type { Instruction } from "./code";

/* Thrown to leave a statement from any depth. None is an error. */

/** The statement cannot go on yet. It is run again later, and its journal skips what it has done. */
export class Pausing extends Fault {
  constructor(
    readonly pause: Pause,
    /** Tidies up if the statement is given up instead. */
    readonly cancel?: () => void,
  ) {
    super("paused");
  }
}

/** A key whose CTL value is that of Ctrl+Break. */
export class Break extends Pausing {
  constructor(cancel: () => void) {
    super({ kind: "running" }, cancel);
  }
}

/** An expression needs a multi-line function to run first. */
export class Diversion extends Fault {
  constructor(readonly to: Instruction) {
    super("diverted");
  }
}

/** Back to the prompt. `resume` is where a suspended program would go on. */
export class Halt extends Fault {
  constructor(
    readonly reason: "ended" | "escape",
    readonly resume: Instruction | undefined,
  ) {
    super("halted");
  }
}

export function isSignal(thrown: unknown): boolean {
  return thrown instanceof Pausing || thrown instanceof Diversion || thrown instanceof Halt;
}
