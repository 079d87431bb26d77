import type { PxError } from "../language/errors";
import type { Instruction } from "./engine/code";

/** Watches a machine statement by statement. An answer of true holds the run there, until the next `step`. */
export interface Monitor {
  /** Also asked when a statement goes on after a wait or a call. */
  holdsBefore(at: Instruction): boolean;
  /** Asked before any trap takes the error, and again when the run goes on. */
  holdsAtError(error: PxError, at: Instruction): boolean;
  /** Asked when an interrupt would stop the run. If held, a statement that waits keeps what it has read. */
  holdsAtInterrupt?(): boolean;
}

/** Direct statements that run while a program is held. */
export interface Aside {
  /** False once they have ended, or have left for the program. */
  isRunning(): boolean;
  /** Gives up what is left of them. True if the program is where it was, even in the middle of an INPUT. */
  end(): boolean;
}
