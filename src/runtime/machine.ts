import type { Terminal } from "../devices/terminal/terminal";
import { errorHeading, Fault, LimitError, PxError } from "../language/errors";
import { Code, type Instruction } from "./engine/code";
import { placeOfFault, recover } from "./engine/errors";
import { restartWith } from "./engine/flow";
import type { Level } from "./engine/level";
import { Runtime } from "./engine/runtime";
import { Break, Diversion, Halt, Pausing } from "./engine/signals";
import { Unit } from "./engine/unit";
import type { Host, ProgramSource } from "./host";
import { LoadLog } from "./load-log";
import type { Aside, Monitor } from "./monitor";
import { compileInstruction } from "./statements/table";
import { HELD, type Place, type Status, type Stop } from "./status";

const SLICE_MILLISECONDS = 12;
/** So many interrupts in so short a time stop even a program that traps them. */
const INSISTENT = { count: 3, milliseconds: 2000 };

const NO_PROGRAM: ProgramSource = { id: "", name: "", text: "", encoding: "utf8" };

/** Runs programs and direct statements on a terminal, a slice at a time. Nothing runs until `step`. */
export class Machine {
  readonly loads = new LoadLog();
  private runtime: Runtime;
  /** The statement to run next: at once while `active`, otherwise after RUN. */
  private at: Instruction | undefined;
  private active = false;
  /** What that statement is waiting for. */
  private waiting: Pausing | undefined;
  /** The error that it raised, while a monitor holds it back from the traps. */
  private heldError: PxError | undefined;
  private monitor: Monitor | undefined;
  private pendingInterrupt: "polite" | "forced" | undefined;
  private interruptTimes: number[] = [];

  constructor(
    private readonly terminal: Terminal,
    private readonly host: Host,
  ) {
    this.runtime = this.createRuntime(new Unit(NO_PROGRAM));
    for (const device of [terminal, host.spooler])
      device.onLoad((load) => this.loads.record(load, this.runtime));
  }

  /** The program of the current level, which RUN and CALL change. */
  get source(): ProgramSource | undefined {
    const { source } = this.runtime.level.code.unit;
    return source === NO_PROGRAM ? undefined : source;
  }

  /** Whether a direct RUN would go on with the statement that failed or was interrupted, or the one after ESCAPE. */
  get canResume(): boolean {
    return !this.active && this.at !== undefined;
  }

  /** The statement that is under way, or is to run next. */
  get next(): Instruction | undefined {
    return this.at;
  }

  /** Drops any suspended run. Variables and channels stay. */
  load(source: ProgramSource): void {
    this.abandon();
    restartWith(this.runtime, new Unit(source));
  }

  /** From the first line, with the variables as they are. */
  run(): void {
    this.abandon();
    this.start(restartWith(this.runtime, this.runtime.level.code.unit).at(0));
  }

  /** Direct statements. They see the variables of the level at which a program is suspended. */
  execute(source: ProgramSource): void {
    if (this.active) this.suspend();
    this.start(this.enterDirect(source));
  }

  /** Like `execute`, but the statement that is under way keeps what it has done and what it waits for. */
  executeAside(source: ProgramSource): Aside {
    const { runtime, at, active, waiting, heldError } = this;
    const { level } = runtime;
    this.waiting = this.heldError = undefined;
    this.at = this.enterDirect(source);
    this.active = true;
    const direct = runtime.level;
    const isRunning = (): boolean => isWithin(runtime.level, direct);
    const end = (): boolean => {
      if (isRunning()) {
        this.stopWaiting();
        runtime.leaveTo(level);
        this.at = at;
      }
      const stayed = this.at === at && runtime.level === level;
      if (stayed) Object.assign(this, { waiting, heldError });
      else waiting?.cancel?.();
      this.active = stayed ? active : this.at !== undefined;
      return stayed;
    };
    return { isRunning, end };
  }

  /** Goes on with a suspended program, as a direct RUN does. */
  resume(): void {
    this.active = this.at !== undefined;
    this.pendingInterrupt = undefined;
  }

  /** Code that has run already keeps its one-line functions inline, where no monitor sees them. */
  watch(monitor: Monitor | undefined): void {
    this.monitor = monitor;
    this.runtime.inlinesFunctions = monitor === undefined;
  }

  /** Takes effect at the next `step`. Unless it is forced, SETESC can take it. */
  interrupt(force = false): void {
    if (!this.active) return;
    const now = Date.now();
    this.interruptTimes = [...this.interruptTimes.filter((time) => now - time < INSISTENT.milliseconds), now];
    const insistent = force || this.interruptTimes.length >= INSISTENT.count;
    this.pendingInterrupt = insistent ? "forced" : (this.pendingInterrupt ?? "polite");
  }

  /** Call when a run is over: only then is it known which files it has not gone on to create. */
  warnOfMissingFiles(): void {
    this.runtime.channels.files.warnOfMisses();
  }

  /** As BEGIN does: global variables, global channels and settings stay. */
  begin(): void {
    const { runtime } = this;
    this.abandon();
    runtime.reset();
    runtime.main.code.scope.variables.clear();
    runtime.channels.closeLocal();
  }

  /** Forgets all but the program: variables, channels and settings. */
  clear(): void {
    this.restart(this.runtime.main.code.unit);
  }

  /** Forgets the program too. The terminal is its owner's to reset. */
  reset(): void {
    this.restart(new Unit(NO_PROGRAM));
    this.loads.clear();
  }

  /** Runs for about that long, or until it must wait. It may be called at any time. */
  step(milliseconds = SLICE_MILLISECONDS): Status {
    const { budget } = this.runtime;
    budget.startSlice(milliseconds);
    do {
      const status = this.active ? this.advance() : { kind: "ended" as const };
      if (status) return status;
    } while (budget.refuel());
    return { kind: "running" };
  }

