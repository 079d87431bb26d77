import { constants } from "node:os";
import { relative } from "node:path";
import type { Size } from "../devices/display/live-region";
import type { Capability } from "../devices/display/paint";
import { Session } from "../runtime/console/session";
import type { ProgramSource } from "../runtime/host";
import { EXIT } from "./exit";
import type { LiveOptions } from "./host";

const BANNER = ["PxPlus emulator. Type a statement, press a function key, or type help. Ctrl+D leaves."];
const SIGNALS = ["SIGHUP", "SIGINT", "SIGTERM"] as const;

/**
 * The console on this process's terminal; resolves to the exit status. A program that is given ends the session
 * when it ends, but one that stops leaves the prompt open, so that it can be examined and continued.
 */
export function runLive(options: LiveOptions & { readonly startup?: ProgramSource }): Promise<number> {
  const { stdin, stdout } = process;
  const { source, startup } = options;
  // Where we cannot draw the line being typed, the terminal must go on doing it.
  const raw = stdin.isTTY && capability() !== "lines";
  let status: number = EXIT.ok;

  return new Promise((resolve) => {
    const session = new Session({
      createMachineHost: (warn) => options.createHost(warn),
      capability: capability(),
      codePage: () => options.codePage,
      write: (output) => stdout.write(output),
      nameOf: (id) => relative(".", id),
      later: (milliseconds, call) => {
        const timer = setTimeout(call, milliseconds);
        return () => clearTimeout(timer);
      },
      startup: () => startup && Promise.resolve({ source: startup }),
      quit: () => leave(),
      finished: ({ stop, program }) => {
        const failed = stop !== undefined && stop.reason !== "escape" && stop.reason !== "interrupt";
        // A slip at the prompt is no failure of the command, unless a script made it.
        if (program || (failed && !stdin.isTTY)) status = failed ? EXIT.programError : EXIT.ok;
        if (source && program && !stop) leave();
      },
    });

    const onData = (data: string): void => session.input(data);
    const onEnd = (): void => session.endInput();
    const onResize = (): void => session.resize(size());
    const onSignal = (signal: NodeJS.Signals): void => {
      status = 128 + constants.signals[signal];
      leave();
    };
    const leave = (): void => {
      session.close();
      if (raw) stdin.setRawMode(false);
      stdin.off("data", onData).off("end", onEnd).pause();
      stdout.off("resize", onResize);
      for (const signal of SIGNALS) process.off(signal, onSignal);
      resolve(status);
    };

    if (raw) stdin.setRawMode(true);
    stdin.setEncoding("utf8").on("data", onData).on("end", onEnd);
    stdout.on("resize", onResize);
    for (const signal of SIGNALS) process.on(signal, onSignal);
    session.open(size(), source || !stdin.isTTY ? [] : BANNER);
    if (source) session.runProgram(source, false);
  });
}

function capability(): Capability {
  if (!process.stdout.isTTY || process.env.TERM === "dumb") return "lines";
  return process.env.NO_COLOR ? "monochrome" : "colour";
}

/** A pipe has no size, and some pseudoterminals report zero. */
function size(): Size {
  return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 25 };
}
