// What browser tests import: a real VS Code window with the packaged extension installed.
import { cpSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { runScript } from "../../scripts/lib/processes.mjs";
import { inProject, manifest } from "../../scripts/lib/project.mjs";
import { packVsix, stageExtension } from "../../scripts/lib/vsix.mjs";
import { closeBrowser, closePage, newPage, newWorkspace, startServer } from "./window";
import type { Server, Settings } from "./window";
import { Workbench } from "./workbench";

export { eventually, until } from "./until";

export interface WindowOptions {
  /** The workspace's files, by relative path. */
  readonly files?: Record<string, string | Uint8Array>;
  /** Also copies examples/ into the workspace's root. */
  readonly examples?: boolean;
  readonly settings?: Settings;
  /** Runs the extension's `browser` entry in the web worker extension host. */
  readonly web?: boolean;
}

const servers: { node?: Promise<Server>; web?: Promise<Server> } = {};

async function startWithExtension(web = false): Promise<Server> {
  const extension = await stageExtension();
  if (web) {
    // With no Node entry, the web worker is the only host that can run it.
    writeFileSync(path.join(extension, "package.json"), JSON.stringify({ ...manifest, main: undefined }));
    rmSync(path.join(extension, manifest.main));
  }
  return startServer(
    await Promise.all([extension, inProject("test/harness/driver")].map((each) => packVsix(each))),
  );
}

async function openWorkbench(options: WindowOptions): Promise<Workbench> {
  const running = await (servers[options.web ? "web" : "node"] ??= startWithExtension(options.web));
  const ui = new Workbench(await newPage(running, options.settings), newWorkspace());
  if (options.examples) cpSync(inProject("examples"), ui.workspace, { recursive: true });
  for (const [name, content] of Object.entries(options.files ?? {})) ui.writeFile(name, content);
  await ui.page.goto(`${running.url}/?folder=${encodeURIComponent(ui.workspace)}`);
  await ui.ready();
  return ui;
}

async function closeWorkbench(ui: Workbench): Promise<void> {
  ui.disconnect();
  await closePage(ui.page);
}

/**
 * Call it inside `describe`: its tests share one new window, which the returned object stands for.
 * A test that fails leaves a screenshot in .cache/failures.
 */
export function useWorkbench(options: WindowOptions = {}): Workbench {
  const ui = {} as Workbench;
  before("open VS Code", async function () {
    this.timeout(600_000);
    Object.setPrototypeOf(ui, await openWorkbench(options));
  });
  afterEach("picture a failure", async function () {
    if (this.currentTest?.state !== "failed") return;
    const name = this.currentTest.fullTitle().replace(/\W+/g, "-").slice(0, 120);
    const file = inProject(".cache/failures", `${name}.png`);
    await ui.screenshot(file);
    console.log(`      Screenshot: ${path.relative(".", file)}`);
  });
  after("close VS Code", async () => {
    if (ui.page) await closeWorkbench(ui);
    await closeBrowser();
  });
  return ui;
}

/** For a script that is not a test, such as one that takes screenshots. */
export function withWorkbench(options: WindowOptions, use: (ui: Workbench) => Promise<void>): Promise<void> {
  return runScript(async () => {
    const ui = await openWorkbench(options);
    await use(ui);
    await closeWorkbench(ui);
    await closeBrowser();
  });
}
