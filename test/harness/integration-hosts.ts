import { downloadAndUnzipVSCode, runTests } from "@vscode/test-electron";
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { extensionTestFlags } from "../../scripts/lib/code-server.mjs";
import { findDesktopExecutable, macExecutable } from "../../scripts/lib/desktop.mjs";
import { temporaryFolder } from "../../scripts/lib/processes.mjs";
import { inProject } from "../../scripts/lib/project.mjs";
import { BASE_SETTINGS, closePage, newPage, newWorkspace, startServer } from "./window";

/** Opens a new window on an empty workspace, runs an extension test module there, and closes the window. */
export type Host = (extension: string, testModule: string) => Promise<void>;

const SUITE_TIMEOUT = 1_200_000;

export async function codeServerHost(): Promise<Host> {
  const server = await startServer({ flags: extensionTestFlags() });
  const remote = (file: string): string => `vscode-remote://${new URL(server.url).host}${encodeURI(file)}`;
  return async (extension, testModule) => {
    const payload = JSON.stringify([
      ["extensionDevelopmentPath", remote(extension)],
      ["extensionTestsPath", remote(testModule)],
    ]);
    const page = await newPage(server);
    try {
      await page.addInitScript("globalThis.codeAutomationExit = () => (globalThis.testsEnded = true)");
      await page.goto(`${server.url}/?${new URLSearchParams({ folder: newWorkspace(), payload })}`);
      await page.waitForFunction("globalThis.testsEnded", undefined, {
        polling: 100,
        timeout: SUITE_TIMEOUT,
      });
    } finally {
      await closePage(page);
    }
  };
}

/** On Windows, `runTests` hands its arguments to a shell as they are. */
const quoted = (file: string): string => (process.platform === "win32" ? `"${file}"` : file);

export async function desktopHost(): Promise<Host> {
  const vscodeExecutablePath = findDesktopExecutable() ?? (await download());
  // Set in VS Code's own terminal, this would start the executable as plain Node.
  delete process.env.ELECTRON_RUN_AS_NODE;
  return async (extensionDevelopmentPath, extensionTestsPath) => {
    const home = temporaryFolder();
    mkdirSync(path.join(home, "User"));
    writeFileSync(path.join(home, "User/settings.json"), JSON.stringify(BASE_SETTINGS));
    await runTests({
      vscodeExecutablePath,
      extensionDevelopmentPath: quoted(extensionDevelopmentPath),
      extensionTestsPath: quoted(extensionTestsPath),
      launchArgs: [
        quoted(newWorkspace()),
        `--user-data-dir=${quoted(home)}`,
        `--extensions-dir=${quoted(path.join(home, "extensions"))}`,
      ],
    });
  };
}

async function download(): Promise<string> {
  try {
    const executable = await downloadAndUnzipVSCode({ cachePath: inProject(".cache/desktop") });
    return macExecutable(executable) ?? executable;
  } catch (error) {
    throw new Error(
      `No desktop VS Code is installed, and the download failed: ${(error as Error).message}\n` +
        "Install it, or set PXM_VSCODE to its executable.",
    );
  }
}
