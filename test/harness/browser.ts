// What browser tests import: a real VS Code window with the packaged extension installed.
import { cpSync } from "node:fs";
import path from "node:path";
import { runScript } from "../../scripts/lib/processes.mjs";
import { inProject } from "../../scripts/lib/project.mjs";
import { extensionsFor } from "./extensions";
import { BASE_SETTINGS, closeBrowser, closePage, newPage, newWorkspace, startServer } from "./window";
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
  /**
   * Takes over the window of the `describe` before, if that is shared too, and so saves a start. The window is tidied,
   * but its files and our views' state stay: give files names of their own.
   */
  readonly shared?: boolean;
}

/** One for each set of installed extensions. */
const servers: Record<string, Promise<Server>> = {};

async function openWorkbench(options: WindowOptions): Promise<Workbench> {
  const { web = false, beside = "" } = options;
  const running = await (servers[`${web} ${beside}`] ??= extensionsFor(options).then((extensions) =>
    startServer({ extensions }),
  ));
  const settings = { ...BASE_SETTINGS, ...options.settings };
  const ui = new Workbench(await newPage(running, settings), newWorkspace(), settings);
  addFiles(ui, options);
  const folder = options.scheme ? `${options.scheme}:${ui.workspace}` : ui.workspace;
  await ui.page.goto(`${running.url}/?${new URLSearchParams({ folder })}`);
  await ui.ready();
  return ui;
}

function addFiles(ui: Workbench, { examples, files = {} }: WindowOptions): void {
  if (examples) cpSync(inProject("examples"), ui.workspace, { recursive: true, force: false });
  for (const [name, content] of Object.entries(files)) ui.writeFile(name, content);
}

async function closeWorkbench(ui: Workbench): Promise<void> {
  ui.disconnect();
  await closePage(ui.page);
}

/** A shared window that no `describe` is using. */
let spare: { readonly ui: Workbench; readonly kind: string } | undefined;

const kindOf = ({ web, beside, scheme, settings }: WindowOptions): string =>
  JSON.stringify({ web, beside, scheme, settings });

async function takeWorkbench(options: WindowOptions): Promise<Workbench> {
  const last = spare;
  spare = undefined;
  if (options.shared && last?.kind === kindOf(options)) {
    await last.ui.tidy();
    addFiles(last.ui, options);
    return last.ui;
  }
  if (last) await closeWorkbench(last.ui);
  return openWorkbench(options);
}

/**
 * Call it inside `describe`: its tests share one window, which the returned object stands for.
 * A test that fails leaves a screenshot in .cache/failures.
 */
export function useWorkbench(options: WindowOptions = {}): Workbench {
  const ui = {} as Workbench;
  let opened: Workbench | undefined;
  let hasFailed = false;
  before("open VS Code", async function () {
    this.timeout(600_000);
    Object.setPrototypeOf(ui, (opened = await takeWorkbench(options)));
  });
  afterEach("picture a failure", async function () {
    if (this.currentTest?.state !== "failed") return;
    hasFailed = true;
    const name = this.currentTest.fullTitle().replace(/\W+/g, "-").slice(0, 120);
    const file = inProject(".cache/failures", `${name}.png`);
    await ui.screenshot(file);
    console.log(`      Screenshot: ${path.relative(".", file)}`);
  });
  after("close VS Code", async () => {
    if (!opened) return;
    if (options.shared && !hasFailed) spare = { ui: opened, kind: kindOf(options) };
    else await closeWorkbench(opened);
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
