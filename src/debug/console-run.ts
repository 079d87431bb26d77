import { rowText } from "../devices/screen/cell";
import { Screen } from "../devices/screen/screen";
import type { TerminalChannel } from "../devices/terminal/terminal-channel";
import { decodeText } from "../language/encoding";
import { parseExpression, parseProgram } from "../language/program";
import { PROMPT } from "../runtime/console/run-report";
import type { Supervised } from "../runtime/console/supervisor";
import type { Aside } from "../runtime/monitor";
import type { Pause } from "../runtime/status";
import { sideEffectOf } from "./evaluate";

export interface ConsoleResult {
  /** What they printed on channel 0. */
  readonly output: string;
  /** Why they did not reach their end. */
  readonly problem: string | undefined;
  /** They sent the program to another statement, or ended it. */
  readonly moved: boolean;
}

/** What to run for a line of the debug console. Undefined for an expression that only needs evaluating. */
export function statementsFor(line: string): string | undefined {
  const parsed = parseExpression(line.trim(), "utf8");
  if ("problem" in parsed) return line;
  // `X=1` and `END` read as expressions too.
  const kind = parseProgram(line, "utf8").lines[0]?.statements[0]?.kind;
  if (kind !== undefined && kind !== "error" && kind !== "expression" && !/^\s*\d/.test(line)) return line;
  return sideEffectOf(parsed.expression) === undefined ? undefined : `PRINT (0)${line}`;
}

/** Direct statements from the debug console. They print on a screen of their own, so the program's stays whole. */
export class ConsoleRun {
  private readonly screen = new Screen();
  private readonly programChannel: TerminalChannel;
  private readonly aside: Aside;

  constructor(
    private readonly supervised: Supervised,
    text: string,
    private readonly codePage: string,
    private readonly done: (result: ConsoleResult) => void,
  ) {
    const { machine, terminal } = supervised;
    this.programChannel = terminal.main;
    terminal.main = terminal.open(this.screen, true);
    this.aside = machine.executeAside({ id: PROMPT, name: "", text, encoding: codePage });
  }

  get isRunning(): boolean {
    return this.aside.isRunning();
  }

  /** Runs a slice. Undefined when they are over. */
  step(): Pause | undefined {
    const status = this.supervised.machine.step();
    if (status.kind === "running" || status.kind === "loading") return status;
    if (status.kind === "stopped") return this.end(status.message);
    if (status.kind === "ended" || status.kind === "held") return this.end(undefined);
    return this.end("The debug console cannot wait for a key or for time to pass");
  }

  end(problem: string | undefined): undefined {
    const { terminal } = this.supervised;
    const unfinished = terminal.main.pending() && "The load was unfinished, so it was dropped";
    terminal.main.abandon();
    terminal.main = this.programChannel;
    const decode = (bytes: string): string => decodeText(bytes, this.codePage);
    const scrolledOff = this.screen.takeChanges().scrolledOff.map((row) => rowText(row, decode));
    const output = [...scrolledOff, ...this.screen.lines(decode)].join("\n");
    this.done({ output, problem: problem ?? unfinished, moved: !this.aside.end() });
  }
}
