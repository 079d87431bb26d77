import type { Terminal } from "../../devices/terminal/terminal";
import type { Machine } from "../machine";
import type { Status, Stop } from "../status";
import type { Clock } from "./clock";

/** What a supervisor controls. */
export interface Supervised {
  readonly machine: Machine;
  readonly terminal: Terminal;
  readonly clock: Clock;
}

/** A debugger, as the console sees it. */
export interface Supervisor {
  attach(supervised: Supervised): void;
  /** In place of the machine's own. It is `held` while the debugger is at a stop. */
  step(): Status;
  /** The run is over, or is no longer the debugger's. Gives the stop that it was holding back, if any. */
  detach(): Stop | undefined;
}
