import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Browser, Page } from "playwright-core";
import { launchBrowser } from "../../scripts/lib/browser.mjs";
import { startCodeServer } from "../../scripts/lib/code-server.mjs";
import { temporaryFolder } from "../../scripts/lib/processes.mjs";

export type Server = Awaited<ReturnType<typeof startCodeServer>>;
export type Settings = Record<string, unknown>;

/** The only departures from the defaults: they make the web workbench act as the desktop's, and readable. */
export const BASE_SETTINGS: Settings = {
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.startupEditor": "none",
  "files.autoSave": "off",
  "git.enabled": false,
  // Newer releases open a chat side bar, which narrows the terminal.
  "chat.disableAIFeatures": true,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  // Without a GPU, each blink and each minimap is drawn by the processor.
  "editor.cursorBlinking": "solid",
  "editor.minimap.enabled": false,
  // Puts the terminal's text in the DOM.
  "terminal.integrated.gpuAcceleration": "off",
};

/** What the workbench logs at every start. */
const NOISE = /^%c INFO|native-watchdog|@vscode\/spdlog|escape its sandboxing/;

export function startServer({
  extensions,
  flags = [],
}: {
  extensions?: string;
  flags?: string[];
}): Promise<Server> {
  return startCodeServer({ extensions, flags: ["--disable-workspace-trust", ...flags] });
}

export function newWorkspace(): string {
  const workspace = path.join(temporaryFolder(), "workspace");
  mkdirSync(workspace);
  return workspace;
}

let browser: Promise<Browser> | undefined;

/** A blank page with storage of its own, signed in to the server. */
export async function newPage(server: Server, settings = BASE_SETTINGS): Promise<Page> {
  writeFileSync(server.settingsFile, JSON.stringify(settings));
  const context = await (
    await (browser ??= launchBrowser())
  ).newContext({
    viewport: { width: 1400, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
    // Drawing animations without a GPU, and compressing the workbench for each window, only cost time.
    reducedMotion: "reduce",
    extraHTTPHeaders: { "Accept-Encoding": "identity" },
  });
  context.setDefaultTimeout(20_000);
  context.setDefaultNavigationTimeout(60_000);
  await context.addCookies([server.cookie]);
  // tsx wraps named inner functions in calls of this helper, also in those sent to `page.evaluate`.
  await context.addInitScript("globalThis.__name = (inner) => inner");
  if (process.env.PXM_LOG)
    context.on("console", (message) => NOISE.test(message.text()) || console.log(message.text()));
  return context.newPage();
}

export async function closePage(page: Page): Promise<void> {
  // Leaving the workbench ends its extension host, which would otherwise wait hours for it to return.
  await page.goto("about:blank");
  await page.context().close();
}

export async function closeBrowser(): Promise<void> {
  await (await browser)?.close();
  browser = undefined;
}
