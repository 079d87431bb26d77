import assert from "node:assert/strict";
import { eventually, useWorkbench } from "../harness/browser";

const SOURCE = [
  `t$="<b>x</b>"`,
  `print 'FL',"2",chr(2),$01$,$88$,`,
  `print 'FL',"2",$00$,chr(len(t$)),t$,'EL',"1",`,
  `print (p)'SL',"102003",'EL',`,
  `x=1`,
].join("\n");

describe("the decoder panel", () => {
  const ui = useWorkbench({ shared: true, files: { "loads.pxprg": SOURCE } });
  let panel;
  const sentences = (...expected) =>
    eventually(async () => assert.deepEqual(await panel.locator(".sentence").allTextContents(), expected));
  const selectedText = (expected) =>
    eventually(async () => {
      const text = await ui.evaluate((vscode) => {
        const { document, selection } = vscode.window.activeTextEditor;
        return document.getText(selection);
      });
      assert.equal(text, expected);
    });

  before(async () => {
    await ui.execute("pxplusMnemonics.showDecoder");
    panel = await ui.webview("decoder");
  });

  it("decodes a paste with no file open, and marks the text behind a byte", async () => {
    await panel.getByText("No PxPlus file is open").waitFor();
    await panel.getByRole("textbox").fill("00000000: 1b46 4c32 0201 88  .FL2...");
    await sentences("F3 will send $88$");
    await panel.getByText("Read as a dump of hex groups").waitFor();
    await panel.locator(".field.key .byte").hover();
    await eventually(async () => assert.deepEqual(await panel.locator("mark").allTextContents(), ["02"]));
  });

  it("draws each of a value's blanks", async () => {
    await panel.getByRole("textbox").fill(`print 'FL',"2",$00$,$04$,"A  B",`);
    await sentences('F1 will send "A  B"');
    assert.equal(await panel.locator(".sentence").innerText(), 'F1 will send "A  B"');
    assert.match(await panel.locator("tr.data").innerText(), /"A {2}B"/);
  });

  it("reads bare bytes as the chosen mnemonic, and names bad input", async () => {
    await panel.getByRole("textbox").fill("32 06 01 88");
    await panel.getByText("No load was found").waitFor();
    await panel.getByLabel("Read as").selectOption("EL");
    await sentences("PageUp will send $88$");
    await panel.getByLabel("Device").selectOption("printer");
    await sentences("Error #51: on a printer 'EL' ends a VFU load, but no 'SL' began one");
    await panel.getByLabel("Device").selectOption("unknown");
    await panel.getByLabel("Read as").selectOption("");
    await panel.getByRole("textbox").fill("1B 46 4");
    await panel.locator(".notes", { hasText: "odd number of hex digits" }).waitFor();
  });

  it("refuses a 100 MB paste and keeps what was there", async () => {
    const accepted = await panel.getByRole("textbox").evaluate((box) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "1B".repeat(50_000_000));
      return box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
    });
    assert.equal(accepted, false);
    await panel.getByRole("alert").getByText("limited to 1,048,576 characters").waitFor();
    assert.equal(await panel.getByRole("textbox").inputValue(), "1B 46 4");
    await panel.getByRole("textbox").fill("");
  });

  it("decodes a captured file a page at a time", async () => {
    const capture = Array.from({ length: 14 }, (_, code) => `text\x1bFL0${String.fromCharCode(code)}`).join(
      "",
    );
    const file = ui.writeFile("capture.bin", Buffer.from(capture, "latin1"));
    await ui.evaluate(
      (vscode, file) => vscode.commands.executeCommand("pxplusMnemonics.decodeFile", vscode.Uri.file(file)),
      file,
    );
    await panel.getByRole("button", { name: "Next" }).click();
    await sentences("F13 will send its default again", "F14 will send its default again");
  });

  it("follows the cursor, and shows source text as text", async () => {
    await ui.openFile("loads.pxprg");
    await ui.moveCursor(2, 10);
    await sentences("F3 will send $88$");
    await ui.moveCursor(3, 10);
    await sentences('F1 will send "<b>x</b>"', "Every edit key will send its default again");
    assert.equal(await panel.locator("b").count(), 0);
  });

  it("highlights and selects a field's source on another line, and stays on the load", async () => {
    const marks = ui.page.locator(".view-overlays [class*=TextEditorDecorationType]");
    await panel.locator("tr.data").hover();
    await marks.waitFor();
    await panel.locator("tr.data").click();
    await selectedText("<b>x</b>");
    await panel.locator(".sentence").first().hover();
    await marks.waitFor({ state: "detached" });
    await sentences('F1 will send "<b>x</b>"', "Every edit key will send its default again");
  });

  it("works from the keyboard, with one tab stop for all bytes", async () => {
    await ui.moveCursor(2, 10);
    await sentences("F3 will send $88$");
    assert.equal(await panel.locator(".strip [tabindex='0']").count(), 1);
    await panel.getByRole("button", { name: "Copy as a table" }).focus();
    for (const key of ["Tab", "End", "ArrowLeft", "ArrowLeft"]) await ui.page.keyboard.press(key);
    assert.equal(await panel.locator(":focus").getAttribute("aria-label"), "key: hex 02");
    await ui.page.keyboard.press("Enter");
    await selectedText("chr(2)");
  });

  it("copies a load in each format", async () => {
    for (const [name, text] of [
      ["Copy as hex", /^1B 46 4C 32 02 01 88$/],
      ["Copy as a PRINT statement", /^PRINT 'FL',"2",CHR\(2\),CHR\(1\),\$88\$,$/],
      ["Copy as a table", /^\| Offset \|[^]*What F3 will send/],
    ]) {
      await panel.getByRole("button", { name }).click();
      await eventually(async () =>
        assert.match(await ui.evaluate((vscode) => vscode.env.clipboard.readText()), text),
      );
    }
  });

  it("draws a form, linked to its source", async () => {
    await ui.moveCursor(4, 12);
    await panel.getByRole("button", { name: "Line 6: 'S3' stops here" }).click();
    await selectedText("3");
    assert.equal(await panel.locator(".page-line").count(), 6);
  });

  it("lists the file's loads when the cursor is on none", async () => {
    await ui.moveCursor(5);
    await panel.getByRole("button", { name: "F3 → $88$" }).click();
    await sentences("F3 will send $88$");
  });

  it("updates while the user types", async () => {
    await ui.moveCursor(2, 21);
    await ui.page.keyboard.press("Backspace");
    await ui.page.keyboard.type("4");
    await sentences("F5 will send $88$");
    await ui.page.keyboard.press("End");
    await ui.page.keyboard.type("+");
    await panel.locator(".notes .error").waitFor();
    await sentences("F5 will send $88$");
  });

  it("fits a narrow side bar", async () => {
    const overflow = await panel.evaluate(() => {
      document.body.style.width = "170px";
      return document.body.scrollWidth - document.body.clientWidth;
    });
    assert.equal(overflow, 0);
  });
});
