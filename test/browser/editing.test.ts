import assert from "node:assert/strict";
import { eventually, useWorkbench } from "../harness/browser";

describe("editing with real keys", () => {
  const ui = useWorkbench({ shared: true });
  const text = () => ui.evaluate((vscode) => vscode.window.activeTextEditor!.document.getText());
  const shown = (selector: string, hasText: string) =>
    ui.page.locator(selector, { hasText }).first().waitFor();

  async function answer(prompt: string, typed: string, feedback: string): Promise<void> {
    await shown(".quick-input-widget", prompt);
    await ui.page.keyboard.type(typed);
    await shown(".quick-input-widget", feedback);
    await ui.page.keyboard.press("Enter");
  }

  it("composes a load for several keys, on a free line number", async () => {
    await ui.openFile("compose.pxprg", "0010 begin\n0020 end\n");
    await ui.runCommand("PxPlus: Compose Key Load…");
    for (const key of ["'FL' key 2", "'FL' key 0"]) {
      await ui.page
        .locator(".quick-input-list-entry", { hasText: key })
        .first()
        .locator(".monaco-checkbox")
        .click();
    }
    await ui.page.getByRole("button", { name: "OK", exact: true }).click();
    await answer("What should F1 send?", "HELP$0D$", "F1 will send 5 bytes");
    await answer("What should F3 send?", "$88$", "F3 will send 1 byte");
    const load = `PRINT 'FL',"3",CHR(2),CHR(0),CHR(5),"HELP"+$0D$,CHR(2),CHR(1),$88$,`;
    await eventually(async () => assert.equal(await text(), `0010 begin\n0015 ${load}\n0020 end\n`));
  });

  it("composes a load for one key from its name", async () => {
    await ui.openFile("one.pxprg", "");
    await ui.runCommand("PxPlus: Compose Key Load…");
    await answer("'FL' key 0", "pageup", "PageUp");
    await answer("What should PageUp send?", "$88$", "1 byte");
    await eventually(async () => assert.equal(await text(), `PRINT 'EL',"2",CHR(6),CHR(1),$88$,`));
  });

  it("completes a mnemonic, an operation and a key while they are typed", async () => {
    await ui.openFile("typed.pxprg", "");
    for (const [typed, offer] of [
      ["print 'el", "'EL'"],
      [',"2', "Load one key"],
      [",chr(pageu", "PageUp"],
    ]) {
      await ui.page.keyboard.type(typed!, { delay: 40 });
      await shown(".suggest-widget .focused", offer!);
      await ui.page.keyboard.press("Tab");
    }
    await eventually(async () => assert.equal(await text(), `print 'EL',"2",chr(6)`));
  });
});
