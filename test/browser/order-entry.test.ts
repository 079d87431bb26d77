import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { useWorkbench } from "../harness/browser";
import { clickRow, waitForRows } from "./data-files";
import { pressKey, typeLine, waitForLastRows, waitForTerminal, waitForTerminalFocus } from "./terminal";

describe("the order-entry example", () => {
  const ui = useWorkbench({ shared: true });
  const filesOnDisk = () => readdirSync(ui.workspace).filter((name) => !name.startsWith("."));
  let filesBefore: string[];
  before(() => void (filesBefore = filesOnDisk()));

  async function answer(...lines: string[]) {
    for (const line of lines) await typeLine(ui, line);
  }

  it("opens from Open Example with all its files, and shows its menu", async () => {
    await ui.runCommand("PxPlus: Open Example…");
    await ui.pick("order-entry");
    await ui.page.locator(".tab", { hasText: "startup.pxprg" }).waitFor();
    await ui.page.locator(".tab.active", { hasText: "menu.pxprg" }).waitFor();
    await ui.runCommand("PxPlus: Run File in Emulator");
    await waitForTerminal(ui, /EXAMPLE HARDWARE SUPPLY[^]*Customer maintenance/);
  });

  it("maintains a customer with the keys of its control file, which the view follows", async () => {
    await ui.runCommand("PxPlus: Show Data Files");
    await clickRow(ui, "CUSTMAST");
    await waitForRows(ui, /CUSTMAST keyed · 4 records[^]*C200 C200 │ Sample, Specimen & Co\. │/);
    await ui.execute("pxplusMnemonics.openEmulator");
    await waitForTerminalFocus(ui);

    await answer("1");
    await waitForTerminal(ui, "Credit limit");
    await pressKey(ui, "PageDown");
    await pressKey(ui, "PageDown");
    await waitForTerminal(ui, "Sample, Specimen & Co.");
    await waitForRows(ui, /Channel 1 next is "C300"/);
    await pressKey(ui, "PageUp");
    await waitForTerminal(ui, "Example Joinery");

    await pressKey(ui, "Home");
    await answer("c500", "Ada's Workshop", "1 Loop Lane", "Seaview");
    await pressKey(ui, "F3");
    await ui.page.keyboard.type("900");
    await pressKey(ui, "F6");
    await waitForTerminal(ui, "Saved C500.");
    await waitForRows(ui, /5 records[^]*C500 │ Ada's Workshop │ 1 Loop Lane │ Seaview │ NET30 │ 900/);
    await pressKey(ui, "F4");
  });

  it("takes an order, and prints its invoice on the form", async () => {
    await waitForTerminal(ui, "Selection");
    await answer("2");
    await waitForTerminal(ui, "Description");
    await answer("c500", "oil", "3", "sand", "2");
    await pressKey(ui, "F6");
    await waitForTerminal(ui, "Saved order 1002, total 80.80.");
    await pressKey(ui, "F4");
    await waitForTerminal(ui, "Selection");
    await answer("3");
    await waitForTerminal(ui, /Order +1002/);
    await answer("");
    const paper = await ui.webview("paper");
    for (const text of ["Ada's Workshop", "Danish oil, 1 litre", "80.80"])
      await paper.getByText(text).first().waitFor();
  });

  it("ends with its keys reset, keeps its files until Reset, and writes nothing to disk", async () => {
    await ui.execute("pxplusMnemonics.openEmulator");
    await waitForTerminalFocus(ui);
    await pressKey(ui, "F4");
    await waitForTerminal(ui, "Selection");
    await pressKey(ui, "F4");
    await waitForLastRows(ui, "Order entry has ended.", "->");
    await pressKey(ui, "F3");
    await waitForLastRows(ui, "F3 sends $000072$ (default)", "->");
    await answer('print kel("ORDHEAD")');
    await waitForLastRows(ui, "001002", "->");

    await ui.execute("pxplusMnemonics.resetEmulator");
    await ui.page.getByText("They are in memory only").waitFor();
    assert.deepEqual(filesOnDisk(), filesBefore);
  });
});
