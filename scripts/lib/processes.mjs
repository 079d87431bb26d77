import { once } from "node:events";
import { existsSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";

/** Runs a command to its end, and throws if it fails. Its output is shown unless `stdio` says otherwise. */
export async function run(command, args, options = {}) {
  // On Windows `npm` and `code` are batch files. Imported late, because a fresh clone has no libraries yet.
  const { default: spawn } = await import("cross-spawn");
  const [status, signal] = await once(spawn(command, args, { stdio: "inherit", ...options }), "close");
  if (status !== 0) throw new Error(`"${[command, ...args].join(" ")}" ended with ${status ?? signal}.`);
}

/** The first of these programs that is installed. Each is a name to seek on the PATH, or a full path. */
export function findProgram(names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => path.resolve(folder, name))).find(existsSync);
}

const cleanUps = [];

/** Runs `cleanUp` however this process ends, Ctrl+C included. The newest runs first. */
export function atExit(cleanUp) {
  if (cleanUps.unshift(cleanUp) > 1) return;
  process.on("exit", () => cleanUps.forEach((each) => each()));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
    process.on(signal, () => process.exit(128 + os.constants.signals[signal]));
}

/** A new folder that lasts as long as this process. Its path has no link and no short name of Windows's. */
export function temporaryFolder() {
  const folder = mkdtempSync(path.join(realpathSync.native(os.tmpdir()), "pxm-"));
  atExit(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Runs a script's main function, and shows a failure as its message alone. */
export async function runScript(main) {
  try {
    await main();
  } catch (error) {
    console.error(error.message);
    process.exit(1);
  }
}
