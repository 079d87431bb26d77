import { spawnSync } from "node:child_process";

export async function timeOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Each one's least time. They take turns, so that a busy moment does not fall on only one of them. */
export async function bestOf(rounds: number, ...works: (() => unknown)[]): Promise<number[]> {
  const best = works.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [index, work] of works.entries()) best[index] = Math.min(best[index], await timeOf(work));
  }
  return best;
}

export function percentile(times: readonly number[], share: number): number {
  return times.toSorted((a, b) => a - b)[Math.floor((times.length - 1) * share)];
}

/** Runs a process to its end, and throws unless it exits with `status`. */
export function outputOf(command: string, args: string[], status = 0): { stdout: string; stderr: string } {
  // Node reads these certificates at every start, which can take longer than all the rest of its start-up.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const result = spawnSync(command, args, { env, encoding: "utf8", maxBuffer: Infinity, timeout: 300_000 });
  if (result.error) throw result.error;
  if (result.status !== status) {
    throw new Error(
      `${command} ended with ${result.status ?? result.signal}: ${result.stderr.slice(0, 300)}`,
    );
  }
  return result;
}
