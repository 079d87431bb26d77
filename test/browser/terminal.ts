// Working the emulator's terminal as a user does.
import assert from "node:assert/strict";
import { eventually, until } from "../harness/browser";
import type { Workbench } from "../harness/workbench";

/** Waits until the terminal shows the text. */
export async function waitForTerminal(ui: Workbench, expected: string | RegExp): Promise<void> {
  await eventually(async () => {
    const text = await ui.terminalText();
    if (typeof expected === "string") assert.ok(text.includes(expected), `No "${expected}" in:\n${text}`);
    else assert.match(text, expected);
  });
}

/** Waits until the terminal's last rows are exactly these. */
export async function waitForLastRows(ui: Workbench, ...rows: string[]): Promise<void> {
  await eventually(async () =>
    assert.deepEqual((await ui.terminalText()).split("\n").slice(-rows.length), rows),
  );
}

/** Waits until the terminal that is showing has the focus. It does not move the focus. */
export async function waitForTerminalInput(ui: Workbench): Promise<void> {
  await until(
    () => ui.page.locator(".terminal-wrapper.active .xterm-helper-textarea:focus").count(),
    "the terminal to have the focus",
  );
}

/** Also waits until the extension has heard which terminal that is, and has claimed or released its keys. */
export async function waitForTerminalFocus(ui: Workbench): Promise<void> {
  await waitForTerminalInput(ui);
  await letMessagesArrive(ui);
}

/** Messages keep their order: one round trip takes the window's to the extension, and the next its answers back. */
export async function letMessagesArrive(ui: Workbench): Promise<void> {
  await ui.execute("noop");
  await ui.execute("noop");
}

export async function typeLine(ui: Workbench, line: string): Promise<void> {
  await ui.page.keyboard.type(line);
  await ui.page.keyboard.press("Enter");
}

export async function closeTerminals(ui: Workbench): Promise<void> {
  await ui.evaluate((vscode) => vscode.window.terminals.forEach((terminal) => terminal.dispose()));
  await until(() => ui.evaluate((vscode) => vscode.window.terminals.length === 0), "the terminals to close");
}

/** Closes every terminal, and leaves a new emulator at its prompt with the focus. */
export async function openFreshEmulator(ui: Workbench): Promise<void> {
  await closeTerminals(ui);
  await ui.execute("pxplusMnemonics.openEmulator");
  await waitForLastRows(ui, "->");
  await waitForTerminalFocus(ui);
}

/** Presses a key that is named as in the Keys view: `Shift+F3`, `Left`. */
export function pressKey(ui: Workbench, keystroke: string): Promise<void> {
  return ui.page.keyboard.press(keystroke.replace(/^(Left|Right|Up|Down)$/, "Arrow$1"));
}
