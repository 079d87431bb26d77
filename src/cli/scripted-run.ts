import type { Warning } from "../devices/device";
import {
  KeyScriptError,
  parseKeyScript,
  pressScripted,
  type ScriptedKey,
} from "../devices/keyboard/key-script";
import { paperPages } from "../devices/printer/paper-text";
import type { Paper } from "../devices/printer/paper";
import { rowText } from "../devices/screen/cell";
import { Terminal } from "../devices/terminal/terminal";
import { toHex } from "../language/bytes";
import { decodeText, type Encoding } from "../language/encoding";
import { limitMessage } from "../language/limits";
import type { KeyTableName } from "../language/keys";
import { counted } from "../language/wording";
import type { ProgramSource } from "../runtime/host";
import type { LoadLog } from "../runtime/load-log";
import { Machine } from "../runtime/machine";
import type { Place, Stop } from "../runtime/status";
import { UsageError } from "./exit";
import { createHost, folderOf, type HostOptions } from "./host";
import { inert } from "./output";
import { DEFAULT_CODE_PAGE, DEFAULT_TIME_LIMIT } from "./run-defaults";
import { outcomeOf, type Ending, type Message, type RunResult } from "./run-result";

const SLICE_MILLISECONDS = 50;
/** A program that has timed out this often with no key left is taken to be waiting for one. */
const MOST_IDLE_TIMEOUTS = 1000;
const MOST_WARNINGS = 100;

interface ScriptOptions extends Partial<HostOptions> {
  readonly keys?: string;
  readonly startup?: ProgramSource;
  readonly codePage?: Encoding;
  /** Seconds of real time; 0 is no limit. */
  readonly timeLimit?: number;
}

export interface ScriptedRun {
  readonly result: RunResult;
  readonly papers: readonly Paper[];
  readonly loads: LoadLog;
  /** The lines that have left the top of the screen. */
  scrolledOff(): string[];
  /** The statement that the run stopped or waits at. */
  readonly place: Place | undefined;
}

/** Runs ahead of real time by all that was skipped. */
class VirtualClock {
  private skipped = 0;

  now(): number {
    return Date.now() + this.skipped;
  }

  skipTo(time: number): void {
    this.skipped += Math.max(0, Math.ceil(time - this.now()));
  }
}

/** Presses a key whenever the program waits for one. Waiting for anything else takes no time. */
async function drive(
  machine: Machine,
  clock: VirtualClock,
  pressNext: () => boolean,
  timeLimit: number,
): Promise<Ending> {
  const end = timeLimit > 0 ? Date.now() + timeLimit * 1000 : Infinity;
  let idleTimeouts = 0;
  while (Date.now() < end) {
    const status = machine.step(SLICE_MILLISECONDS);
    if (status.kind === "ended" || status.kind === "stopped") return status;
    if (status.kind === "loading") await status.ready;
    if (status.kind === "sleeping") clock.skipTo(status.until);
    if (status.kind !== "waiting" || pressNext()) continue;
    if (status.deadline === undefined) return status;
    if (status.deadline > clock.now() && ++idleTimeouts > MOST_IDLE_TIMEOUTS) return status;
    clock.skipTo(status.deadline);
  }
  machine.interrupt(true);
  const message = `The run is limited to ${counted(timeLimit, "second")}; --time-limit changes that`;
  return { ...(machine.step() as Stop), reason: "limit", message };
}

function keysOf(script: string, codePage: Encoding): ScriptedKey[] {
  try {
    return parseKeyScript(script, codePage);
  } catch (error) {
    throw error instanceof KeyScriptError ? new UsageError(inert(`--keys: ${error.message}`)) : error;
  }
}

/** What `pxm run` does when it is not live. Throws a `UsageError` for a wrong key script. */
export async function runScripted(source: ProgramSource, options: ScriptOptions = {}): Promise<ScriptedRun> {
  const { codePage = DEFAULT_CODE_PAGE, timeLimit = DEFAULT_TIME_LIMIT } = options;
  const script = keysOf(options.keys ?? "", codePage).reverse();
  const warnings: Message[] = [];
  const warn = ({ message, origin }: Warning): void => {
    if (warnings.length < MOST_WARNINGS)
      warnings.push({ message, file: origin?.file ?? source.id, line: origin?.line ?? 1 });
  };
  const terminal = new Terminal(warn);
  const { keyboard } = terminal;
  const pressNext = (): boolean => {
    const key = script.pop();
    if (key === undefined) return false;
    if (!pressScripted(keyboard, key))
      warn({ message: `${limitMessage("inputBuffer")}, so a key was dropped`, origin: undefined });
    return true;
  };

  const clock = new VirtualClock();
  const host = { ...createHost({ folder: folderOf(source.id), ...options }, warn), now: () => clock.now() };
  const machine = new Machine(terminal, host);
  const run = (program: ProgramSource): Promise<Ending> => {
    machine.begin();
    machine.load(program);
    machine.run();
    return drive(machine, clock, pressNext, timeLimit);
  };
  const startup = options.startup && (await run(options.startup));
  const ending = startup && startup.kind !== "ended" ? startup : await run(source);
  const place = ending.kind === "ended" ? undefined : ending.place;
  const outcome = outcomeOf(ending);
  machine.warnOfMissingFiles();
  if (ending.kind === "stopped" && !outcome.error) warn({ message: ending.message, origin: place });
  // Closing the channel warns of the load.
  if (terminal.main.pending()) terminal.main.close();
  while (pressNext());

  const decode = (bytes: string): string => decodeText(bytes, codePage);
  const table = (name: KeyTableName): RunResult["keys"]["FL"] =>
    keyboard.tables[name].values().map(({ code, data }) => ({ code, data: toHex(data) }));
  const { papers } = host.spooler;
  const result = {
    ...outcome,
    screen: terminal.screen.lines(decode),
    inputBuffer: toHex(keyboard.buffer.peek()),
    keys: { FL: table("FL"), EL: table("EL") },
    pages: paperPages(papers, decode),
    warnings,
  };
  const scrolledOff = (): string[] =>
    terminal.screen.takeChanges().scrolledOff.map((row) => rowText(row, decode));
  return { result, papers, loads: machine.loads, place, scrolledOff };
}
