import { existsSync, readFileSync, realpathSync } from "node:fs";
import path from "node:path";
import { findProgram, run } from "./processes.mjs";
import { ROOT } from "./project.mjs";

const LAUNCHERS = {
  win32: ["code.cmd"],
  darwin: ["code", "/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code"],
};

/** The `code` command of a desktop VS Code that can show a window here. */
export function findDesktopLauncher() {
  const hasDisplay = process.platform !== "linux" || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  const launcher = hasDisplay ? findProgram(LAUNCHERS[process.platform] ?? ["code"]) : undefined;
  // The `code` in a remote window's terminal cannot start a development host.
  return launcher?.includes("remote-cli") ? undefined : launcher;
}

/** Opens a folder in a new window that runs the extension from this checkout. */
export function openDevelopmentHost(launcher, folder) {
  return run(launcher, ["--new-window", `--extensionDevelopmentPath=${ROOT}`, folder]);
}

/** The application itself, which unlike its launcher runs until its window closes. */
export function findDesktopExecutable() {
  if (process.env.PXM_VSCODE) return process.env.PXM_VSCODE;
  const launcher = findDesktopLauncher();
  if (!launcher) return undefined;
  const real = realpathSync(launcher);
  return (
    macExecutable(real) ?? ["code", "Code.exe"].map((name) => path.join(real, "../..", name)).find(existsSync)
  );
}

/**
 * The executable of the macOS application that a path lies in, if it lies in one. Its name was `Electron` up to
 * VS Code 1.109, which @vscode/test-electron 2 still assumes; the release that does not needs Node 22.
 */
export function macExecutable(inside) {
  const contents = /^.*\.app[\\/]Contents(?=[\\/])/.exec(inside)?.[0];
  if (!contents) return undefined;
  const list = path.join(contents, "Info.plist");
  const name = /<key>CFBundleExecutable<\/key>\s*<string>([^<]+)/.exec(readFileSync(list, "utf8"))?.[1];
  if (!name) throw new Error(`${list} names no executable. Set PXM_VSCODE to it.`);
  return path.join(contents, "MacOS", name);
}
