import { KeyReader, type TerminalInput } from "../../devices/display/key-reader";
import type { Size } from "../../devices/display/live-region";
import type { Note } from "../../devices/display/paint";
import { Renderer } from "../../devices/display/renderer";
import type { Keystroke } from "../../devices/keyboard/keystroke";
import type { Spooler } from "../../devices/printer/spooler";
import { COLUMNS, LINES } from "../../devices/screen/screen";
import { Terminal } from "../../devices/terminal/terminal";
import { limitMessage, LIMITS } from "../../language/limits";
import type { ProgramSource } from "../host";
import type { LoadLog } from "../load-log";
import { Clock } from "./clock";
import { DoublePressFilter, type KeySource } from "./double-press";
import type { ConsoleHost } from "./host";
import { failure, muted } from "./notes";
import { Prompt } from "./prompt";
import { RunReport } from "./run-report";
import { Runner } from "./runner";
import { Startup } from "./startup";
import type { Supervisor } from "./supervisor";
import { TypeAhead } from "./type-ahead";

const MILLISECONDS = {
  /** Work gives way to the host this often. */
  slice: 12,
  /** A refused paste is over when input has paused for this long. */
  pasteGap: 300,
  /** Timers cannot wait for weeks, and stepping early is harmless. */
  longestWait: 60_000,
};

/** A terminal cannot ask us to slow down, so endless printing is paced to what any can draw. */
const CHARACTERS_PER_MILLISECOND = 250;

/** A console on one real terminal: takes its input, and runs the prompt or a program in short slices. */
export class Session {
  readonly terminal: Terminal;
  readonly spooler: Spooler;
  readonly loads: LoadLog;
  private readonly clock: Clock;
  private readonly renderer: Renderer;
  private readonly runner: Runner;
  private readonly prompt: Prompt;
  private readonly startup: Startup;
  private readonly keyReader = new KeyReader();
  private readonly doublePresses = new DoublePressFilter();
  private readonly typeAhead = new TypeAhead();
  private state: "new" | "open" | "closed" = "new";
  private inputEnded = false;
  private refusedPasteAt = -Infinity;
  private awaited: Promise<void> | undefined;
  private cancelWork?: () => void;
  private cancelEscape?: () => void;

  constructor(private readonly host: ConsoleHost) {
    const report = new RunReport((id) => host.nameOf(id));
    const machineHost = host.createMachineHost((warning) => report.warn(warning));
    this.clock = new Clock(machineHost.now.bind(machineHost));
    machineHost.now = () => this.clock.now();
    this.spooler = machineHost.spooler;
    this.terminal = new Terminal((warning) => report.warn(warning));
    this.terminal.keyboard.onReply((reply) => report.reply(reply));
    this.renderer = new Renderer(host, this.terminal.screen, { columns: COLUMNS, rows: LINES });
    this.runner = new Runner(this.terminal, this.renderer, report, host, machineHost, this.clock);
    this.prompt = new Prompt(this.terminal, this.renderer, this.runner, host);
    this.startup = new Startup(this.runner, this.prompt, this.renderer, host);
    this.loads = this.runner.loads;
  }

  /** Nothing is written before this. */
  open(size: Size | undefined, banner: readonly string[]): void {
    this.renderer.print(banner.map((line) => [line]));
    this.state = "open";
    this.startUp();
    if (size) this.resize(size);
    else this.work();
  }

  /** Stops for good, and leaves the real terminal as a shell expects it. */
  close(): void {
    if (this.state === "closed") return;
    this.state = "closed";
    this.runner.dismissSupervisor();
    this.cancelWork?.();
    this.cancelEscape?.();
    this.renderer.endScreen();
    this.renderer.flush();
  }

  resize({ columns, rows }: Size): void {
    this.renderer.resize({ columns: Math.max(2, columns), rows: Math.max(1, rows) });
    this.work();
  }

  /** After a change from outside: of the code page, or by a debugger. */
  refresh(): void {
    this.work();
  }

  /** What the real terminal sent. */
  input(data: string): void {
    if (this.state === "closed" || this.refusesPaste(data)) return this.work();
    this.cancelEscape?.();
    const inputs = this.keyReader.read(data);
    if (this.keyReader.undecided) {
      this.cancelEscape = this.host.later(this.keyReader.patience, () =>
        this.receive(this.keyReader.flush()),
      );
    }
    this.receive(inputs.filter((input) => input.kind !== "key" || this.admits(input.key, "terminal")));
  }

  /** No more input will come: the session quits once it has dealt with all that came. */
  endInput(): void {
    this.inputEnded = true;
    this.receive(this.keyReader.flush());
  }

  /** A key that does not come through the terminal. Name its source if the terminal may send it too. */
  press(key: Keystroke, source?: KeySource): void {
    if (source && !this.admits(key, source)) return;
    this.receive([key.name === "Ctrl+C" ? { kind: "interrupt" } : { kind: "key", key }]);
  }

  /** Runs statements from an editor. They may go on with a load that earlier ones began. */
  runStatements(statements: ProgramSource): void {
    this.request(() => this.execute(statements));
  }

  /** Runs statements that stand by themselves, and so must not become an unfinished load's data. */
  tryStatements(text: string): void {
    this.request(() => {
      this.prompt.dropUnfinishedLoad();
      this.execute(this.prompt.typedSource(text));
    });
  }

  runProgram(program: ProgramSource, announced = true): void {
    this.request(() => this.start(program, announced && "Running"));
  }

