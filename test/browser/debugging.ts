// Working the debugger as a user does.
import assert from "node:assert/strict";
import { eventually, until } from "../harness/browser";
import type { Workbench } from "../harness/workbench";
import { closeTerminals, letMessagesArrive } from "./terminal";

export async function setBreakpoints(ui: Workbench, ...lines: number[]): Promise<void> {
  await ui.execute("workbench.debug.viewlet.action.removeAllBreakpoints");
  for (const line of lines) {
    await ui.moveCursor(line);
    await ui.execute("editor.debug.action.toggleBreakpoint");
  }
}

export async function pressInEditor(ui: Workbench, key: string): Promise<void> {
  await ui.page.locator(".editor-instance .monaco-editor.focused").waitFor();
  await letMessagesArrive(ui);
  await ui.page.keyboard.press(key);
}

/** The text of each line that the editor marks as the one where the run stands, without its icons. */
export function markedLines(ui: Workbench): Promise<string[]> {
  return ui.page
    .locator(".debug-top-stack-frame-line, .debug-focused-stack-frame-line")
    .evaluateAll((marks) => {
      const tops = new Set(marks.map((mark) => mark.getBoundingClientRect().top));
      return [...document.querySelectorAll(".editor-instance .view-line")]
        .filter((line) => tops.has(line.getBoundingClientRect().top))
        .map((line) => line.textContent!.replace(/\p{Co}/gu, "").replace(/\s+/g, " "));
    });
}

export async function waitForStop(ui: Workbench, line: string | RegExp): Promise<void> {
  await eventually(async () => {
    const marked = await markedLines(ui);
    if (typeof line === "string") assert.deepEqual(marked, [line]);
    else assert.match(marked.join("\n"), line);
  });
}

export async function waitForEnd(ui: Workbench): Promise<void> {
  await until(() => ui.evaluate((vscode) => !vscode.debug.activeDebugSession), "the debug run to end");
  await eventually(async () => assert.deepEqual(await markedLines(ui), []));
}

export async function endDebugging(ui: Workbench): Promise<void> {
  await closeTerminals(ui);
  await waitForEnd(ui);
}
