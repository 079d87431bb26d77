import { InvalidArgumentError, type Command } from "commander";
import { KEY_SCRIPT_HELP } from "../devices/keyboard/key-script";
import { encodingNamed, type Encoding } from "../language/encoding";
import { printerOption } from "./printer-option";
import type { RunOptions } from "./run-command";
import { DEFAULT_CODE_PAGE, DEFAULT_TIME_LIMIT } from "./run-defaults";
import { encodingOption } from "./source-file";

function parseSeconds(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)$/.test(text))
    throw new InvalidArgumentError("Give a number of seconds, or 0 for no limit.");
  return Number(text);
}

function parseCodePage(name: string): Encoding {
  const encoding = encodingNamed(name);
  if (encoding && !encoding.startsWith("utf")) return encoding;
  throw new InvalidArgumentError("Try windows1252, latin1, cp437 or cp850.");
}

export function addRunCommand(program: Command): void {
  program
    .command("run")
    .summary("run a program in the emulator, or open its console")
    .description(
      "Run a program in the emulator. On a terminal the run is live. With --keys or --json, or in a pipe, the next " +
        "key is pressed whenever the program waits for input, and WAIT and TIM= take no time. With no file, open the console.",
    )
    .argument("[file]", "a text program, or - for standard input")
    .option("--keys <keys>", 'the keys to press, such as "ab<Left><F3><Enter>"')
    .option("--startup <file>", "a program to run first, which can make data files and set globals")
    .option("--json", "print the screen, key tables, input buffer, paper and loads as JSON")
    .option(
      "--time-limit <seconds>",
      "for a run that is not live; 0 is none",
      parseSeconds,
      DEFAULT_TIME_LIMIT,
    )
    .addOption(encodingOption())
    .option("--code-page <name>", "how high bytes are shown and typed", parseCodePage, DEFAULT_CODE_PAGE)
    .addOption(printerOption())
    .option("--paper <file>", "write what was printed as text, with form feeds")
    .option("--pdf <file>", "write what was printed as PDF")
    .addHelpText("after", `\n${KEY_SCRIPT_HELP}`)
    .action(async (file: string | undefined, options: RunOptions) => {
      const { runCommand } = await import("./run-command");
      process.exitCode = await runCommand(file, options);
    });
}
