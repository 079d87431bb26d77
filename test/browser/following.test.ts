// Loads as applications build them: in a subroutine, in another program, and from what is typed.
import assert from "node:assert/strict";
import { eventually, useWorkbench } from "../harness/browser";
import { typeLine, waitForLastRows, waitForTerminal, waitForTerminalFocus } from "./terminal";

const FILES = {
  "helper.pxprg": [
    `0010 LET K=0,V$="HELP"; GOSUB 1000`,
    `0020 LET K=1,V$="LISTING"; GOSUB 1000`,
    `0030 END`,
    `1000 PRINT 'FL',"2",CHR(K),CHR(4),V$,`,
    `1010 RETURN`,
  ].join("\n"),
  "typed.pxprg": `INPUT "Value: ",V$\nPRINT 'FL',"2",$02$,CHR(LEN(V$)),V$,\n`,
  "menu.pxprg": `CALL "setkey",4,"QUIT"\n`,
  "setkey.pxprg": `ENTER K,V$\nPRINT 'FL',"2",CHR(K),CHR(LEN(V$)),V$,\nEXIT\n`,
  "either.pxprg": `IF T$="wyse" THEN V$="W" ELSE V$="V"\nPRINT 'FL',"2",$05$,$01$,V$,\n`,
};

describe("following a load", () => {
  const ui = useWorkbench({ shared: true, files: FILES });
  let panel;
  const sentences = (...expected) =>
    eventually(async () => assert.deepEqual(await panel.locator(".sentence").allTextContents(), expected));
  const hints = (...expected) =>
    eventually(async () => {
      const labels = await ui.evaluate(async (vscode) => {
        const { uri, lineCount } = vscode.window.activeTextEditor.document;
        const all = await vscode.commands.executeCommand(
          "vscode.executeInlayHintProvider",
          uri,
          new vscode.Range(0, 0, lineCount, 0),
        );
        return all.map(({ position, label }) => `${position.line + 1}: ${label}`);
      });
      assert.deepEqual(labels, expected);
    });
  const clickLens = (title, index = 0) =>
    ui.page.locator(".codelens-decoration a", { hasText: title }).nth(index).click();
  const keyMapRow = (hasText) => ui.page.locator(".pane .monaco-list-row", { hasText }).waitFor();
  const press = async (key, value) => {
    await waitForTerminalFocus(ui);
    await ui.page.keyboard.press(key);
    await waitForTerminal(ui, new RegExp(`${key} sends .*${value}.*\\n->.*$`));
  };

  before(async () => {
    await ui.openFile("helper.pxprg");
    await ui.execute("pxplusMnemonics.showDecoder");
    panel = await ui.webview("decoder");
  });

  it("shows each call's load at its GOSUB, and the wrong length at the second alone", async () => {
    await ui.page.locator(".view-line", { hasText: /0010.*F1\s→\s"HELP"/ }).waitFor();
    await ui.page.locator(".view-line", { hasText: /0020.*wrong\slength/ }).waitFor();
    await ui.moveCursor(1, 28);
    await sentences('F1 will send "HELP"');
    assert.equal(await panel.locator(".notes :is(.error, .warning)").count(), 0);
    await ui.moveCursor(2, 30);
    await sentences('F2 will send "LIST"');
    await panel.locator("tr.left-over", { hasText: '"ING"' }).waitFor();
    await panel.locator(".notes .error", { hasText: /length/i }).waitFor();
  });

  it("steps through the calls at the subroutine, naming each", async () => {
    await ui.moveCursor(4, 8);
    await sentences('F1 will send "HELP"');
    await panel.getByRole("button", { name: "Next step" }).click();
    await sentences('F2 will send "LIST"');
    await panel.getByRole("button", { name: "GOSUB 1000 in line 2" }).waitFor();
  });

  it("tries one call's key at that call", async () => {
    // VS Code drops its request for lenses when the editor loses the focus, and asks again when it returns.
    await ui.moveCursor(1);
    await clickLens("Try in emulator", 0);
    await waitForTerminal(ui, '"HELP"');
    await press("F1", '"HELP"');
    await press("F2", "default");
  });

  it("repairs the length with the quick fix, and then tries both keys at the subroutine", async () => {
    await ui.execute("pxplusMnemonics.resetEmulator");
    await ui.moveCursor(4, 30);
    await ui.execute("editor.action.codeAction", { kind: "quickfix", apply: "first" });
    await hints('1: F1 → "HELP"', '2: F2 → "LISTING"', '4: F1 → "HELP"; F2 → "LISTING"');
    await clickLens("Try in emulator", 2);
    await waitForTerminal(ui, 'CHR(7),"LISTING"');
    await press("F1", '"HELP"');
    await press("F2", '"LISTING"');
  });

  it("opens the called program at a byte that was made there, and stays on the load", async () => {
    await ui.openFile("menu.pxprg");
    await sentences('F5 will send "QUIT"');
    await panel.locator("tr.key").click();
    await eventually(async () => {
      const selected = await ui.evaluate((vscode) => {
        const { document, selection } = vscode.window.activeTextEditor;
        return `${vscode.workspace.asRelativePath(document.uri)} ${document.getText(selection)}`;
      });
      assert.equal(selected, "setkey.pxprg CHR(K)");
    });
    await panel.locator("tr.data").click();
    await eventually(async () =>
      assert.match(await ui.evaluate((vscode) => vscode.window.activeTextEditor.document.fileName), /menu/),
    );
    await sentences('F5 will send "QUIT"');
  });

  it("refreshes the caller's hint and the Key Map when the called program is edited", async () => {
    await ui.showView("keyMap");
    await keyMapRow(/F5.*"QUIT"/);
    await ui.evaluate(async (vscode) => {
      const edit = new vscode.WorkspaceEdit();
      const called = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, "setkey.pxprg");
      edit.insert(called, new vscode.Position(1, `PRINT 'FL',"2",CHR(K`.length), "+2");
      await vscode.workspace.applyEdit(edit);
    });
    await ui.page.locator(".view-line", { hasText: /CALL.*F7\s→\s"QUIT"/ }).waitFor();
    await sentences('F7 will send "QUIT"');
    await keyMapRow(/F7.*"QUIT"/);
  });

  it("asks which alternative to try", async () => {
    await ui.openFile("either.pxprg");
    await clickLens("Try in emulator");
    await ui.page.locator(".quick-input-list .monaco-list-row", { hasText: 'F6 → "W"' }).click();
    await waitForTerminal(ui, 'CHR(1),"W"');
    await press("F6", '"W"');
  });

  it("asks for a value that is typed at an INPUT", async () => {
    await ui.openFile("typed.pxprg");
    await ui.moveCursor(2);
    await sentences("F3 will send V$");
    await panel.getByRole("button", { name: "Try in emulator" }).click();
    await ui.page.getByText("What is V$?").waitFor();
    await typeLine(ui, "ASKED");
    await waitForTerminal(ui, '"ASKED"');
    await press("F3", '"ASKED"');
    await hints("2: F3 → V$");
  });

  it("shows the very bytes that a run sent, as observed, and offers to try them", async () => {
    // VS Code drops its request for lenses when the editor loses the focus, and asks again when it returns.
    await ui.openFile("typed.pxprg");
    await clickLens("Run file in emulator");
    await waitForLastRows(ui, "Value:");
    await waitForTerminalFocus(ui);
    await typeLine(ui, "Go");
    await sentences('Observed in a run: F3 will send "Go"');
    assert.deepEqual(await panel.locator("[data-observed=true] .hex").allTextContents(), ["02", "47", "6F"]);
    await hints('2: observed: F3 → "Go"');
    await clickLens("Try in emulator");
    await ui.pick("Use the last run's bytes");
    await waitForTerminal(ui, 'CHR(2),"Go"');
  });

  it("loses neither them, unsaved text nor an encoding when the language server dies", async () => {
    const file = ui.writeFile("dos.pxprg", Buffer.from(`PRINT 'FL',"2",$01$,$01$,"\x82",\n`, "latin1"));
    await ui.evaluate(async (vscode, file) => {
      await vscode.workspace.openTextDocument(vscode.Uri.file(file), { encoding: "cp437" });
    }, file);
    await ui.evaluate(async (vscode) => {
      const nextServer = () =>
        new Promise((resolve) => {
          const channel = process.getBuiltinModule("diagnostics_channel").channel("child_process");
          const started = ({ process: child }) =>
            child.once("message", () => {
              if (!child.spawnargs.some((argument) => argument.endsWith("server.js"))) return;
              channel.unsubscribe(started);
              resolve(child);
            });
          channel.subscribe(started);
        });
      // The restart shows which process is this window's server.
      const [server] = await Promise.all([
        nextServer(),
        vscode.commands.executeCommand("pxplusMnemonics.restartServer"),
      ]);
      await Promise.all([nextServer(), server.kill("SIGKILL")]);
    });
    ui.writeFile("new.pxprg", `PRINT 'FL',"2",$00$,$03$,"NEW",\n`);
    await keyMapRow(/F1.*"NEW"/);
    await keyMapRow(/F7.*"QUIT"/);
    await keyMapRow(/F2.*\$82\$/);
    await hints('2: observed: F3 → "Go"');
  });

  it("forgets them when the text changes", async () => {
    await ui.moveCursor(1, 8);
    await ui.page.keyboard.type("New ");
    await hints("2: F3 → V$");
    await ui.moveCursor(2);
    await sentences("F3 will send V$");
  });
});