  private createRuntime(program: Unit): Runtime {
    const runtime = new Runtime(this.terminal, this.host, program, compileInstruction);
    runtime.inlinesFunctions = this.monitor === undefined;
    return runtime;
  }

  private enterDirect(source: ProgramSource): Instruction {
    const { runtime } = this;
    const program = this.at?.code ?? runtime.level.code;
    runtime.enter("direct", runtime.level.code, this.at);
    return new Code(runtime, new Unit(source), program.scope, program).at(0);
  }

  private restart(program: Unit): void {
    this.abandon();
    this.runtime.channels.closeAll();
    this.runtime = this.createRuntime(program);
  }

  private start(at: Instruction): void {
    this.at = at;
    this.active = true;
    this.pendingInterrupt = undefined;
    this.interruptTimes = [];
    this.runtime.library.forget();
    this.loads.beginRun();
  }

  private abandon(): void {
    this.stopWaiting();
    this.runtime.unwind();
    this.at = undefined;
    this.active = false;
  }

  /** A statement that was waiting will start again from its prompt. */
  private stopWaiting(): void {
    const { waiting, heldError } = this;
    this.waiting = this.heldError = undefined;
    if (!heldError && (!waiting || (waiting.pause.kind === "running" && !waiting.cancel))) return;
    waiting?.cancel?.();
    this.runtime.level.journal.clear();
  }

  /** Runs until the fuel is gone. Undefined when there is nothing to report. */
  private advance(): Status | undefined {
    const { monitor, runtime } = this;
    const { budget } = runtime;
    let at = this.at as Instruction;
    try {
      if (this.pendingInterrupt) {
        const status = this.takeInterrupt();
        if (status) return status;
        at = this.at as Instruction;
        // An interrupt that is put off is due when this statement ends.
        if (this.pendingInterrupt) budget.fuel = 0;
      }
      this.waiting = undefined;
      if (this.heldError) throw this.heldError;
      // Two loops, so that a run with no debugger and no trace pays nothing for them.
      let held = false;
      if (monitor || runtime.tracer) {
        while (!(held = monitor?.holdsBefore(at) ?? false)) {
          at = runtime.tracer ? runtime.tracer.run(at) : at.run();
          if (--budget.fuel <= 0) break;
        }
      } else {
        do at = at.run();
        while (--budget.fuel > 0);
      }
      this.at = at;
      return held ? HELD : undefined;
    } catch (thrown) {
      this.at = at;
      return this.settle(thrown instanceof RangeError ? new LimitError("nesting") : thrown, at);
    }
  }

  private takeInterrupt(): Status | undefined {
    const { breakEnabled, level, stack, escapeHandler } = this.runtime;
    const at = this.at as Instruction;
    if (this.pendingInterrupt === "forced" || (breakEnabled && !level.escapeTrap && !escapeHandler)) {
      this.pendingInterrupt = undefined;
      if (this.monitor?.holdsAtInterrupt?.()) return HELD;
      return this.stop("interrupt", undefined, "Interrupted", at.place);
    }
    if (breakEnabled) {
      // The manual has SETESC put off until a WAIT is over.
      if (this.waiting?.pause.kind !== "sleeping") this.stopWaiting();
      if (!level.journal.isEmpty) return undefined;
      this.pendingInterrupt = undefined;
      this.at = level.escapeTrap ? level.escapeTrap() : escapeHandler?.call(at);
      if (level.escapeTrap) stack.push("gosub", at, at);
    }
    this.pendingInterrupt = undefined;
    return undefined;
  }

  private settle(thrown: unknown, at: Instruction): Status | undefined {
    if (thrown instanceof Diversion) {
      this.at = thrown.to;
      return undefined;
    }
    if (thrown instanceof Pausing) {
      this.waiting = thrown;
      if (thrown instanceof Break) this.interrupt();
      return thrown.pause;
    }
    if (thrown instanceof Halt) {
      this.at = thrown.resume;
      this.active = false;
      if (thrown.reason === "ended") return { kind: "ended" };
      this.runtime.level.journal.clear();
      return this.stop("escape", undefined, "Suspended by ESCAPE", at.place);
    }
    return this.fail(thrown, at);
  }

  private fail(thrown: unknown, at: Instruction): Status | undefined {
    if (thrown instanceof PxError) {
      this.heldError = this.monitor?.holdsAtError(thrown, at) ? thrown : undefined;
      if (this.heldError) return HELD;
      this.at = recover(this.runtime, thrown, at);
      if (this.at) return undefined;
    }
    this.runtime.level.journal.clear();
    this.at = at.code.at(at.index);
    if (!(thrown instanceof Fault)) {
      return this.stop("error", undefined, `A fault in the emulator itself: ${String(thrown)}`, at.place);
    }
    const place = placeOfFault(thrown, at);
    if (thrown instanceof PxError) {
      return this.stop("error", thrown.number, `${errorHeading(thrown.number)}. ${thrown.message}`, place);
    }
    return this.stop(
      thrown instanceof LimitError ? "limit" : "unsupported",
      undefined,
      thrown.message,
      place,
    );
  }

  private stop(reason: Stop["reason"], number: number | undefined, message: string, place: Place): Stop {
    this.suspend();
    return { kind: "stopped", reason, number, message, place };
  }

  /** Direct statements cannot be continued, so the program that they ran over is the suspended one again. */
  private suspend(): void {
    const { runtime } = this;
    this.stopWaiting();
    this.active = false;
    if (runtime.level.kind === "direct" && this.at?.code.outer) this.at = runtime.leave();
  }
}

function isWithin(level: Level | undefined, outer: Level): boolean {
  return level !== undefined && (level === outer || isWithin(level.parent, outer));
}
