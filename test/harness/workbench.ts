import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Frame, Page } from "playwright-core";
import { Driver, type Action } from "./driver";
import { until } from "./until";
import type { Settings } from "./window";

export const THEMES = {
  dark: { name: "Default Dark Modern", className: "vs-dark" },
  light: { name: "Default Light Modern", className: "vs" },
  "high-contrast": { name: "Default High Contrast", className: "hc-black" },
  "high-contrast-light": { name: "Default High Contrast Light", className: "hc-light" },
} as const;

export type Theme = keyof typeof THEMES;

const TIDYING = [
  "workbench.action.closeAllGroups",
  "workbench.action.closePanel",
  "workbench.action.closeAuxiliaryBar",
  "workbench.files.action.focusFilesExplorer",
  "notifications.clearAll",
];

/** One VS Code window. Arrange through its methods; act as a user would through `page`. */
export class Workbench {
  private readonly driver: Driver;
  private readonly changedSettings = new Set<string>();

  constructor(
    readonly page: Page,
    /** The open folder. */
    readonly workspace: string,
    /** The user settings that it started with. */
    private readonly settings: Settings,
  ) {
    this.driver = new Driver(workspace);
  }

  /** Runs a function in the extension host. It closes over nothing, and its argument and result are JSON. */
  evaluate<Result, Argument = undefined>(
    action: Action<Argument, Result>,
    argument?: Argument,
  ): Promise<Result> {
    return this.driver.evaluate(action, argument);
  }

  /** Runs a command by id and waits for it to end, so not one that waits for the user. */
  async execute(command: string, ...args: unknown[]): Promise<void> {
    await this.evaluate(
      async (vscode, call) => void (await vscode.commands.executeCommand(call.command, ...call.args)),
      { command, args },
    );
  }

  /** Picks a command from the Command Palette by its full title, such as "PxPlus: Open Emulator". */
  async runCommand(title: string): Promise<void> {
    await this.execute("workbench.action.quickOpen", `>${title}`);
    await this.pick(title);
  }

  /** Clicks the item with exactly this label in the open quick pick. */
  async pick(label: string): Promise<void> {
    const exact = new RegExp(`^\\s*${label.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}\\s*$`);
    await this.page.locator(".quick-input-list .label-name", { hasText: exact }).first().click();
  }

  /** Writes a file into the workspace, and returns its full path. */
  writeFile(name: string, content: string | Uint8Array): string {
    const file = path.join(this.workspace, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, content);
    return file;
  }

  /** Opens and focuses a file of the workspace, after writing it if `content` is given. */
  async openFile(name: string, content?: string | Uint8Array): Promise<void> {
    const file = content === undefined ? path.join(this.workspace, name) : this.writeFile(name, content);
    await this.evaluate(
      async (vscode, file) =>
        void (await vscode.window.showTextDocument(vscode.Uri.file(file), { preview: false })),
      file,
    );
  }

  /** Focuses the active editor at a line and column, both counted from 1. */
  async moveCursor(line: number, column = 1): Promise<void> {
    await this.evaluate(
      async (vscode, [line, column]) => {
        const { document, viewColumn } = vscode.window.activeTextEditor!;
        const selection = new vscode.Range(line - 1, column - 1, line - 1, column - 1);
        await vscode.window.showTextDocument(document, { viewColumn, selection });
      },
      [line, column] as const,
    );
  }

  /** Changes a user setting; `undefined` restores its default. */
  async setSetting(key: string, value: unknown): Promise<void> {
    this.changedSettings.add(key);
    await this.evaluate(
      (vscode, { key, value }) => vscode.workspace.getConfiguration().update(key, value, true),
      {
        key,
        value,
      },
    );
  }

  async setTheme(theme: Theme): Promise<void> {
    await this.setSetting("workbench.colorTheme", THEMES[theme].name);
    await this.page.locator(`.monaco-workbench.${THEMES[theme].className}`).waitFor();
  }

  /** Focuses one of our views, such as "keyMap", once the extension has stopped hiding them. */
  async showView(name: string): Promise<void> {
    await this.page.locator('.activitybar .action-label[aria-label^="PxPlus"]').first().waitFor();
    await this.execute(`pxplusMnemonics.${name}.focus`);
  }

  /** The frame of one of our pages, once it is showing. Ask again after the view was hidden or reloaded. */
  webview(name: "decoder" | "keys" | "paper"): Promise<Frame> {
    return until(async () => {
      for (const frame of this.page.frames())
        if (await frame.locator(`body[data-page="${name}"] > :not(script)`).count()) return frame;
    }, `the ${name} page`);
  }

  /** The rows that the visible terminal shows, without trailing blanks or trailing empty rows. */
  async terminalText(): Promise<string> {
    const rows = await this.page
      .locator(".terminal-wrapper.active .xterm-rows:visible > div")
      .allTextContents();
    return rows
      .map((row) => row.replaceAll("\u00a0", " ").trimEnd())
      .join("\n")
      .trimEnd();
  }

  /** Closes what tests have opened, drops their unsaved edits, and restores the settings that they changed. */
  async tidy(): Promise<void> {
    // A maximized panel would open that way again.
    if (await this.page.locator(".monaco-workbench.nomaineditorarea").count())
      await this.execute("workbench.action.toggleMaximizedPanel");
    await this.evaluate(async ({ commands, debug, window }) => {
      debug.removeBreakpoints(debug.breakpoints);
      for (const terminal of window.terminals) terminal.dispose();
      for (let left = window.tabGroups.all.flatMap(({ tabs }) => tabs).length; left > 0; left--)
        await commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
    });
    await until(() => this.evaluate(({ window }) => window.terminals.length === 0), "the terminals to close");
    for (const command of TIDYING) await this.execute(command);
    for (const key of this.changedSettings) await this.setSetting(key, this.settings[key]);
    this.changedSettings.clear();
  }

  /** Reloads the window, and waits for its new extension host. */
  async reload(): Promise<void> {
    this.driver.disconnect();
    await this.page.reload();
    await this.ready();
  }

  async ready(): Promise<void> {
    await this.evaluate(() => undefined);
  }

  /** Saves a PNG of the window, or of the element that a CSS selector names. */
  async screenshot(file: string, selector?: string): Promise<void> {
    // Lets hovers fade in and webviews take a new theme.
    await this.page.waitForTimeout(400);
    await (selector ? this.page.locator(selector) : this.page).screenshot({ path: file });
  }

  disconnect(): void {
    this.driver.disconnect();
  }
}
