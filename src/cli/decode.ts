import { Option, type Command } from "commander";
import type { Flags } from "./decode-command";
import { printerOption } from "./printer-option";
import { encodingOption } from "./source-file";

export function addDecodeCommand(program: Command): void {
  program
    .command("decode")
    .description("explain each byte of the key loads and VFU loads in source, hex or a capture")
    .argument("[file]", "a source file, or - for standard input")
    .option(
      "--hex <bytes>",
      "decode hex, escapes or a dump instead of a file; - reads them from standard input",
    )
    .addOption(
      new Option("--capture", "the file is captured output, not source").conflicts(["hex", "encoding"]),
    )
    .addOption(
      new Option("--as <mnemonic>", "read bytes with no mnemonic in front as this one").choices(["FL", "EL"]),
    )
    .addOption(new Option("--device <device>", "where the bytes were going").choices(["terminal", "printer"]))
    .addOption(encodingOption())
    .addOption(printerOption())
    .option("--json", "print JSON")
    .addHelpText("after", '\nExamples:\n  pxm decode menu.pxprg\n  pxm decode --hex "1B 46 4C 32 02 01 88"')
    .action(async (file: string | undefined, flags: Flags) => {
      const { decodeCommand } = await import("./decode-command");
      process.exitCode = await decodeCommand(file, flags);
    });
}
