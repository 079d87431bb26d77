// The main job, as a user does it: the installed VSIX, real clicks and real keys.
import assert from "node:assert/strict";
import { eventually, useWorkbench } from "../harness/browser";
import { waitForLastRows, waitForTerminal, waitForTerminalFocus } from "./terminal";

const SOURCE = `print 'FL',"2",chr(2),$01$,$88$,\nprint 'EL',"2",$06$,$01$,$88$,\nPRINT 'FL',"1",'EL',"1"\nprint (p)'SL',"102",'EL',\n`;

describe("from a key load in a file to the key itself", () => {
  const ui = useWorkbench({ shared: true, files: { "keys.pxprg": SOURCE } });
  const press = async (key, report) => {
    await waitForTerminalFocus(ui);
    await ui.page.keyboard.press(key);
    await waitForLastRows(ui, report, "->");
  };
  const clickLens = (title, line) =>
    ui.page
      .locator(".codelens-decoration a", { hasText: title })
      .nth(line - 1)
      .click();

  it("highlights the load", async () => {
    await ui.openFile("keys.pxprg");
    await eventually(async () => {
      const bold = await ui.page
        .locator(".view-line > span > span")
        .evaluateAll((all) =>
          all.filter((span) => getComputedStyle(span).fontWeight === "700").map((span) => span.textContent),
        );
      assert.deepEqual(bold.slice(0, 2), ["'FL'", "'EL'"]);
    });
  });

  for (const [line, key, bytes] of [
    [1, "F3", "1B 46 4C 32 02 01 88"],
    [2, "PageUp", "1B 45 4C 32 06 01 88"],
  ] as const) {
    it(`decodes the load of ${key}, sends it in one click, and ${key} then sends $88$`, async () => {
      await clickLens("Decode", line);
      const decoder = await ui.webview("decoder");
      await decoder.getByRole("heading", { name: `${key} will send $88$` }).waitFor();
      assert.equal((await decoder.locator(".hex").allTextContents()).join(" "), bytes);
      await decoder.getByRole("button", { name: "Try in emulator" }).click();
      await waitForTerminal(ui, `->PRINT '${line === 1 ? "FL" : "EL"}',"2"`);
      await press(key, `${key} sends $88$ (loaded)`);
    });
  }

  it("gives both keys their defaults after the reset", async () => {
    await clickLens("Try in emulator", 3);
    await waitForTerminal(ui, `'EL',"1"`);
    await press("F3", "F3 sends $000072$ (default)");
    await press("PageUp", "PageUp sends $000021$ (default)");
  });

  it("tries a form by printing a test page", async () => {
    await clickLens("Try in emulator", 4);
    await (await ui.webview("paper")).getByText("Channel 2", { exact: true }).waitFor();
  });
});
