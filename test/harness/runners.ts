import { build } from "esbuild";
import { closeSync, existsSync, openSync, readFileSync } from "node:fs";
import path from "node:path";
import { run, temporaryFolder } from "../../scripts/lib/processes.mjs";
import { inProject, ROOT } from "../../scripts/lib/project.mjs";
import { EXTENSION_ID } from "../../scripts/lib/vsix.mjs";
import { stagedExtension } from "./extensions";
import type { HostJob } from "./in-host";
import type { Host } from "./integration-hosts";
import { CRASHED, type Counts } from "./jobs";

export interface Batch {
  /** From the project's root. */
  readonly files: readonly string[];
  readonly grep: string | undefined;
  /** The file that the report is appended to. */
  readonly log: string;
}

function readCounts(file: string): Counts {
  return existsSync(file) ? (JSON.parse(readFileSync(file, "utf8")) as Counts) : CRASHED;
}

/** Runs a command whose reporter leaves its counts in the file `counts`. */
export async function runCounted(
  [command, ...args]: string[],
  { log, counts, ...options }: { log: string; counts: string; cwd: string; env: NodeJS.ProcessEnv },
): Promise<Counts> {
  const output = openSync(log, "a");
  const [{ status }] = await Promise.allSettled([
    run(command, args, { ...options, stdio: ["ignore", output, output] }),
  ]);
  closeSync(output);
  const counted = readCounts(counts);
  return status === "fulfilled" || counted.failures > 0 ? counted : { ...counted, failures: 1 };
}

export function mochaFlags({ grep }: Batch): string[] {
  return ["--forbid-only", ...(grep ? [`--grep=${grep}`] : []), ...(process.stdout.isTTY ? ["--color"] : [])];
}

/** Runs test files in one Mocha process. */
export function runMocha(batch: Batch, flags: string[] = [], env: NodeJS.ProcessEnv = {}): Promise<Counts> {
  const counts = path.join(temporaryFolder(), "counts.json");
  const mocha = [inProject("node_modules/mocha/bin/mocha.js"), "--reporter=test/harness/reporter.ts"];
  return runCounted([process.execPath, ...mocha, ...mochaFlags(batch), ...flags, ...batch.files], {
    log: batch.log,
    counts,
    cwd: ROOT,
    env: { ...process.env, ...env, PXM_COUNTS: counts },
  });
}

/** Runs the test files in one window, since a start takes longer than most files do. */
export async function runInHost(host: Host, { files, grep, log }: Batch): Promise<Counts> {
  const extension = await stagedExtension();
  // Inside the extension's folder, the tests get the same `vscode` object as the extension.
  const inStage = (name: string): string => path.join(extension, "test", name);
  const job = {
    extensionId: EXTENSION_ID,
    tests: inStage("tests.js"),
    counts: inStage("counts.json"),
    log,
    grep,
  };
  await bundleJob(files, job, inStage("main.js"));
  await host(extension, inStage("main.js"));
  return readCounts(job.counts);
}

async function bundleJob(files: readonly string[], job: HostJob, main: string): Promise<void> {
  const options = { absWorkingDir: ROOT, bundle: true, platform: "node", logLevel: "silent" } as const;
  const mocha = inProject("node_modules/mocha");
  const suites = files.map((file) => `describe("${file}", () => { before(tidy); require("./${file}"); });`);
  await build({
    ...options,
    stdin: {
      contents: `import { tidy } from "./test/harness/integration";\n${suites.join("\n")}`,
      resolveDir: ROOT,
    },
    outfile: job.tests,
    external: ["vscode"],
    define: { __dirname: JSON.stringify(inProject("test/integration")), "console.log": "reportLine" },
  });
  await build({
    ...options,
    entryPoints: ["test/harness/in-host.ts"],
    outfile: main,
    alias: { mocha },
    external: ["vscode", mocha],
    define: { JOB: JSON.stringify(job) },
  });
}
