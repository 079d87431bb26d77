import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { clickRow, rowNamed, waitForRows } from "../browser/data-files";
import { openFreshEmulator, typeLine, waitForLastRows, waitForTerminal } from "../browser/terminal";
import { useWorkbench } from "../harness/browser";

describe("data files in the web extension host", () => {
  const ui = useWorkbench({ web: true, shared: true, files: { "keys.txt": "one\r\ntwo\r\n" } });

  it("reads a text file of the workspace, and changes only its copy", async () => {
    await openFreshEmulator(ui);
    await typeLine(ui, 'open lock (1)"keys.txt"; write record (1)"three"; print rcd(1,ind=1),rcd(1)');
    await waitForLastRows(ui, "twothree", "->");
    assert.equal(readFileSync(path.join(ui.workspace, "keys.txt"), "utf8"), "one\r\ntwo\r\n");
  });

  it("shows a large file a page at a time, from any key", async () => {
    await typeLine(
      ui,
      'direct "BIG",6; open (2)"BIG"; for i=1 to 5000; write (2,key=str(i:"0000"))"row",i; next',
    );
    await ui.runCommand("PxPlus: Show Data Files");
    await waitForRows(
      ui,
      /BIG keyed · 5,?000 records · open on 2\nkeys.txt text file, changed only in memory/,
    );
    await clickRow(ui, "BIG");
    await waitForRows(ui, /Channel 2 at the end\nNext page 51 to 100 of 5,000\n0001 row │ 1\n/);
    await clickRow(ui, "Next page");
    await waitForRows(ui, /Previous page 1 to 50 of 5,000\nNext page 101 to 150 of 5,000\n0051 /);

    await rowNamed(ui, "BIG").hover();
    await rowNamed(ui, "BIG").getByRole("button", { name: "Go to Record…" }).click();
    await ui.page.locator(".quick-input-box input:focus").waitFor();
    await typeLine(ui, "42");
    await clickRow(ui, "4200");
    await waitForRows(ui, /4200 row │ 4200\nField 1 row\nField 2 4200\n4201/);
  });

  it("runs the order-entry example", async () => {
    await ui.execute("pxplusMnemonics.openExample", "order-entry");
    await ui.runCommand("PxPlus: Run File in Emulator");
    await waitForTerminal(ui, "EXAMPLE HARDWARE SUPPLY");
  });
});
