// What browser tests import: a real VS Code window with the packaged extension installed.
import { cpSync } from "node:fs";
import path from "node:path";
import { runScript } from "../../scripts/lib/processes.mjs";
import { inProject } from "../../scripts/lib/project.mjs";
import { extensionsFor } from "./extensions";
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
  /** Also installs the extension in this folder of test/fixtures/extensions. */
  readonly beside?: string;
  /** Opens the workspace through this scheme's file system, which that extension provides. */
  readonly scheme?: string;
}

/** One for each set of installed extensions. */
const servers: Record<string, Promise<Server>> = {};

async function openWorkbench(options: WindowOptions): Promise<Workbench> {
  const { web = false, beside = "" } = options;
  const running = await (servers[`${web} ${beside}`] ??= extensionsFor(options).then((extensions) =>
    startServer({ extensions }),
  ));
  const ui = new Workbench(await newPage(running, options.settings), newWorkspace());
  if (options.examples) cpSync(inProject("examples"), ui.workspace, { recursive: true });
  for (const [name, content] of Object.entries(options.files ?? {})) ui.writeFile(name, content);
  const folder = options.scheme ? `${options.scheme}:${ui.workspace}` : ui.workspace;
  await ui.page.goto(`${running.url}/?${new URLSearchParams({ folder })}`);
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
  });
  return ui;
}

// One browser serves all the windows of a Mocha process.
globalThis.after?.("close the browser", closeBrowser);

/** For a script that is not a test, such as one that takes screenshots. */
export function withWorkbench(options: WindowOptions, use: (ui: Workbench) => Promise<void>): Promise<void> {
  return runScript(async () => {
    const ui = await openWorkbench(options);
    await use(ui);
    await closeWorkbench(ui);
    await closeBrowser();
  });
}
