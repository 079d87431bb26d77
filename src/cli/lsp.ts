import type { Command } from "commander";

export function addLspCommand(program: Command): void {
  program
    .command("lsp")
    .description("serve an editor over the Language Server Protocol")
    .requiredOption("--stdio", "talk on standard input and output")
    .option("--clientProcessId <pid>", "end when this process has ended")
    // The server's library reads both options itself.
    .action(async () => void (await import("../server/node")));
}
