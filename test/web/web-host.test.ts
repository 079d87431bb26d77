import assert from "node:assert/strict";
import { EXTENSION_ID } from "../../scripts/lib/vsix.mjs";
import { eventually, useWorkbench } from "../harness/browser";

describe("the browser entry, in the web worker extension host", () => {
  const ui = useWorkbench({ web: true });
  const terminalShows = (text: string) =>
    eventually(async () => {
      const screen = await ui.terminalText();
      assert.ok(screen.includes(text), screen);
    });

  it("opens a shipped example and decodes it, with no part of it in the Node host", async () => {
    await ui.execute("pxplusMnemonics.openExample", "first-load.pxprg");
    await ui.moveCursor(7, 8);
    await ui.runCommand("PxPlus: Show Decoder");
    await (await ui.webview("decoder")).getByText("F3 will send $88$").first().waitFor();
    assert.equal(
      await ui.evaluate((vscode, id) => vscode.extensions.getExtension(id) === undefined, EXTENSION_ID),
      true,
    );
  });

  it("loads a key in the emulator, and takes the real key", async () => {
    await ui.runCommand("PxPlus: Try Load in Emulator");
    await terminalShows("$88$");
    await ui.page.keyboard.press("F3");
    await terminalShows("F3 sends $88$ (loaded)");
  });

  it("reports problems, in a file in a code page", async () => {
    await ui.setSetting("files.encoding", "cp437");
    await ui.openFile("short.pxprg", Buffer.from(`print 'FL',"2",$00$,$01$,"\x82",\n`, "latin1"));
    // Reopening in the code page replaces the line, which moves a cursor that is in it.
    await ui.page.locator(".view-line", { hasText: "é" }).waitFor();
    await ui.moveCursor(1, 8);
    await (await ui.webview("decoder")).getByText("F1 will send $82$").first().waitFor();
    await eventually(async () => {
      const codes = await ui.evaluate((vscode) =>
        vscode.languages.getDiagnostics(vscode.window.activeTextEditor!.document.uri).map(({ code }) => code),
      );
      assert.match(JSON.stringify(codes), /encoding-dependent/);
    });
  });

  it("prints on paper", async () => {
    await ui.openFile("report.pxprg", 'open (1)"LP"\nprint (1)"Total due"\nclose (1)\n');
    await ui.runCommand("PxPlus: Run File in Emulator");
    await (await ui.webview("paper")).getByText("Total due").first().waitFor();
  });
});
