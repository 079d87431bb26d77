import { type Command, InvalidArgumentError, Option } from "commander";
import { HIGHEST_LINE_NUMBER, USUAL_STEP } from "../language/numbering";
import type { FormatFlags, RenumberFlags } from "./rewrite-commands";
import { encodingOption } from "./source-file";

const WIDEST_INDENT = 16;

export function addRewriteCommands(program: Command): void {
  rewriting(program, "renumber", "give a program's lines new numbers, and follow every reference")
    .option("--start <number>", "the first line's number", upTo(1, HIGHEST_LINE_NUMBER), USUAL_STEP)
    .option("--step <number>", "the step between lines", upTo(1, HIGHEST_LINE_NUMBER), USUAL_STEP)
    .option("--add", "also number the lines that have no number")
    .addOption(
      new Option("--labels", "take the numbers away, and refer to labels").conflicts([
        "add",
        "start",
        "step",
      ]),
    )
    .option(
      "--callers <paths...>",
      "files and folders to search for calls into it (default: the files beside it)",
    )
    .option("--force", "write even if some line numbers cannot be followed")
    .action(async (path: string, flags: RenumberFlags) => {
      const { renumberCommand } = await import("./rewrite-commands");
      process.exitCode = await renumberCommand(path, flags);
    });

  rewriting(program, "format", "indent a program, and set the letter case of the language's words")
    .option("--indent <blanks>", "the blanks for each level", upTo(0, WIDEST_INDENT), 2)
    .addOption(new Option("--tabs", "indent with tabs").conflicts("indent"))
    .addOption(
      new Option("--case <case>", "the letter case").choices(["keep", "upper", "lower"]).default("keep"),
    )
    .action(async (path: string, flags: FormatFlags) => {
      const { formatCommand } = await import("./rewrite-commands");
      await formatCommand(path, flags);
    });
}

function rewriting(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument("<file>", "a program, or - for standard input")
    .option("--write", "replace the file, and print nothing")
    .addOption(encodingOption());
}

function upTo(least: number, most: number): (text: string) => number {
  return (text) => {
    const number = /^\d+$/.test(text) ? Number(text) : NaN;
    if (number >= least && number <= most) return number;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}
