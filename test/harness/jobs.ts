// Runs parts of suites side by side, and prints their reports one after another.
import { appendFileSync, closeSync, openSync, readSync, writeFileSync } from "node:fs";
import path from "node:path";
import { temporaryFolder } from "../../scripts/lib/processes.mjs";

/** Under the names that Mocha gives them. */
export interface Counts {
  readonly passes: number;
  readonly failures: number;
  readonly pending: number;
}

/** A run that died before it could count is one failure. */
export const CRASHED: Counts = { passes: 0, failures: 1, pending: 0 };

export function sum(counts: readonly Counts[]): Counts {
  const total = (field: keyof Counts): number => counts.reduce((sum, each) => sum + each[field], 0);
  return { passes: total("passes"), failures: total("failures"), pending: total("pending") };
}

export interface Job {
  readonly heading: string;
  /** Appends its report to the file `log`. */
  readonly run: (log: string) => Promise<Counts>;
}

/** Starts the jobs in order, `lanes` at a time. The first unfinished one is shown as it runs. */
export async function runJobs(jobs: readonly Job[], lanes: number): Promise<Counts[]> {
  const folder = temporaryFolder();
  const turn = limiter(lanes);
  const started = jobs.map((job, index) => {
    const log = path.join(folder, `${index}.log`);
    writeFileSync(log, `\n=== ${job.heading} ===\n`);
    return { log, counts: turn(() => timed(job, log)) };
  });
  for (const { log, counts } of started) await follow(log, counts);
  return Promise.all(started.map(({ counts }) => counts));
}

function limiter(lanes: number): <T>(work: () => Promise<T>) => Promise<T> {
  const waiting: (() => void)[] = [];
  let free = lanes;
  return async (work) => {
    if (free-- <= 0) await new Promise<void>((resolve) => waiting.push(resolve));
    return work().finally(() => {
      free++;
      waiting.shift()?.();
    });
  };
}

async function timed(job: Job, log: string): Promise<Counts> {
  const start = Date.now();
  const counts = await job.run(log).catch((error: Error) => {
    appendFileSync(log, `These tests could not run. ${error.message}\n`);
    return CRASHED;
  });
  appendFileSync(log, `Took ${Math.round((Date.now() - start) / 1000)} s.\n`);
  return counts;
}

async function follow(log: string, until: Promise<unknown>): Promise<void> {
  const file = openSync(log, "r");
  const show = (): void => {
    const buffer = Buffer.allocUnsafe(65_536);
    const length = readSync(file, buffer);
    process.stdout.write(buffer.subarray(0, length));
    if (length === buffer.length) show();
  };
  const timer = setInterval(show, 250);
  await until;
  clearInterval(timer);
  show();
  closeSync(file);
}
