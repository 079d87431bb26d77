import assert from "node:assert/strict";
import { eventually, until, useWorkbench } from "../harness/browser";

describe("the language server, in a web worker", () => {
  const ui = useWorkbench({
    web: true,
    files: {
      "main.pxprg": `0005 CALL "lib/KEYS;LOAD"\n0007 PRINT 'FL',"2",$00$,$02$,"HELP",\n0008 GOTO 0005\n`,
      "lib/KEYS": `0010 LOAD: PRINT 'FL',"2",CHR(2),$01$,$88$,\n0020 EXIT\n`,
    },
  });
  const editor = () => ui.page.locator(".editor-instance .view-lines");
  const squiggles = () => ui.page.locator(".squiggly-error");

  it("shows problems, hints and lenses", async () => {
    await ui.openFile("main.pxprg");
    await squiggles().first().waitFor();
    await editor().getByText('F1 → "HE"').waitFor();
    await ui.page.getByText("Try in emulator").first().waitFor();
  });

  it("reads the workspace through the editor, for the Key Map and for a definition", async () => {
    await ui.showView("keyMap");
    await ui.page.locator(".pane .monaco-list-row", { hasText: /F3.*\$88\$/ }).waitFor();
    await ui.moveCursor(1, 22);
    await ui.page.keyboard.press("F12");
    await ui.page.locator(".tab.active", { hasText: "KEYS" }).waitFor();
  });

  it("explains a directive, completes a function and shows its signature", async () => {
    await ui.openFile("typed.pxprg", "for i=1 to 2\nprint i\nnext i\n");
    await ui.moveCursor(2, 2);
    await ui.execute("editor.action.showHover");
    await ui.page.locator(".monaco-hover", { hasText: "The emulator runs it" }).waitFor();
    await ui.moveCursor(2, 8);
    await ui.page.keyboard.type("+sqr");
    await ui.page.locator(".suggest-widget .focused", { hasText: "SQR(" }).waitFor();
    await ui.page.keyboard.press("Tab");
    await ui.page.keyboard.type("(i");
    await ui.page.locator(".parameter-hints-widget", { hasText: "SQR(" }).waitFor();
    await ui.page.keyboard.press("Escape");
  });

  it("renames and formats", async () => {
    await ui.moveCursor(1, 5);
    await ui.page.keyboard.press("F2");
    await ui.page.locator(".rename-box input:focus").fill("row");
    await ui.page.keyboard.press("Enter");
    await editor().getByText("next row").waitFor();
    await ui.execute("editor.action.formatDocument");
    await eventually(async () => {
      const text = await ui.evaluate((vscode) => vscode.window.activeTextEditor.document.getText());
      assert.match(text, /^for row=1 to 2\n +print row\+sqr\(row\)\nnext row\n$/);
    });
  });

  it("renumbers", async () => {
    await ui.openFile("main.pxprg");
    await ui.runCommand("PxPlus: Renumber Lines…");
    await ui.page.getByText("The first line's number").waitFor();
    await ui.page.keyboard.press("Enter");
    await editor().getByText("0030 GOTO 0010").waitFor();
  });

  it("is restarted when it fails, and still knows the unsaved text", async () => {
    const servers = async () => {
      const names = await Promise.all(
        ui.page.workers().map((one) => one.evaluate(() => self.name).catch(() => "")),
      );
      return ui.page.workers().filter((_, index) => names[index].includes("PxPlus Language Server"));
    };
    const [first] = await servers();
    await first.evaluate(() => void setTimeout(() => JSON.parse("a fault")));
    await until(async () => (await servers()).some((one) => one !== first), "a new worker");
    await ui.moveCursor(2, 29);
    await ui.page.keyboard.press("Shift+ArrowLeft");
    await ui.page.keyboard.type("4");
    await editor().getByText('F1 → "HELP"').waitFor();
    await eventually(async () => assert.equal(await squiggles().count(), 0));
  });
});
