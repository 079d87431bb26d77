import type { SentLoad } from "../runtime/load-log";
import type { Frame } from "./frames";

/** Why and where the debugger holds a run. */
export interface DebugStop {
  /** The protocol's own where it has one: `step`, `breakpoint`, `exception`. */
  readonly reason: string;
  readonly description?: string;
  readonly frames: readonly Frame[];
  /** The call depth of the innermost frame, from which a step counts. */
  readonly depth: number;
  readonly breakpointIds?: readonly number[];
  readonly error?: StopError;
  /** For the decoder to show. */
  readonly load?: SentLoad;
}

export interface StopError {
  /** Undefined for a limit, or for what is not emulated. */
  readonly number: number | undefined;
  readonly message: string;
  /** The run has ended on it. */
  readonly untrapped: boolean;
}

export type Motion = "continue" | "over" | "into" | "out";
