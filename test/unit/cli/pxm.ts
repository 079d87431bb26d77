import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";
import { Readable } from "node:stream";
import { mock } from "node:test";

export const PXM = path.resolve(__dirname, "../../../dist/pxm.js");

/** Runs the built command line, which `npm test` builds first. */
export function pxm(args: string[], options: SpawnSyncOptions = {}) {
  return spawnSync(process.execPath, [PXM, ...args], { timeout: 20_000, ...options, encoding: "utf8" });
}

export interface Outcome {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** The same bundle, called in this process: starting Node takes many times as long as a small program does. */
export async function callPxm(args: string[], { cwd = ".", input = "" } = {}): Promise<Outcome> {
  const { main } = createRequire(__filename)(PXM) as typeof import("../../../src/cli/main");
  const output = { stdout: "", stderr: "" };
  const home = process.cwd();
  for (const name of ["stdout", "stderr"] as const)
    mock.method(process[name], "write", (text) => Boolean((output[name] += text)));
  mock.getter(process, "stdin", () => Readable.from([Buffer.from(input)]));
  try {
    process.chdir(cwd);
    await main(args);
    return { status: Number(process.exitCode ?? 0), ...output };
  } finally {
    process.exitCode = undefined;
    process.chdir(home);
    mock.reset();
  }
}
