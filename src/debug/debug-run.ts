import { pressScripted, type ScriptedKey } from "../devices/keyboard/key-script";
import { errorHeading } from "../language/errors";
import type { Supervised, Supervisor } from "../runtime/console/supervisor";
import type { Instruction } from "../runtime/engine/code";
import { HELD, type Status, type Stop } from "../runtime/status";
import type { Breakpoints } from "./breakpoints";
import { ConsoleRun, type ConsoleResult } from "./console-run";
import { Refusal, type DebugEmulator } from "./host";
import { watchKeys } from "./key-events";
import type { Launch } from "./launch";
import type { DebugStop, Motion } from "./stop";
import type { StopFilters } from "./stop-filters";
import { Tracer, whereIs } from "./tracer";

type Ending = Extract<Status, { kind: "ended" | "stopped" }>;

export interface RunPlan extends Launch {
  readonly breakpoints: Breakpoints;
  readonly filters: StopFilters;
}

export interface RunListener {
  stopped(stop: DebugStop): void;
  output(text: string): void;
  /** `failure` is the error that ended the run. */
  ended(failure: Stop | undefined): void;
}

/** One run of a program in an emulator, under the debugger. */
export class DebugRun implements Supervisor {
  /** Undefined while the program runs. */
  stop: DebugStop | undefined;
  supervised!: Supervised;
  private tracer!: Tracer;
  private stopWatching: (() => void) | undefined;
  private readonly keys: ScriptedKey[];
  private logged = "";
  private pauseWanted = false;
  /** How the machine ended, while the debugger still shows where. */
  private ending: Ending | undefined;
  private failure: Stop | undefined;
  /** The user has changed something at this stop. */
  private changed = false;
  private consoleRun: ConsoleRun | undefined;

  constructor(
    private readonly emulator: DebugEmulator,
    private readonly plan: RunPlan,
    private readonly listener: RunListener,
  ) {
    this.keys = plan.keys.toReversed();
  }

  start(): void {
    this.emulator.session.debug(this.plan.program, this, this.plan.startup);
  }

  /** Suspends the program, as sending statements to the emulator does. */
  end(): void {
    this.emulator.session.endDebugging(this);
  }

  pause(): void {
    if (this.stop) return;
    this.pauseWanted = true;
    this.emulator.session.refresh();
  }

  resume(motion: Motion): void {
    this.consoleRun?.end("The run went on");
    const { stop, ending } = this;
    if (!stop) return;
    const { machine, clock } = this.supervised;
    // A statement that failed would only fail again, unless something has changed.
    if (ending?.kind === "stopped" && (ending.reason === "escape" || this.changed)) {
      this.ending = undefined;
      machine.resume();
      if (ending.reason !== "escape") this.tracer.passed = machine.next;
    }
    this.stop = undefined;
    this.tracer.go(motion, stop.depth);
    clock.start();
    this.emulator.follow("resumed");
    this.emulator.session.refresh();
  }

  /** Call after a value was changed at a stop. */
  noteChange(): void {
    this.changed = true;
    this.emulator.session.refresh();
  }

  /** Runs direct statements at a stop. */
  execute(text: string): Promise<ConsoleResult> {
    if (this.consoleRun)
      throw new Refusal("The last statements are still running. Ctrl+C in the emulator stops them.");
    return new Promise((resolve) => {
      this.consoleRun = new ConsoleRun(this.supervised, text, this.emulator.codePage, (result) => {
        this.consoleRun = undefined;
        if (result.moved) this.followJump();
        resolve(result);
      });
      this.noteChange();
    });
  }

  attach(supervised: Supervised): void {
    const { breakpoints, filters, noDebug, program, stopOnEntry } = this.plan;
    const { machine } = supervised;
    this.supervised = supervised;
    const tracer = new Tracer(breakpoints, filters, machine.loads, (line) => (this.logged += `${line}\n`));
    this.tracer = tracer;
    tracer.entry = stopOnEntry ? program : undefined;
    this.stopWatching = watchKeys(supervised, filters, (event) => this.stop ?? tracer.note(event));
    machine.watch({
      holdsBefore: (at) => (this.consoleRun ? !this.consoleRun.isRunning : tracer.holdsBefore(at)),
      holdsAtError: (error, at) => !this.consoleRun && tracer.holdsAtError(error, at),
      holdsAtInterrupt: () => (this.pauseWanted = !this.consoleRun && !noDebug),
    });
    this.emulator.follow("started");
  }

  step(): Status {
    const busy = this.consoleRun?.step();
    if (busy || this.stop) return busy ?? HELD;
    const status = this.ending ?? this.advance();
    if (this.stop) return HELD;
    if (status.kind === "stopped" && isFailure(status)) this.failure = status;
    this.ending = undefined;
    return status;
  }

  detach(): Stop | undefined {
    this.consoleRun?.end("The debug run has ended");
    this.stopWatching?.();
    this.supervised.machine.watch(undefined);
    this.supervised.clock.catchUp();
    this.stop = undefined;
    this.emulator.follow("ended");
    this.listener.ended(this.failure);
    return this.ending?.kind === "stopped" ? this.ending : undefined;
  }

  /** Runs a slice, and holds the run if there is reason to. */
  private advance(): Status {
    const { machine, terminal } = this.supervised;
    const status = machine.step();
    if (this.logged !== "") this.listener.output(this.logged);
    this.logged = "";
    if (status.kind === "waiting" || status.kind === "sleeping" || status.kind === "loading") {
      this.tracer.passed = machine.next;
    }
    const stop = this.stopFor(status);
    if (stop) {
      if (status.kind === "ended" || status.kind === "stopped") this.ending = status;
      this.hold(stop);
      return HELD;
    }
    const key = status.kind === "waiting" ? this.keys.pop() : undefined;
    if (key === undefined) return status;
    pressScripted(terminal.keyboard, key);
    return { kind: "running" };
  }

  private stopFor(status: Status): DebugStop | undefined {
    const { machine } = this.supervised;
    const { found } = this.tracer;
    const at = machine.next;
    if (status.kind === "stopped" && at) return this.stopForHalt(status, at) ?? found;
    if (found || !this.pauseWanted || !at || status.kind === "ended") return found;
    this.tracer.passed = at;
    return { reason: "pause", ...whereIs(at) };
  }

  private stopForHalt(halt: Stop, at: Instruction): DebugStop | undefined {
    const { number, message, reason } = halt;
    if (this.plan.noDebug) return undefined;
    if (reason === "escape") {
      return { reason: "breakpoint", description: "ESCAPE", ...whereIs(this.tracer.current ?? at) };
    }
    if (!this.plan.filters.has("untrapped")) return undefined;
    return {
      reason: "exception",
      description: number === undefined ? message : errorHeading(number),
      error: { number, message, untrapped: true },
      load: this.supervised.machine.loads.failureAt(halt.place),
      ...whereIs(at),
    };
  }

  private hold(stop: DebugStop): void {
    this.stop = stop;
    this.pauseWanted = this.changed = false;
    this.supervised.clock.stop();
    this.emulator.follow("stopped");
    this.listener.stopped(stop);
  }

  /** Direct statements have sent the program elsewhere, or ended it. */
  private followJump(): void {
    const at = this.supervised.machine.next;
    this.ending = at ? undefined : { kind: "ended" };
    this.tracer.passed = at;
    if (at) this.hold({ reason: "goto", ...whereIs(at) });
    else this.stop = undefined;
  }
}

function isFailure({ reason }: Stop): boolean {
  return reason !== "escape" && reason !== "interrupt";
}
