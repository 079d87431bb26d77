// npm test -- [SUITE] [PART-OF-A-PATH…] [--grep TITLE] [--lanes N] [--newest]
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { globSync } from "tinyglobby";
import { newestCodeServer } from "../../scripts/lib/code-server.mjs";
import { runScript } from "../../scripts/lib/processes.mjs";
import { ROOT } from "../../scripts/lib/project.mjs";
import { runJobs, sum, type Counts, type Job } from "./jobs";
import { defaultSuites, IN_CODE_SERVER, SUITES, type Suite, type SuiteName } from "./suites";

/** A window keeps about one and a half cores busy while it starts, and waits for much of the rest. */
const DEFAULT_LANES = Math.min(availableParallelism(), Math.max(2, availableParallelism() >> 1), 4);

const OPTIONS = {
  grep: { type: "string" },
  lanes: { type: "string", default: String(DEFAULT_LANES) },
  newest: { type: "boolean" },
} as const;

function jobsOf(name: SuiteName, allFiles: string[], grep?: string): (Job & { suite: string })[] {
  const { files: pattern, host, apart, run }: Suite = SUITES[name];
  const suite = `${name} tests, in ${host()}`;
  const ours = allFiles.filter((file) => pattern.test(file));
  const parts = [ours.filter((file) => apart?.test(file)), ours.filter((file) => !apart?.test(file))].filter(
    (files) => files.length > 0,
  );
  return parts.map((files, index) => ({
    suite,
    heading: parts.length > 1 ? `${suite} (${index + 1} of ${parts.length})` : suite,
    run: (log) => run({ files, grep, log }),
  }));
}

function summary({ passes, failures, pending }: Counts): string {
  return `${passes} passed, ${failures} failed${pending > 0 ? `, ${pending} skipped` : ""}`;
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: OPTIONS });
  if (!/^[1-9]\d*$/.test(values.lanes))
    throw new Error(`--lanes takes a number from 1, not "${values.lanes}".`);
  const lanes = Number(values.lanes);
  if (values.newest) process.env.PXM_CODE_SERVER = newestCodeServer();

  const named = (Object.keys(SUITES) as SuiteName[]).filter((name) => name === positionals[0]);
  const chosen = named.length > 0 ? named : values.newest ? IN_CODE_SERVER : defaultSuites(process.platform);
  const filters = positionals.slice(named.length).map((filter) => filter.replaceAll("\\", "/"));
  const files = globSync("test/**/*.test.ts", { cwd: ROOT })
    .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)))
    .sort();
  const jobs = chosen.flatMap((name) => jobsOf(name, files, values.grep));
  if (jobs.length === 0)
    throw new Error(`No test file matches. The suites are ${Object.keys(SUITES).join(", ")}.`);

  const counts = await runJobs(jobs, lanes);
  const lines = [...new Set(jobs.map(({ suite }) => suite))].map(
    (suite) => `${suite}: ${summary(sum(counts.filter((_, index) => jobs[index]!.suite === suite)))}`,
  );
  if (named.length === 0 && !chosen.includes("browser"))
    lines.push("The browser and web suites did not run: they need code-server, which needs Linux or macOS.");
  const total = sum(counts);
  const status = total.failures === 0 && total.passes > 0 ? 0 : 1;
  process.stdout.write(`\n${lines.join("\n")}\n\n${summary(total)}\n`, () => process.exit(status));
}

void runScript(main);
