import { InvalidArgumentError, type Command } from "commander";
import { isProblemCode, PROBLEM_CODES, type ProblemCode } from "../analysis/problem-codes";
import type { CheckOptions } from "./check-command";
import { inert } from "./output";
import { printerOption } from "./printer-option";
import { encodingOption } from "./source-file";

export function addCheckCommand(program: Command): void {
  program
    .command("check")
    .description("find the mistakes in key loads, VFU loads and syntax")
    .argument("<paths...>", "files, folders to search, wildcards, or - for standard input")
    .option("--json", "print JSON")
    .addOption(encodingOption())
    .option("--disable <codes>", "problem codes not to report, joined by commas", addCodes)
    .addOption(printerOption())
    .option("--strict", "exit with 1 on warnings too")
    .addHelpText(
      "after",
      `\nProblem codes:\n${Object.entries(PROBLEM_CODES)
        .map(([code, { summary }]) => `  ${code.padEnd(20)}${summary}`)
        .join("\n")}`,
    )
    .action(async (paths: readonly string[], options: CheckOptions) => {
      const { checkCommand } = await import("./check-command");
      process.exitCode = await checkCommand(paths, options);
    });
}

function addCodes(list: string, codes: readonly ProblemCode[] = []): ProblemCode[] {
  const added = list.split(",").map((code) => code.trim());
  const wrong = added.find((code) => !isProblemCode(code));
  if (wrong !== undefined)
    throw new InvalidArgumentError(`"${inert(wrong)}" is not a problem code; pxm check --help lists them.`);
  return [...codes, ...added.filter(isProblemCode)];
}
