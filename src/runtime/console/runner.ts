import type { Note } from "../../devices/display/paint";
import type { Renderer } from "../../devices/display/renderer";
import type { Terminal } from "../../devices/terminal/terminal";
import { decodeText, encodeText } from "../../language/encoding";
import { limitMessage } from "../../language/limits";
import type { Host, ProgramSource } from "../host";
import type { LoadLog } from "../load-log";
import { Machine } from "../machine";
import type { Pause, Place, Stop } from "../status";
import type { Clock } from "./clock";
import type { ConsoleHost } from "./host";
import { Programs } from "./programs";
import type { RunReport } from "./run-report";
import { entranceOf, Stage, type Entrance } from "./stage";
import type { Supervisor } from "./supervisor";
import type { Typed } from "./type-ahead";

/** One run at a time, from its start to the notes that follow it. */
export class Runner {
  /** Undefined at the prompt. */
  pause: Pause | undefined;
  supervisor: Supervisor | undefined;
  readonly programs: Programs;
  private readonly machine: Machine;
  private readonly stage: Stage;
  private statements: ProgramSource | undefined;
  private smallScreenReported = false;
  /** Whether a start-up program has run since the last reset. */
  private startedUp = false;
  private afterStartup: ((ended: boolean) => void) | undefined;

  constructor(
    private readonly terminal: Terminal,
    private readonly renderer: Renderer,
    private readonly report: RunReport,
    private readonly host: ConsoleHost,
    private readonly machineHost: Host,
    private readonly clock: Clock,
  ) {
    this.machine = new Machine(terminal, machineHost);
    this.programs = new Programs(this.machine, host, (name, from) => machineHost.readProgram(name, from));
    this.stage = new Stage(terminal.screen);
  }

  get loads(): LoadLog {
    return this.machine.loads;
  }

  execute(statements: ProgramSource): void {
    this.programs.commit();
    const entrance = entranceOf(statements, this.machine.canResume);
    if (entrance === "program") this.machineHost.spooler.discardClosed();
    this.begin(entrance, statements);
    this.machine.execute(statements);
  }

  /**
   * With no variables, modes or input left from before. The key tables and CTL values stay, as a terminal's do,
   * and so does all that is global once a start-up program has run.
   */
  runAfresh(program: ProgramSource): void {
    if (this.startedUp) this.machine.begin();
    else this.machine.clear();
    this.machineHost.spooler.discardClosed();
    this.terminal.resetModes();
    this.terminal.keyboard.buffer.clear();
    this.programs.replace(program);
    this.begin("program", undefined);
    this.machine.run();
  }

  /** `then` is told whether the program reached its end. */
  startUp(program: ProgramSource, then: (ended: boolean) => void): void {
    this.runAfresh(program);
    this.startedUp = true;
    this.afterStartup = then;
  }

  /** Hands the run that is under way, or the next, to a debugger. */
  supervise(supervisor: Supervisor): void {
    this.supervisor = supervisor;
    supervisor.attach({ machine: this.machine, terminal: this.terminal, clock: this.clock });
  }

  /** Takes the run back from the debugger. It goes on, unless the debugger was holding back its stop. */
  dismissSupervisor(): void {
    const { supervisor } = this;
    this.supervisor = undefined;
    const stop = supervisor?.detach();
    if (stop) this.finish(stop);
  }

  /** Runs one slice. When that ends the run, returns what was typed and not read. */
  step(): Typed[] {
    const status = (this.supervisor ?? this.machine).step();
    if (status.kind === "ended") return this.finish(undefined);
    if (status.kind === "stopped") return this.finish(status);
    this.pause = status;
    return [];
  }

  show(): void {
    this.renderer.showScreen();
    const { needed } = this.renderer;
    if (!needed || this.smallScreenReported || this.pause?.kind === "running") return;
    this.smallScreenReported = true;
    this.host.tooSmall?.(needed);
  }

  type(typed: Typed): void {
    const { keyboard } = this.terminal;
    if (typed.kind === "key" ? keyboard.press(typed.key) : keyboard.type(this.bytesOf(typed.text))) return;
    this.report.warn({
      message: `${limitMessage("inputBuffer")}, so some input was dropped`,
      origin: undefined,
    });
  }

  /** Ctrl+C, which a program can trap. */
  interrupt(): void {
    if (this.pause?.kind !== "held") this.machine.interrupt();
  }

  /** Suspends whatever is running, at once. */
  halt(): void {
    this.dismissSupervisor();
    if (!this.pause) return;
    this.machine.interrupt(true);
    this.step();
  }

  reset(): void {
    this.dismissSupervisor();
    this.renderer.endScreen();
    this.pause = undefined;
    this.startedUp = false;
    this.afterStartup = undefined;
    this.machine.reset();
    this.machineHost.files?.store.clear();
    this.programs.forget();
    this.terminal.reset();
    this.stage.prepare("program");
    this.machineHost.spooler.discardClosed();
    this.report.take(this.terminal);
  }

  private begin(entrance: Entrance, statements: ProgramSource | undefined): void {
    this.statements = statements;
    this.smallScreenReported = false;
    this.pause = { kind: "running" };
    this.stage.prepare(entrance);
    this.renderer.beginScreen();
  }

  private finish(stop: Stop | undefined): Typed[] {
    this.pause = undefined;
    this.renderer.endScreen();
    this.machine.warnOfMissingFiles();
    const unread = this.takeUnread();
    const program =
      this.stage.showsProgram && (stop ? !this.inStatements(stop.place) : !this.machine.canResume);
    const canContinue = program && stop !== undefined && this.machine.canResume;
    if (canContinue || !this.machine.canResume) this.stage.leave(canContinue);
    const sources = canContinue
      ? [this.machine.source, this.statements]
      : [this.statements, this.machine.source];
    this.renderer.print([
      ...this.report.take(this.terminal),
      ...(stop ? this.report.describeStop(stop, sources) : []),
      ...(stop?.reason === "error" ? this.linkToFailure(stop.place) : []),
      ...(canContinue ? [["Variables can be printed and changed now. RUN continues."]] : []),
    ]);
    const { afterStartup } = this;
    this.afterStartup = undefined;
    if (stop || !afterStartup) this.host.finished?.({ stop, program });
    afterStartup?.(stop === undefined);
    // A debugger stays for the program that follows start-up.
    if (!this.pause) this.dismissSupervisor();
    return stop?.reason === "interrupt" ? [] : unread;
  }

  private linkToFailure(place: Place): Note[] {
    const failed = this.loads.failureAt(place);
    const link = failed && this.host.linkToLoad?.(failed.id);
    return link ? [["  ", { text: link, tone: "value" }]] : [];
  }

  /** Statements from an editor have the id of their file, which may be the program's too. */
  private inStatements({ file, text }: Place): boolean {
    return this.statements?.id === file && this.statements.text.includes(text);
  }

  private takeUnread(): Typed[] {
    return this.terminal.keyboard.buffer
      .takeTyped()
      .map(({ key, bytes }) =>
        key ? { kind: "key", key } : { kind: "text", text: decodeText(bytes, this.host.codePage()) },
      );
  }

  private bytesOf(text: string): string {
    const codePage = this.host.codePage();
    return text.replace(/[^\0-\x7f]/gu, (character) => {
      const bytes = encodeText(character, codePage);
      if (bytes !== null) return bytes;
      this.report.warn({
        message: `The code page ${codePage} has no "${character}", so "?" was typed`,
        origin: undefined,
      });
      return "?";
    });
  }
}
