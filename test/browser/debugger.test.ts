import assert from "node:assert/strict";
import { eventually, useWorkbench } from "../harness/browser";
import {
  endDebugging,
  markedLines,
  pressInEditor,
  setBreakpoints,
  waitForEnd,
  waitForStop,
} from "./debugging";
import {
  closeTerminals,
  letMessagesArrive,
  typeLine,
  waitForLastRows,
  waitForTerminal,
  waitForTerminalFocus,
} from "./terminal";

const PROGRAM = [
  `load$='FL'+"2"+$020188$`,
  `gosub ask; gosub ask; gosub ask`,
  `print "done"`,
  `gosub ask`,
  `end`,
  `ask: input "Key: ",a$`,
  `print "CTL",ctl`,
  `return`,
];

describe("the debugger", () => {
  const ui = useWorkbench({ shared: true, examples: true });
  afterEach(() => endDebugging(ui));

  async function debug(name: string, ...breakpoints: number[]) {
    await ui.openFile(name, PROGRAM.join("\n"));
    await setBreakpoints(ui, ...breakpoints);
    await pressInEditor(ui, "F5");
  }

  it("leaves F5, F10 and F11 to a running program, and takes them at a stop", async () => {
    await debug("keys.pxprg", 3);
    await waitForLastRows(ui, "Key:");
    await waitForTerminalFocus(ui);
    for (const key of ["F5", "F10", "F11"]) await ui.page.keyboard.press(key);
    await waitForStop(ui, `print "done"`);
    await waitForTerminal(ui, /CTL 5\n.*\nCTL 10\n.*\nCTL 11$/);

    await pressInEditor(ui, "F10");
    await waitForStop(ui, "gosub ask");
    // They are the debugger's in the terminal too.
    await ui.execute("workbench.action.terminal.focus");
    await waitForTerminalFocus(ui);
    await ui.page.keyboard.press("F11");
    await waitForStop(ui, PROGRAM[5]);

    await pressInEditor(ui, "F5");
    await waitForTerminalFocus(ui);
    await ui.page.keyboard.press("F5");
    await waitForLastRows(ui, "done", "Key:", "CTL 5", "->");
    await waitForEnd(ui);
  });

  it("shows a string under the pointer and in the decoder, and ends when its terminal closes", async () => {
    await debug("values.pxprg", 2);
    await waitForStop(ui, PROGRAM[1]);
    // A lens that came later would move the line from under the pointer.
    await ui.page.locator(".codelens-decoration", { hasText: "Decode" }).waitFor();
    await ui.page
      .locator(".view-line span", { hasText: /^load\$/ })
      .last()
      .hover({ position: { x: 12, y: 8 } });
    await ui.page.locator(".debug-hover-widget").getByText(`$1B$+"FL2"+$020188$`).waitFor();
    await ui.page.locator(".debug-variables").getByText("LOAD$").click({ button: "right" });
    const item = ui.page.getByRole("menuitem", { name: "Show in Decoder" });
    await item.hover();
    await ui.page.keyboard.press("Enter");
    await (await ui.webview("decoder")).getByRole("heading", { name: "F3 will send $88$" }).waitFor();
    await closeTerminals(ui);
    await waitForEnd(ui);
  });

  it("marks the right line after an edit at a stop", async () => {
    await debug("edited.pxprg", 2);
    await waitForStop(ui, PROGRAM[1]);
    await ui.moveCursor(1);
    await letMessagesArrive(ui);
    await ui.page.keyboard.type("! one\n! two\n");
    await waitForStop(ui, PROGRAM[1]);
    await ui.openFile("other.pxprg", "rem");
    await eventually(async () => assert.deepEqual(await markedLines(ui), []));
    await ui.openFile("edited.pxprg");
    await waitForStop(ui, PROGRAM[1]);
    await pressInEditor(ui, "F11");
    await waitForStop(ui, PROGRAM[5]);
  });

  it("keeps its run when a statement is sent, and its emulator and a mended line's breakpoint at a restart", async () => {
    await debug("restarted.pxprg", 2);
    await waitForStop(ui, PROGRAM[1]);
    await ui.moveCursor(3);
    await pressInEditor(ui, "Shift+Enter");
    await waitForLastRows(ui, "done", "->");
    await waitForStop(ui, PROGRAM[1]);

    await ui.moveCursor(2, PROGRAM[1].length + 1);
    await letMessagesArrive(ui);
    await ui.page.keyboard.type(" ! mended");
    await pressInEditor(ui, "ControlOrMeta+Shift+F5");
    await waitForTerminal(ui, /Debugging restarted[^]*Debugging restarted\.pxprg$/);
    await waitForStop(ui, `${PROGRAM[1]} ! mended`);
  });

  it("goes through the order-entry application, from a key's load to the INPUT that reads it", async () => {
    const toggle = async (filter: string) => {
      await ui.execute("workbench.debug.action.focusBreakpointsView");
      await ui.page
        .locator(".debug-breakpoints .breakpoint", { hasText: filter })
        .getByRole("checkbox")
        .click();
    };
    await ui.openFile("order-entry/menu.pxprg");
    await setBreakpoints(ui);
    await pressInEditor(ui, "F5");
    await waitForTerminal(ui, "Selection");
    await toggle("A key changes");
    await toggle("A loaded key is read");
    await ui.page.keyboard.press("ControlOrMeta+Shift+F5");

    await waitForStop(ui, /^0130 PRINT 'FL',"2",CHR\(I\)/);
    const loadOfF3 = async () =>
      (await ui.webview("decoder")).getByRole("heading", { name: /F3 .* "NET30"\+\$0D\$/ });
    await (await loadOfF3()).click();
    await ui.page.locator(".debug-call-stack").getByText(`CALL "keyset"`).waitFor();
    await toggle("A key changes");
    await ui.page.keyboard.press("F5");

    await waitForTerminalFocus(ui);
    await typeLine(ui, "1");
    await waitForTerminal(ui, "Credit limit");
    await ui.page.keyboard.type("C900\nName\nStreet\nTown\n");
    await ui.page.keyboard.press("F3");
    await waitForStop(ui, /^0260 IF FIELD=4 THEN INPUT/);
    await ui.page.getByText(`F3 was read: "NET30"+$0D$`).waitFor();
    await ui.page.locator(".debug-variables [aria-label='TERMS$, value \"NET30\"']").waitFor();
    await (await loadOfF3()).waitFor();
  });
});
