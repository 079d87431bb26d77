import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { findProgram } from "./processes.mjs";

const LAUNCHERS = {
  win32: ["code.cmd"],
  darwin: ["code", "/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code"],
};

/** Where the executable lies, seen from the launcher's folder. */
const EXECUTABLES = ["../code", "../Code.exe", "../../../MacOS/Electron", "../../../MacOS/Code"];

/** The `code` command of a desktop VS Code that can show a window here. */
export function findDesktopLauncher() {
  const hasDisplay = process.platform !== "linux" || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  const launcher = hasDisplay ? findProgram(LAUNCHERS[process.platform] ?? ["code"]) : undefined;
  // The `code` in a remote window's terminal cannot start a development host.
  return launcher?.includes("remote-cli") ? undefined : launcher;
}

/** The application itself, which unlike its launcher runs until its window closes. */
export function findDesktopExecutable() {
  if (process.env.PXM_VSCODE) return process.env.PXM_VSCODE;
  const launcher = findDesktopLauncher();
  if (!launcher) return undefined;
  const folder = path.dirname(realpathSync(launcher));
  return EXECUTABLES.map((relative) => path.join(folder, relative)).find(existsSync);
}
