import { downloadAndUnzipVSCode, runTests } from "@vscode/test-electron";
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { findDesktopExecutable } from "../../scripts/lib/desktop.mjs";
import { temporaryFolder } from "../../scripts/lib/processes.mjs";
import { inProject } from "../../scripts/lib/project.mjs";
import { BASE_SETTINGS, closeBrowser, closePage, newPage, newWorkspace, startServer } from "./window";

/** Opens a new window on an empty workspace, runs an extension test module there, and closes the window. */
export type Host = (extension: string, testModule: string) => Promise<void>;

const FILE_TIMEOUT = 600_000;

export async function codeServerHost(): Promise<Host> {
  const server = await startServer();
  const remote = (file: string): string => `vscode-remote://${new URL(server.url).host}${encodeURI(file)}`;
  return async (extension, testModule) => {
    const page = await newPage(server);
    const payload = JSON.stringify([
      ["extensionDevelopmentPath", remote(extension)],
      ["extensionTestsPath", remote(testModule)],
    ]);
    await page.addInitScript("globalThis.codeAutomationExit = () => (globalThis.testsEnded = true)");
    await page.goto(`${server.url}/?${new URLSearchParams({ folder: newWorkspace(), payload })}`);
    await page.waitForFunction("globalThis.testsEnded", undefined, { polling: 100, timeout: FILE_TIMEOUT });
    await closePage(page);
    await closeBrowser();
  };
}

export async function desktopHost(): Promise<Host> {
  const vscodeExecutablePath = findDesktopExecutable() ?? (await download());
  console.log(`Using ${vscodeExecutablePath}`);
  // Set in VS Code's own terminal, this would start the executable as plain Node.
  delete process.env.ELECTRON_RUN_AS_NODE;
  return async (extensionDevelopmentPath, extensionTestsPath) => {
    const home = temporaryFolder();
    mkdirSync(path.join(home, "User"));
    writeFileSync(path.join(home, "User/settings.json"), JSON.stringify(BASE_SETTINGS));
    const launchArgs = [newWorkspace(), `--user-data-dir=${home}`, `--extensions-dir=${home}/extensions`];
    await runTests({ vscodeExecutablePath, extensionDevelopmentPath, extensionTestsPath, launchArgs });
  };
}

async function download(): Promise<string> {
  try {
    return await downloadAndUnzipVSCode({ cachePath: inProject(".cache/desktop") });
  } catch (error) {
    throw new Error(
      `No desktop VS Code is installed, and the download failed: ${(error as Error).message}\n` +
        'Install it, or set PXM_VSCODE to its executable. "npm test" runs the same tests in code-server.',
    );
  }
}
