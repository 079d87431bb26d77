import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import path from "node:path";

export const PXM = path.resolve(__dirname, "../../../dist/pxm.js");

/** Runs the built command line, which `npm test` builds first. */
export function pxm(args: string[], options: SpawnSyncOptions = {}) {
  return spawnSync(process.execPath, [PXM, ...args], { timeout: 20_000, ...options, encoding: "utf8" });
}
