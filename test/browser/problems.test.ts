import assert from "node:assert/strict";
import { eventually, until, useWorkbench } from "../harness/browser";

describe("a problem's code", () => {
  const ui = useWorkbench({ files: { "form.pxprg": `PRINT (1)'SL',"1  2",'EL',\n` } });

  it("opens its section of the manual that is installed with the extension", async () => {
    await ui.openFile("form.pxprg");
    await ui.execute("workbench.actions.view.problems");
    await ui.page.locator(".markers-panel a", { hasText: "vfu-not-digit" }).click();
    const heading = await until(async () => {
      for (const frame of ui.page.frames()) {
        const found = frame.locator("h2#vfu-not-digit");
        if (await found.count().catch(() => 0)) return found;
      }
      return undefined;
    });
    await eventually(async () => {
      const top = await heading.evaluate((element) => element.getBoundingClientRect().top);
      assert.ok(top > -20 && top < 300, `the heading is at ${top}`);
    });
  });
});
