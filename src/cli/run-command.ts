import type { Encoding } from "../language/encoding";
import type { Host, ProgramSource } from "../runtime/host";
import { EXIT, UsageError } from "./exit";
import { createHost, folderOf, readSourceAt, type HostOptions } from "./host";
import { printJson, printLines } from "./output";
import { checkPaperFiles, writePaperFiles, type PaperFiles } from "./paper-files";
import { describeOutput, describeTrouble } from "./run-report";
import { sequencesJson } from "./run-result";
import { runScripted } from "./scripted-run";

export interface RunOptions extends PaperFiles {
  readonly keys?: string;
  readonly startup?: string;
  readonly json?: boolean;
  readonly timeLimit: number;
  readonly encoding?: Encoding;
  readonly codePage: Encoding;
  readonly printer?: readonly string[];
}

interface Setting extends HostOptions {
  readonly startup: ProgramSource | undefined;
}

/** Resolves to the exit status. */
export async function runCommand(file: string | undefined, options: RunOptions): Promise<number> {
  const scripted = options.keys !== undefined || options.json === true;
  if (file === undefined && scripted)
    throw new UsageError("--keys and --json need a file to run, or - for standard input.");
  await checkPaperFiles(options, file);
  if (options.startup === "-") throw new UsageError("--startup needs a file, not standard input.");
  const { encoding } = options;
  const source = file === undefined ? undefined : await readSourceAt(file, encoding);
  const startup = options.startup === undefined ? undefined : await readSourceAt(options.startup, encoding);
  const setting = { folder: folderOf(file), encoding, printerNames: options.printer, startup };
  const onTerminal = process.stdin.isTTY && process.stdout.isTTY && file !== "-";
  return source && (scripted || !onTerminal)
    ? runScript(source, setting, options)
    : goLive(source, setting, options);
}

async function runScript(source: ProgramSource, setting: Setting, options: RunOptions): Promise<number> {
  const { keys, codePage, timeLimit } = options;
  const run = await runScripted(source, { ...setting, keys, codePage, timeLimit });
  if (options.json) printJson({ ...run.result, ...sequencesJson(run.loads) });
  else {
    printLines(describeOutput(run, options.paper === undefined && options.pdf === undefined));
    for (const line of describeTrouble(run)) process.stderr.write(`${line}\n`);
  }
  await writePaperFiles(options, run.papers, codePage);
  return run.result.error ? EXIT.programError : EXIT.ok;
}

async function goLive(
  source: ProgramSource | undefined,
  setting: Setting,
  options: RunOptions,
): Promise<number> {
  const { runLive } = await import("./live");
  const { codePage } = options;
  let host: Host | undefined;
  const status = await runLive({
    source,
    startup: setting.startup,
    codePage,
    createHost: (warn) => (host = createHost(setting, warn)),
  });
  await writePaperFiles(options, host?.spooler.papers ?? [], codePage);
  return status;
}