  /** Runs a program under a debugger. With `startup` it resets first, and starts up with that program. */
  debug(program: ProgramSource, supervisor: Supervisor, startup?: ProgramSource): void {
    if (startup) {
      this.typeAhead.clear();
      this.runner.reset();
      this.startup.begin(Promise.resolve({ source: startup }));
    }
    this.request(() => this.start(program, "Debugging"), supervisor);
  }

  /** Suspends the debugger's run, unless something has taken its place. */
  endDebugging(supervisor: Supervisor): void {
    if (this.runner.supervisor !== supervisor) return;
    this.startup.dropDeferred();
    this.takeOver();
    this.work();
  }

  clearInputBuffer(): void {
    this.terminal.keyboard.buffer.clear();
    this.work();
  }

  reset(): void {
    this.runner.reset();
    this.abandonInput(muted("Reset: no loaded keys, CTL definitions, input, variables or program are left."));
    this.startUp();
    this.work();
  }

  private startUp(): void {
    const lookup = this.host.startup?.();
    if (lookup) this.startup.begin(lookup);
    else this.startup.cancel();
  }

  /** Starts a run in place of whatever else is going on, but for the start-up program. */
  private request(run: () => void, supervisor?: Supervisor): void {
    this.runner.dismissSupervisor();
    const deferred = this.startup.defer(run);
    if (!deferred) this.takeOver();
    if (supervisor) this.runner.supervise(supervisor);
    if (!deferred) run();
    this.work();
  }

  private start(program: ProgramSource, verb: string | false): void {
    if (verb) this.renderer.print([muted(`${verb} ${this.host.nameOf(program.id)}`)]);
    this.runner.runAfresh(program);
  }

  private execute(statements: ProgramSource): void {
    this.prompt.announce(statements.text);
    this.runner.execute(statements);
  }

  private takeOver(): void {
    this.typeAhead.clear();
    this.prompt.loading = undefined;
    this.runner.halt();
  }

  private abandonInput(reason: Note): void {
    this.typeAhead.clear();
    this.prompt.clear();
    this.renderer.print([reason]);
  }

  private admits(key: Keystroke, source: KeySource): boolean {
    return this.doublePresses.admits(key.name, source, this.clock.realTime());
  }

  /** A paste can come in many chunks, and its tail must not run without its head. */
  private refusesPaste(data: string): boolean {
    // One character is a key press, which counts however soon it follows.
    if (data.length === 1) return false;
    const now = this.clock.realTime();
    if (now - this.refusedPasteAt >= MILLISECONDS.pasteGap) {
      const waiting = this.typeAhead.characters + this.prompt.characters;
      if (waiting + data.length <= LIMITS.consolePaste.value) return false;
      this.abandonInput(failure(`${limitMessage("consolePaste")}, so this one was dropped.`));
    }
    this.refusedPasteAt = now;
    return true;
  }

  private receive(inputs: readonly TerminalInput[]): void {
    for (const input of inputs) {
      if (input.kind === "interrupt") this.interrupt();
      else this.typeAhead.add(input);
    }
    // A running program must get new keys at once, for it may look at its buffer without ever waiting.
    if (this.runner.pause) for (const typed of this.typeAhead.takeAll()) this.runner.type(typed);
    this.work();
  }

  private interrupt(): void {
    this.typeAhead.clear();
    if (!this.runner.pause) return this.prompt.interrupt();
    this.runner.interrupt();
    this.runner.step();
  }

  /** Does what can be done within one slice, shows the result, and arranges to go on. */
  private work(): void {
    if (this.state !== "open") return;
    this.cancelWork?.();
    const end = Date.now() + MILLISECONDS.slice;
    let busy = this.advance();
    while (busy && this.state === "open" && Date.now() < end) busy = this.advance();
    if (this.state !== "open") return;

    if (this.runner.pause) this.runner.show();
    else this.prompt.show();
    const written = this.renderer.flush();
    this.host.changed?.();
    const paced = this.runner.pause && this.host.capability !== "lines";
    if (busy) this.workAfter(paced ? written / CHARACTERS_PER_MILLISECOND : 0);
    else this.wait();
  }

  /** Returns false when nothing can be done until some input, time or file comes. */
  private advance(): boolean {
    const { runner, typeAhead } = this;
    if (runner.pause) {
      typeAhead.putFirst(runner.step());
      if (!runner.pause || runner.pause.kind === "running") return true;
      if (runner.pause.kind !== "waiting") return false;
    } else if (this.prompt.loading) return false;

    const typed = typeAhead.take();
    if (!typed) return false;
    if (runner.pause) runner.type(typed);
    else {
      const text = this.prompt.take(typed);
      if (text !== "") typeAhead.putFirst([{ kind: "text", text }]);
    }
    return true;
  }

  private wait(): void {
    const { pause } = this.runner;
    const time =
      pause?.kind === "waiting" ? pause.deadline : pause?.kind === "sleeping" ? pause.until : undefined;
    if (time !== undefined) return this.workAfter(time - this.clock.now());
    const ready = pause?.kind === "loading" ? pause.ready : this.prompt.loading;
    if (!ready && this.inputEnded) return this.leave();
    if (ready !== this.awaited) void ready?.then(() => this.work());
    this.awaited = ready;
  }

  /** A script's last line needs no line end. */
  private leave(): void {
    if (this.runner.pause || this.prompt.characters === 0) this.host.quit();
    else this.receive([{ kind: "text", text: "\r" }]);
  }

  private workAfter(milliseconds: number): void {
    const delay = Math.min(Math.max(0, milliseconds), MILLISECONDS.longestWait);
    this.cancelWork = this.host.later(delay, () => this.work());
  }
}
