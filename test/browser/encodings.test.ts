import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { eventually, until, useWorkbench } from "../harness/browser";

const BOX = "\xc9\xcd\xcd\xbb\x81";
const UTF8 = Buffer.from("é€").toString("latin1");

/** Bytes, one to a character. */
const FILES = {
  "legacy.pxprg": `10 PRINT "WORD","${BOX}"\r\n20 PRINT "WORD"\r\n`,
  "MENU.SRC": `10 A$="${BOX}"\n20 PRINT "WORD","caf\xe9"\n`,
  "unicode.pxprg": `10 PRINT "${UTF8}","WORD"\n`,
  "ascii.pxprg": `10 PRINT "WORD"\n`,
  "after.pxprg": `10 PRINT "${BOX}","WORD"\n`,
  "long.pxprg": `${"! filler\n".repeat(9000)}PRINT "WORD","${UTF8}"\n`,
};

describe("encodings", () => {
  const ui = useWorkbench({
    files: Object.fromEntries(
      Object.entries(FILES).map(([name, bytes]) => [name, Buffer.from(bytes, "latin1")]),
    ),
  });
  const bytesOf = (name: string) => readFileSync(path.join(ui.workspace, name), "latin1");
  const notice = (text: string) => ui.page.locator(".notification-list-item", { hasText: text });
  const encoding = () => ui.evaluate((vscode) => vscode.window.activeTextEditor!.document.encoding);

  it("keeps the bytes of closed files through Replace in Files, and writes new text as each file does", async () => {
    await ui.evaluate(async (vscode) => {
      await vscode.extensions.all.find(({ id }) => id.endsWith(".pxplus-mnemonics"))!.activate();
    });
    await ui.execute("workbench.action.findInFiles", { query: "WORD", replace: "niño", triggerSearch: true });
    await ui.page.getByText("7 results in 6 files").first().waitFor();
    await ui.page.locator(".search-view .codicon-search-replace-all").first().click();
    await ui.page.locator(".monaco-dialog-box").getByRole("button", { name: "Replace" }).click();

    await notice("The edit of after.pxprg was taken back").waitFor();
    const written = { "legacy.pxprg": "ni\xa4o", "MENU.SRC": "ni\xa4o", "after.pxprg": "WORD" };
    for (const [name, bytes] of Object.entries(FILES)) {
      const expected = bytes.replaceAll("WORD", written[name] ?? "ni\xc3\xb1o");
      await eventually(() => assert.equal(bytesOf(name).slice(-80), expected.slice(-80), name));
    }
  });

  it("asks about the code page once, and settles it for the workspace", async () => {
    await ui.execute("notifications.clearAll");
    await ui.openFile("legacy.pxprg");
    await notice("legacy.pxprg is not UTF-8").getByRole("button", { name: "Always CP437" }).click();
    await eventually(() =>
      assert.deepEqual(JSON.parse(bytesOf(".vscode/settings.json")), {
        "[pxplus]": { "files.encoding": "cp437" },
      }),
    );
    await ui.openFile("CAFE", Buffer.from('10 PRINT "caf\xe9"\n', "latin1"));
    await until(async () => (await encoding()) === "cp437", "the workspace's code page");
    await ui.openFile("unicode.pxprg");
    await ui.page.locator(".view-line", { hasText: "é€" }).waitFor();
    assert.equal(await ui.page.locator(".notification-list-item").count(), 0);
  });

  it("does not take Save As for an edit of a closed file", async () => {
    await ui.openFile("legacy.pxprg");
    await ui.runCommand("File: Save As...");
    const box = ui.page.locator(".quick-input-box input");
    await eventually(async () => assert.match(await box.inputValue(), /legacy\.pxprg/));
    await box.fill(path.join(ui.workspace, "copy.pxprg"));
    await box.press("Enter");
    await ui.page.locator(".tab.active", { hasText: "copy.pxprg" }).waitFor();
    await until(async () => (await encoding()) === "cp437", "the copy's encoding");
    assert.equal(bytesOf("copy.pxprg"), bytesOf("legacy.pxprg"));
  });

  it("marks a character that the encoding lacks, and says so if it is saved", async () => {
    await ui.openFile("legacy.pxprg");
    await ui.moveCursor(2, 11);
    await ui.page.keyboard.insertText("€");
    await ui.page.locator(".squiggly-error").first().waitFor();
    await ui.page.keyboard.press("Control+S");
    await notice('legacy.pxprg was saved with "?" for "€", which CP437 lacks').waitFor();
  });

  it("warns when the user picks an encoding that loses bytes, and offers one that keeps them", async () => {
    await ui.execute("notifications.clearAll");
    await ui.openFile("old.pxprg", Buffer.from('a$="f\x81r"\n', "latin1"));
    await ui.page.locator(".view-line", { hasText: "für" }).waitFor();
    const warning = notice("old.pxprg holds bytes that Windows-1252 cannot read");
    // A choice that comes before the guard's first look is taken for the default, and moved.
    await eventually(async () => {
      await ui.evaluate(async (vscode) => {
        const { uri } = vscode.window.activeTextEditor!.document;
        await vscode.workspace.openTextDocument(uri, { encoding: "windows1252" });
      });
      await warning.waitFor({ timeout: 3000 });
    });
    assert.equal(await encoding(), "windows1252");
    await warning.getByRole("button", { name: "Use Latin-1" }).click();
    await until(async () => (await encoding()) === "iso88591", "Latin-1");
  });
});
