import assert from "node:assert/strict";
import { eventually, useWorkbench } from "../harness/browser";

describe("a problem's code", () => {
  const ui = useWorkbench({ files: { "form.pxprg": `PRINT (1)'SL',"1  2",'EL',\nGOTO NOWHERE\n` } });

  async function previewedHeadings() {
    const headings = ui.page.frames().map((frame) =>
      frame
        .locator(".markdown-body h2")
        .allTextContents()
        .catch(() => []),
    );
    return (await Promise.all(headings)).flat();
  }

  it("opens its section of the installed manual, also when another section is open", async () => {
    await ui.openFile("form.pxprg");
    await ui.execute("workbench.actions.view.problems");
    for (const code of ["vfu-not-digit", "undefined-label"]) {
      await ui.page.locator(".markers-panel a", { hasText: code }).click();
      await eventually(async () => assert.ok((await previewedHeadings()).includes(code)));
    }
    assert.ok(!(await previewedHeadings()).includes("syntax"));
  });
});
