import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { addCheckCommand } from "./check";
import { addDecodeCommand } from "./decode";
import { EXIT, UsageError } from "./exit";
import { addLspCommand } from "./lsp";
import { addRewriteCommands } from "./rewrite";
import { addRunCommand } from "./run";

/** Leaves the exit status in `process.exitCode`. */
export async function main(args: readonly string[]): Promise<void> {
  const program = new Command("pxm")
    .description("Decode, check and run the key loads and VFU loads of PxPlus and ProvideX programs.")
    .version(version)
    .showHelpAfterError("Run pxm --help, or pxm COMMAND --help, for usage.")
    .addHelpText(
      "after",
      "\nExit status: 0; 1 for an error in the program; 2 for a wrong call or unreadable file.",
    )
    .exitOverride();
  addDecodeCommand(program);
  addCheckCommand(program);
  addRunCommand(program);
  addRewriteCommands(program);
  addLspCommand(program);

  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof UsageError) process.stderr.write(`pxm: ${error.message}\n`);
    else if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.ok : EXIT.usage;
  }
}

if (require.main === module) {
  // A reader such as `head` may close the pipe at any time; that is no fault of ours.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit();
    throw error;
  });
  void main(process.argv.slice(2));
}
