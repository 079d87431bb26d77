import assert from "node:assert/strict";
import { eventually, until, useWorkbench } from "../harness/browser";
import { pressInEditor } from "./debugging";
import {
  closeTerminals,
  letMessagesArrive,
  openFreshEmulator,
  typeLine,
  waitForLastRows,
  waitForTerminal,
  waitForTerminalFocus,
} from "./terminal";

const LOAD_F3 = `print 'FL',"2",chr(2),$01$,$88$,`;
const FORM = `print 'CS',"top",@(0,23),"foot",\ninput @(0,1),"Name:",a$\n`;

describe("the emulator", () => {
  const ui = useWorkbench({ shared: true, examples: true });
  beforeEach(() => openFreshEmulator(ui));

  async function run(name, text?) {
    await ui.openFile(name, text);
    await ui.execute("pxplusMnemonics.runFile");
    await waitForTerminalFocus(ui);
  }

  async function followLink(text, tooltip) {
    const row = await ui.page.locator(".xterm-rows > div", { hasText: text }).boundingBox();
    await ui.page.mouse.move(row!.x + 70, row!.y + row!.height / 2, { steps: 3 });
    await ui.page.getByText(tooltip).waitFor();
    await ui.page.keyboard.down("ControlOrMeta");
    await ui.page.mouse.click(row!.x + 70, row!.y + row!.height / 2);
    await ui.page.keyboard.up("ControlOrMeta");
  }

  async function assertF3Sends(expected) {
    await waitForTerminalFocus(ui);
    await ui.page.keyboard.press("F3");
    await waitForLastRows(ui, `F3 sends ${expected}`, "->");
  }

  it("takes the statement under the cursor on Shift+Enter, and leaves the focus in the editor", async () => {
    await ui.openFile("load.pxprg", `10 print "not this"\n20 ${LOAD_F3}\n`);
    await ui.moveCursor(2, 5);
    await ui.page.locator(".monaco-editor.focused").waitFor();
    await ui.page.keyboard.press("Shift+Enter");
    await waitForLastRows(ui, `->20 ${LOAD_F3}`, "->");
    await letMessagesArrive(ui);
    assert.equal(await ui.page.locator(".monaco-editor.focused").count(), 1);
    await ui.execute("workbench.action.terminal.focus");
    await assertF3Sends("$88$ (loaded)");
  });

  it("does not cover the editor when it is a tab of the same group", async () => {
    await ui.execute("pxplusMnemonics.openEmulatorInEditor");
    await ui.page.locator(".editor-instance .xterm-rows").waitFor();
    await ui.openFile("behind.pxprg", LOAD_F3);
    await pressInEditor(ui, "Shift+Enter");
    await ui.page.getByText("Sent to PxPlus Emulator").waitFor();
    assert.equal(await ui.page.locator(".editor-instance .monaco-editor.focused").count(), 1);
    await ui.execute("pxplusMnemonics.openEmulator");
    await assertF3Sends("$88$ (loaded)");
  });

  it("leaves Shift+Enter to the editor while no emulator is open, and Ctrl+Alt+Enter to Replace All", async () => {
    const text = () => ui.evaluate((vscode) => vscode.window.activeTextEditor?.document.getText());
    await closeTerminals(ui);
    await ui.openFile("typed.pxprg", "a=1");
    await ui.moveCursor(1, 4);
    await letMessagesArrive(ui);
    await ui.page.keyboard.press("Shift+Enter");
    await eventually(async () => assert.equal(await text(), "a=1\n"));
    await ui.execute("editor.actions.findWithArgs", { searchString: "1", replaceString: "2" });
    await ui.execute("workbench.action.focusActiveEditorGroup");
    await ui.page.keyboard.press("ControlOrMeta+Alt+Enter");
    await eventually(async () => assert.equal(await text(), "a=2\n"));
    await ui.execute("closeFindWidget");
    await ui.execute("workbench.action.files.save");
  });

  it("runs the start-up program before the file, and again after a reset", async () => {
    ui.writeFile("setup/start.pxprg", `%site$="North"`);
    await closeTerminals(ui);
    await ui.setSetting("pxplusMnemonics.emulator.startup", "setup/start.pxprg");
    try {
      await run("site.pxprg", "print %site$");
      await waitForLastRows(ui, "Starting up with setup/start.pxprg", "Running site.pxprg", "North", "->");
      await ui.execute("pxplusMnemonics.resetEmulator");
      await waitForLastRows(ui, "Starting up with setup/start.pxprg", "->");
    } finally {
      await ui.setSetting("pxplusMnemonics.emulator.startup", undefined);
    }
  });

  it("links a failed load, and each load in the Keys view, to the decoder", async () => {
    await run("sent.pxprg", `gosub s; print 'FL',"Z",\ns: print 'FL',"2",chr(30),$01$,$88$,; return`);
    await waitForLastRows(
      ui,
      "  Show load 2 in the decoder",
      "Variables can be printed and changed now. RUN continues.",
      "->",
    );
    await followLink("Show load 2", "Explain its bytes");
    await (await ui.webview("decoder")).getByRole("heading", { name: /Error #51/ }).waitFor();

    await ui.showView("keys");
    const keys = await ui.webview("keys");
    await keys.getByRole("button", { name: /^F31 sends \$88\$/ }).click();
    await waitForLastRows(ui, "F31 sends $88$ (loaded)", "->");
    await keys.getByText("sent at sent.pxprg:2, from sent.pxprg:1").waitFor();
    await keys.getByRole("button", { name: "Decode F31 → $88$" }).click();
    await (await ui.webview("decoder")).getByRole("heading", { name: /F31/ }).waitFor();
  });

  it("presses a key that is picked from a list, one above F24 too", async () => {
    await ui.runCommand("PxPlus: Press Key in Emulator…");
    await ui.pick("F5");
    await waitForLastRows(ui, "F5 sends $000074$ (default)", "->");
    await waitForTerminalFocus(ui);
    await typeLine(ui, `print 'FL',"2",$FF$,$01$,$88$,`);
    await letMessagesArrive(ui);
    await ui.runCommand("PxPlus: Press Key in Emulator…");
    await ui.page.getByPlaceholder("The key to press").fill("F256");
    await ui.pick("F256");
    await waitForLastRows(ui, "F256 sends $88$ (loaded)", "->");
  });

  it("links an error to its place in the source", async () => {
    await run("bad.pxprg", `rem\nx=1; print 'FL',"Z",\n`);
    await waitForTerminal(ui, /Error #51.*\n {2}at bad\.pxprg:2:17\n/);
    await ui.execute("workbench.action.closeAllEditors");
    await followLink("bad.pxprg:2:17", "Go to the statement");
    const cursor = (vscode) => vscode.window.activeTextEditor?.selection.active;
    await eventually(async () => assert.deepEqual(await ui.evaluate(cursor), { line: 1, character: 16 }));
  });

  for (const [kind, body] of [
    ["loop", "n=n+1"],
    ["flood of output", "n=n+1; print n"],
  ]) {
    it(`stays usable during an endless ${kind}, which Ctrl+C stops`, async () => {
      await run("endless.pxprg", `10 ${body}; goto 10\n`);
      await ui.page.waitForTimeout(1000);
      assert.equal(await ui.evaluate(() => "the extension host answers"), "the extension host answers");
      await ui.page.keyboard.press("Control+c");
      await waitForTerminal(ui, /RUN continues\.\n->$/);
      await typeLine(ui, "print sgn(n)");
      await waitForLastRows(ui, " 1", "->");
    });
  }

  it("says when the panel is too small, and moves a running program to the editor area", async () => {
    await run("form.pxprg", FORM);
    await waitForTerminal(ui, /^top\nName:\n+ Too small: this screen needs 24 rows$/);
    await ui.page.keyboard.type("Ann");
    await ui.page.getByRole("button", { name: "Move to Editor Area" }).click();
    await ui.execute("workbench.action.closePanel");
    await waitForTerminal(ui, /top\nName:Ann\n{22}foot$/);
    await ui.page.locator(".terminal-editor .xterm-screen").click();
    await ui.page.keyboard.press("F3");
    await waitForLastRows(ui, "foot", "->");
  });

  it("repaints when the window shrinks and grows", async () => {
    await ui.execute("pxplusMnemonics.openEmulatorInEditor");
    await run("form.pxprg", FORM);
    await waitForTerminal(ui, /top\nName:\n{22}foot$/);
    await ui.page.setViewportSize({ width: 900, height: 350 });
    await waitForTerminal(ui, /^top\nName:\n+ Too small: this screen needs 24 rows$/);
    await ui.page.setViewportSize({ width: 1400, height: 900 });
    await waitForTerminal(ui, /top\nName:\n{22}foot$/);
  });

  it("keeps two emulators apart", async () => {
    await typeLine(ui, `x=1; ${LOAD_F3}`);
    await ui.runCommand("Create New Terminal (With Profile)");
    await ui.pick("PxPlus Emulator");
    await until(
      () => ui.evaluate((vscode) => vscode.window.activeTerminal?.name === "PxPlus Emulator 2"),
      "a second",
    );
    await waitForTerminal(ui, /Mac\)\.\n->$/);
    await assertF3Sends("$000072$ (default)");
    await ui.execute("workbench.action.terminal.focusPrevious");
    await waitForTerminal(ui, "x=1");
    await assertF3Sends("$88$ (loaded)");
  });

  it("starts afresh after it was closed in mid-run", async () => {
    await run("busy.pxprg", `${LOAD_F3}\nagain: print "busy"; goto again\n`);
    await waitForTerminal(ui, "busy\nbusy");
    await openFreshEmulator(ui);
    await assertF3Sends("$000072$ (default)");
    assert.doesNotMatch(await ui.terminalText(), /busy/);
  });

  it("leaves no dead terminal after the window reloads in mid-run", async () => {
    await run("waiting.pxprg", `${LOAD_F3}\ninput "Waiting:",a$\n`);
    await waitForTerminal(ui, "Waiting:");
    await ui.reload();
    const names = await ui.evaluate((vscode) => vscode.window.terminals.map(({ name }) => name));
    assert.deepEqual(
      names.filter((name) => name.includes("PxPlus")),
      [],
    );
    await openFreshEmulator(ui);
    await assertF3Sends("$000072$ (default)");
  });

  describe("the Keys view", () => {
    async function keysView() {
      await ui.execute("pxplusMnemonics.keys.focus");
      return ui.webview("keys");
    }

    it("shows values and the buffer live, presses a clicked key, and resets", async () => {
      await typeLine(ui, `${LOAD_F3}'FL',"4",$02$,'EL',"2",`);
      const keys = await keysView();
      await keys.getByRole("img", { name: "01 88" }).waitFor();
      await keys.getByText(`'EL' "2" still waits for a key code`).waitFor();
      await keys.getByRole("button", { name: "F3 sends $88$ (loaded)" }).click();
      await waitForLastRows(ui, "F3 sends $88$ (loaded)", "->");
      await ui.page.getByRole("button", { name: "Reset Emulator" }).click();
      await keys.getByRole("button", { name: "F3 sends $000072$ (default), CTL 3" }).waitFor();
      assert.match(await keys.getByRole("region", { name: "Input buffer" }).innerText(), /empty/);
    });

    it("traces a key from the line that loaded it to the statement that read it", async () => {
      await run("trace.pxprg", `rem\n${LOAD_F3}\ndefctl $88$=15\ninput "?",a$\n`);
      await waitForLastRows(ui, "?");
      await ui.page.keyboard.press("F3");
      const keys = await keysView();
      const text = (name) => keys.getByRole("region", { name }).innerText();
      await eventually(async () => {
        assert.match(
          await text("Trace"),
          /F3 → \$88\$ → CTL 15 loaded\nread at trace\.pxprg:4 input "\?",a\$/,
        );
        assert.match(await text("Loaded keys"), /F3 → \$88\$ → CTL 15\nloaded at trace\.pxprg:2/);
      });
      await keys.getByRole("button", { name: "trace.pxprg:4" }).click();
      const line = (vscode) => vscode.window.activeTextEditor?.selection.active.line;
      await eventually(async () => assert.equal(await ui.evaluate(line), 3));
    });

    it("shows a value that looks like markup as text", async () => {
      await typeLine(ui, `print 'FL',"2",$00$,$08$,"<b>x</b>",`);
      const keys = await keysView();
      await keys.getByRole("region", { name: "Loaded keys" }).getByText('"<b>x</b>"').waitFor();
      assert.equal(await keys.locator("b").count(), 0);
    });

    it("works from the keyboard alone, and opens the emulator that it needs", async () => {
      await closeTerminals(ui);
      const keys = await keysView();
      await keys.getByRole("button", { name: "Open Emulator" }).waitFor();
      await keys.getByRole("button", { name: "Shift", exact: true }).focus();
      for (const key of ["Space", "Tab", "End", "ArrowLeft", "Enter"]) await ui.page.keyboard.press(key);
      await waitForLastRows(ui, "Shift+F11 (F23) sends $000086$ (default)", "->");
      assert.match(await keys.locator(":focus").innerText(), /^F23/);
    });
  });
});
