import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";

const WINDOWS = process.platform === "win32";

/** Runs a command to its end, and throws if it fails. Its output is shown unless `stdio` says otherwise. */
export async function run(command, args, options = {}) {
  // On Windows `npm` and `code` are batch files, which only a shell can start.
  const shell = WINDOWS && !command.endsWith(".exe");
  const quoted = (text) => (shell && /\s/.test(text) ? `"${text}"` : text);
  const child = spawn(quoted(command), args.map(quoted), { stdio: "inherit", shell, ...options });
  const [status, signal] = await once(child, "close");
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

/** A new folder that lasts as long as this process. */
export function temporaryFolder() {
  const folder = mkdtempSync(path.join(os.tmpdir(), "pxm-"));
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
