import type { Terminal } from "../../devices/terminal/terminal";
import type { KeyedFile } from "../../files/keyed-file";
import type { ByteString } from "../../language/bytes";
import { LimitError } from "../../language/errors";
import { LIMITS } from "../../language/limits";
import type { Host } from "../host";
import { createContext, FLOATING_POINT, PARAMETER_DEFAULTS, type Context } from "../values/context";
import { Budget } from "./budget";
import { Channels } from "./channels";
import { Scope, type Code, type Instruction, type Run } from "./code";
import type { ErrorHandler, EscapeHandler, UntrappedError } from "./errors";
import { Journal } from "./journal";
import { Level, type Invocation, type LevelKind, type Outcome } from "./level";
import { Library } from "./library";
import { Prefixes } from "./prefixes";
import { Random } from "./random";
import { Stack } from "./stack";
import { StringTable } from "./string-table";
import type { Tracer } from "./tracer";
import type { Unit } from "./unit";
import { Variables, type Slot } from "./variables";

/** What system variables and functions report of past statements. */
export class Registers {
  ctl = 0;
  eom: ByteString = "";
  /** IND(0) and LIP. */
  inputIndex = 0;
  inputPosition = { column: 0, line: 0 };
  /** HLP. */
  help: ByteString = "";
  err = 0;
  ers = 0;
  /** MSG(-1). */
  errorCause = "";
  /** What PRC gives in floating point: the precision before FLOATING POINT, or -1 after PRECISION -1. */
  floatingPrecision = FLOATING_POINT;
  /** TCB(19). */
  pass = 0;
  /** The segments of the last KEY=. */
  lastKey: readonly ByteString[] = [];
  /** TCB(2). */
  tookErrorBranch = false;
  /** TCB(30). */
  calledErrorLine = 0;
  /** For `ERR("STNO")` and its kin. */
  untrapped: UntrappedError | undefined;
}

/** All the state of a session. */
export class Runtime {
  readonly budget = new Budget();
  readonly stack = new Stack();
  readonly registers = new Registers();
  readonly random = new Random();
  readonly globals = new Variables(this.budget);
  /** GBL. */
  readonly globalStrings = new StringTable(this.budget);
  /** What DEF ENV, DEF ARG and DEF MSG have set. The host's own environment is never seen. */
  readonly defined = {
    ENV: new StringTable(this.budget),
    ARG: new StringTable(this.budget),
    MSG: new StringTable(this.budget),
  };
  /** MESSAGE_LIB, in the order of the search. */
  messageLibraries: readonly KeyedFile[] = [];
  /** System parameters that a program has set, but that change nothing here. */
  readonly idleParameters = new Map<string, number>();
  /** Where the last DEF of each `FN%` function stands. */
  readonly globalFunctions = new Map<string, { readonly unit: Unit; readonly index: number }>();
  errorHandler: ErrorHandler | undefined;
  /** The program that SETESC has named. */
  escapeHandler: EscapeHandler | undefined;
  tracer: Tracer | undefined;
  readonly context: Context;
  readonly channels: Channels;
  readonly prefixes: Prefixes;
  readonly library: Library;
  readonly main: Level;
  level: Level;
  /** SETESC and SETERR, ON or OFF. */
  breakEnabled = true;
  errorTrapsEnabled = true;
  /** Reads in a row that found no key and would not wait for one. */
  emptyPolls = 0;
  /** False under a debugger, which steps into one-line functions too. */
  inlinesFunctions = true;
  /** For TMR. */
  readonly startedAt: number;
  timerStartedAt: number;
  /** How far SETDAY and SETTIME have moved the date and time, in milliseconds. Timers ignore it. */
  clockOffset = 0;

  constructor(
    readonly terminal: Terminal,
    readonly host: Host,
    program: Unit,
    readonly compile: (instruction: Instruction) => Run,
  ) {
    this.context = createContext(() => new Date(host.now() + this.clockOffset));
    terminal.parameters = host.spooler.parameters = () => this.context.parameters;
    this.channels = new Channels(this);
    this.prefixes = new Prefixes(this.context.parameters);
    this.library = new Library(host, this.prefixes);
    this.startedAt = this.timerStartedAt = host.now();
    const code = this.createScope().codeOf(program);
    this.main = this.level = new Level("main", code, new Journal(this.budget), this.stack.top);
  }

  createScope(): Scope {
    return new Scope(this, new Variables(this.budget, this.globals));
  }

  enter(kind: LevelKind, code: Code, caller: Instruction | undefined, invocation?: Invocation): Level {
    if (kind !== "direct" && this.level.depth >= LIMITS.callDepth.value) throw new LimitError("callDepth");
    const floor = this.stack.push("level", caller);
    this.level = new Level(kind, code, new Journal(this.budget), floor, this.level, caller, invocation);
    return this.level;
  }

  /** Ends the current level, and gives its caller. */
  leave(outcome: Outcome = {}): Instruction | undefined {
    const { journal, floor, parent, caller, invocation } = this.level;
    journal.clear();
    this.stack.popTo(floor);
    this.stack.pop();
    if (invocation) invocation.outcome = outcome;
    this.level = parent ?? this.main;
    return caller;
  }

  /** Ends the levels above this one. */
  leaveTo(level: Level): void {
    while (this.level !== level) this.leave();
  }

  /** Drops all that a run has open, but for its variables and channels. */
  unwind(): void {
    this.leaveTo(this.main);
    this.leave();
    this.main.dropTraps();
  }

  /** Empties the global variables and GBL's table. */
  clearGlobals(except?: ReadonlySet<Slot>): void {
    this.globals.clear(except);
    this.globalStrings.clear();
  }

  /** What START drops, and BEGIN does not. */
  forgetSession(): void {
    this.clearGlobals();
    this.globalFunctions.clear();
    this.channels.closeAll();
    this.library.dropAll();
    this.errorHandler = this.escapeHandler = this.tracer = undefined;
    this.context.parameters.PD = PARAMETER_DEFAULTS.PD;
  }

  /** The RESET directive. */
  reset(): void {
    this.stack.popTo(this.level.floor);
    this.level.retry = undefined;
    this.context.precision = this.context.parameters.PD;
    this.context.rounding = true;
    this.registers.ctl = this.registers.err = 0;
  }
}
