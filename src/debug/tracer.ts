import { errorHeading, type PxError } from "../language/errors";
import type { Instruction } from "../runtime/engine/code";
import type { ProgramSource } from "../runtime/host";
import type { LoadLog } from "../runtime/load-log";
import type { Breakpoints } from "./breakpoints";
import { callDepth, framesAt } from "./frames";
import type { KeyEvent } from "./key-events";
import { canStopAt } from "./locations";
import type { DebugStop, Motion } from "./stop";
import type { StopFilters } from "./stop-filters";

/** Decides, statement by statement, whether a run is to stop. */
export class Tracer {
  /** The stop that the machine is held for, or will be once its statement pauses or ends. */
  found: DebugStop | undefined;
  /** The program at whose first statement to stop. */
  entry: ProgramSource | undefined;
  /** The statement that has been looked at already, and is about to start or go on. */
  passed: Instruction | undefined;
  /** The statement that ran last. */
  current: Instruction | undefined;
  /** A step ends at the first statement whose call depth is no greater. */
  private stepDepth = -1;
  private readonly reported = new WeakSet<PxError>();

  constructor(
    private readonly breakpoints: Breakpoints,
    private readonly filters: StopFilters,
    private readonly loads: LoadLog,
    private readonly log: (line: string) => void,
  ) {}

  /** `depth` is the call depth of the statement that the user sees. */
  go(motion: Motion, depth: number): void {
    this.found = undefined;
    this.stepDepth = { continue: -1, over: depth, into: Infinity, out: depth - 1 }[motion];
  }

  /**
   * The statement that caused the event stays marked, though the stop comes after it. Of its events the first
   * counts, but one about a chosen key comes before any load.
   */
  note(event: KeyEvent): void {
    const counts = !this.found || (this.found.reason === "load" && event.reason !== "load");
    if (counts && this.current) this.found = { ...event, ...whereIs(this.current) };
  }

  holdsBefore(at: Instruction): boolean {
    if (this.found) return true;
    this.current = at;
    const { passed } = this;
    this.passed = undefined;
    if (at === passed || at.code.outer) return false;
    this.found = this.stopBefore(at);
    if (this.found) this.passed = at;
    return this.found !== undefined;
  }

  holdsAtError(error: PxError, at: Instruction): boolean {
    // An error is raised again in each caller that it passes through.
    if (!this.filters.has("raised") || this.reported.has(error)) return false;
    this.reported.add(error);
    const message = `${errorHeading(error.number)}. ${error.message}`;
    this.found = {
      reason: "exception",
      description: errorHeading(error.number),
      error: { number: error.number, message, untrapped: false },
      load: this.loads.failureAt(at.place),
      ...whereIs(at),
    };
    return true;
  }

  private stopBefore(at: Instruction): DebugStop | undefined {
    const breakpoints = this.breakpoints.at(at);
    const entering = at.code.unit.source === this.entry;
    const stepped = this.stepDepth >= 0 && callDepth(at.code.runtime) <= this.stepDepth;
    if (!(entering || stepped || breakpoints.length > 0) || !isStarting(at)) return undefined;

    const breakpointIds = breakpoints.filter((one) => one.reach(at, this.log)).map(({ id }) => id);
    if (entering) this.entry = undefined;
    const reason = breakpointIds.length > 0 ? "breakpoint" : entering ? "entry" : stepped && "step";
    return reason ? { reason, breakpointIds, ...whereIs(at) } : undefined;
  }
}

export function whereIs(at: Instruction): Pick<DebugStop, "frames" | "depth"> {
  return { frames: framesAt(at), depth: callDepth(at.code.runtime) };
}

/** False when a statement only goes on: after a call, a slice or an error's jump. */
function isStarting(at: Instruction): boolean {
  const { code, index } = at;
  const { journal, invocation } = code.runtime.level;
  if (!journal.isEmpty || code.at(index) !== at || !canStopAt(code.unit, index)) return false;
  // A one-line DEF FN does its work when it is called, and none when the program passes it.
  return code.unit.linked.steps[index]?.kind !== "def-function" || invocation?.definition === at;
}
