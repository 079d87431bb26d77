import { build } from "esbuild";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { run, temporaryFolder } from "../../scripts/lib/processes.mjs";
import { inProject, ROOT } from "../../scripts/lib/project.mjs";
import { EXTENSION_ID, stageExtension } from "../../scripts/lib/vsix.mjs";
import type { Job } from "./in-host";
import type { Host } from "./integration-hosts";

/** Under the names that Mocha gives them. */
export interface Counts {
  readonly passes: number;
  readonly failures: number;
  readonly pending: number;
}

/** A run that died before it could count is one failure. */
export const CRASHED: Counts = { passes: 0, failures: 1, pending: 0 };

function readCounts(file: string): Counts {
  return existsSync(file) ? (JSON.parse(readFileSync(file, "utf8")) as Counts) : CRASHED;
}

/** Runs test files in one Mocha process. */
export async function runMocha(files: string[], flags: string[]): Promise<Counts> {
  const counts = path.join(temporaryFolder(), "counts.json");
  const mocha = [inProject("node_modules/mocha/bin/mocha.js"), "--reporter=test/harness/reporter.ts"];
  const succeeded = await run(process.execPath, [...mocha, "--forbid-only", ...flags, ...files], {
    cwd: ROOT,
    env: { ...process.env, PXM_COUNTS: counts },
  }).then(
    () => true,
    () => false,
  );
  const counted = readCounts(counts);
  return succeeded || counted.failures > 0 ? counted : { ...counted, failures: 1 };
}

/** Runs each test file in a window of its own, so that none depends on what another left behind. */
export async function runInHost(host: Host, files: string[], grep: string | undefined): Promise<Counts[]> {
  const extension = await stageExtension({ debug: true });
  const results: Counts[] = [];
  for (const file of files) {
    // Inside the extension's folder, the tests get the same `vscode` object as the extension.
    const inStage = (name: string): string => path.join(extension, "tests", `${path.basename(file)}.${name}`);
    const [tests, report, counts] = [inStage("js"), inStage("log"), inStage("json")];
    const job = { extensionId: EXTENSION_ID, tests, report, counts, grep };
    console.log(`\n${file}`);
    try {
      await bundleJob(file, job, inStage("main.js"));
      await showingReport(report, () => host(extension, inStage("main.js")));
    } catch (error) {
      console.error((error as Error).message);
    }
    results.push(readCounts(counts));
  }
  return results;
}

async function bundleJob(file: string, job: Job, main: string): Promise<void> {
  const options = { absWorkingDir: ROOT, bundle: true, platform: "node", logLevel: "silent" } as const;
  const mocha = inProject("node_modules/mocha");
  await build({
    ...options,
    entryPoints: [file],
    outfile: job.tests,
    external: ["vscode"],
    define: { __dirname: JSON.stringify(inProject(path.dirname(file))), "console.log": "reportLine" },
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

async function showingReport(report: string, action: () => Promise<void>): Promise<void> {
  writeFileSync(report, "");
  let shown = 0;
  const show = (): void => {
    const bytes = readFileSync(report);
    process.stdout.write(bytes.subarray(shown));
    shown = bytes.length;
  };
  const timer = setInterval(show, 250);
  await action().finally(() => {
    clearInterval(timer);
    show();
  });
}
