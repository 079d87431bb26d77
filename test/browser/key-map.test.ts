import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { eventually, useWorkbench } from "../harness/browser";

describe("the Key Map", () => {
  const ui = useWorkbench({
    files: {
      "setup.pxprg": `PRINT 'FL',"2",CHR(2),$01$,$88$,\nPRINT 'EL',"2",$06$,$01$,$15$,\n`,
      "ctl.pvx": `! Keys\nDEFCTL $88$=3\nPRINT 'FL',"1",\n`,
      MENU: `0010 PRINT 'FL',"2",CHR(2),$04$,"HELP",\n`,
      "notes.txt": `PRINT 'FL',"2",CHR(9),$01$,$88$,\n`,
    },
  });
  const pane = () =>
    ui.page.locator(".pane", { has: ui.page.locator('.pane-header[aria-label^="Key Map"]') });
  const row = (text: string) => pane().locator(".monaco-list-row", { hasText: text }).first();
  const rows = () =>
    pane()
      .locator(".monaco-list-row")
      .evaluateAll((all) =>
        all
          .sort((a, b) => Number(a.getAttribute("data-index")) - Number(b.getAttribute("data-index")))
          .map((one) =>
            [".label-name", ".label-description"]
              .map((part) => one.querySelector(part)?.textContent)
              .join(" | "),
          ),
      );

  it("lists the workspace's loads by key, with each value's DEFCTL and the resets", async () => {
    await ui.showView("keyMap");
    await ui.page.locator('.pane-header[aria-label^="Decoder"]').click();
    await eventually(async () => assert.deepEqual(await rows(), ['F3 | "HELP" and $88$', "PageUp | $15$"]));
    await row("F3").click();
    await eventually(async () =>
      assert.deepEqual((await rows()).slice(1, -1), [
        '"HELP" | 1 place',
        "Loaded | MENU:1",
        "$88$ | 1 place, CTL 3",
        "Loaded | setup.pxprg:1",
        "DEFCTL to 3 | ctl.pvx:2",
        "Reset | 1 place",
        "All keys | ctl.pvx:3",
      ]),
    );
  });

  it("goes to a statement", async () => {
    await row("DEFCTL to 3").click();
    const where = () =>
      ui.evaluate(({ window: { activeTextEditor: editor } }) => [
        editor?.document.uri.path.split("/").pop(),
        editor?.selection.start.line,
      ]);
    await eventually(async () => assert.deepEqual(await where(), ["ctl.pvx", 1]));
  });

  it("follows unsaved text, and files that come and go", async () => {
    await ui.evaluate(({ window, Position }) =>
      window.activeTextEditor!.edit((edit) =>
        edit.insert(new Position(0, 0), `PRINT 'FL',"2",$04$,$01$,$F5$,\n`),
      ),
    );
    await eventually(async () => assert.ok((await rows()).includes("F5 | $F5$")));
    await ui.execute("workbench.action.files.revert");
    await eventually(async () => assert.ok(!(await rows()).includes("F5 | $F5$")));

    const file = path.join(ui.workspace, "more.pvs");
    fs.writeFileSync(file, `PRINT 'EL',"2",$04$,$01$,$01$,\n`);
    await eventually(async () => assert.ok((await rows()).includes("Home | $01$")));
    fs.rmSync(file);
    await eventually(async () => assert.ok(!(await rows()).includes("Home | $01$")));
  });
});

describe("the Key Map of a large workspace", () => {
  const program = `FOR I=0 TO 11; PRINT 'FL',"2",CHR(I),$01$,CHR(128+I),; NEXT I\n`.repeat(4);
  const ui = useWorkbench({
    files: Object.fromEntries(Array.from({ length: 5000 }, (_, index) => [`p${index}.pxprg`, program])),
  });

  it("shows its progress, and can be cancelled", async () => {
    await ui.showView("keyMap");
    const notification = ui.page.locator(".notification-toast", {
      hasText: /Finding key loads: \d+ of 5000 files/,
    });
    await notification.getByRole("button", { name: "Cancel" }).click();
    await ui.page.getByText(/The search was stopped after \d+ of 5000 files/).waitFor();
    await ui.page.locator(".monaco-list-row", { hasText: "$80$" }).first().waitFor();
  });
});
