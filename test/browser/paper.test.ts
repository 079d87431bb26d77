import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PDFDocument } from "pdf-lib";
import type { Frame } from "playwright-core";
import { eventually, until, useWorkbench } from "../harness/browser";
import {
  closeTerminals,
  openFreshEmulator,
  typeLine,
  waitForLastRows,
  waitForTerminalFocus,
} from "./terminal";

const RUN = "PxPlus: Run File in Emulator";

/** Each drawn row as a screen reader hears it. */
function labels(paper: Frame) {
  return paper.locator(".row").evaluateAll((rows) => rows.map((row) => row.getAttribute("aria-label")));
}

async function showsRow(paper: Frame, label: string) {
  await eventually(async () => {
    const all = await labels(paper);
    assert.ok(all.includes(label), `${label} is not among\n${all.join("\n")}`);
  });
}

describe("the invoice example's paper", () => {
  const ui = useWorkbench({ shared: true, examples: true });
  let paper: Frame;

  before(async () => {
    await ui.openFile("invoice.pxprg");
    await ui.runCommand(RUN);
    paper = await ui.webview("paper");
  });

  it("has two pages, with each part on its channel's line", async () => {
    await showsRow(paper, "Page 1, line 6, channel 2, reached by 'S2': Example Joinery");
    await showsRow(paper, "Page 1, line 27, channel 4, reached by 'S4': Carried forward 978.80");
    await showsRow(
      paper,
      "Page 2, line 1, channel 1, reached by 'S1': EXAMPLE HARDWARE SUPPLY Invoice 004217",
    );
    await showsRow(paper, "Page 2, line 29: Amount due 1,207.76");
    await showsRow(paper, "Page 2, line 32, channel 6, reached by 'VT': Payment is due within 30 days.");
    assert.equal((await labels(paper)).length, 66);
  });

  it("goes to a line's PRINT statement, by mouse and by keyboard", async () => {
    const statement = () =>
      ui.evaluate((vscode) => {
        const editor = vscode.window.visibleTextEditors.find(
          ({ document }) => document.languageId === "pxplus",
        );
        return editor?.document.lineAt(editor.selection.start.line).text ?? "";
      });
    await paper.getByText("Example Joinery").first().click();
    await eventually(async () => assert.match(await statement(), /Example Joinery/));
    await paper.getByRole("listbox").click({ position: { x: 5, y: 18 * 3.5 } });
    for (const key of ["PageDown", "ArrowDown", "Enter"]) await ui.page.keyboard.press(key);
    await eventually(async () => assert.match(await statement(), /Sample Street/));
  });

  async function save(button: string, file: string) {
    await paper.getByRole("button", { name: button }).click();
    const dialog = ui.page.locator(".quick-input-widget input[type=text]");
    await until(async () => (await dialog.inputValue()).endsWith(file), "the save dialog");
    await dialog.press("Enter");
    const path = join(ui.workspace, file);
    await until(() => existsSync(path) && readFileSync(path).length > 0, file);
    return readFileSync(path);
  }

  it("saves as text and as PDF", async () => {
    const pages = (await save("Save as Text", "paper.txt")).toString().split("\f");
    assert.deepEqual(
      pages.map((page) => page.split("\n")[31]),
      ["Continued on the next page.", "Payment is due within 30 days."],
    );
    assert.equal((await PDFDocument.load(await save("Save as PDF", "paper.pdf"))).getPageCount(), 2);
  });
});

describe("the Paper view", () => {
  const ui = useWorkbench({ shared: true });

  it("fills as a program runs, keeps printers apart, and draws few rows of a thousand pages", async () => {
    const source = [
      'open (1)"LP"; open (2)"P1"',
      'print (1)"<img src=x> first"; print (2)"second"',
      'input "More?",a$',
      "for i=2 to 1000; print (1)'FF',\"page\",i,; next i",
    ];
    await ui.openFile("long.pxprg", source.join("\n"));
    await ui.runCommand(RUN);
    const paper = await ui.webview("paper");
    await showsRow(paper, "Page 1, line 1: <img src=x> first");
    assert.equal(await paper.locator("img").count(), 0);

    await ui.page.keyboard.press("Enter");
    await paper.getByText("of 1000").waitFor();
    await paper.getByRole("spinbutton").fill("1000");
    await showsRow(paper, "Page 1000, line 1, reached by 'FF': page 1000");
    assert.ok((await labels(paper)).length <= 320);

    await paper.getByRole("combobox").selectOption({ label: "P1" });
    await showsRow(paper, "Page 1, line 1: second");
  });

  it("keeps two emulators' paper apart, and keeps it after they close", async () => {
    const textsShown = async () => {
      const texts = ui.page.frames().map((frame) =>
        frame
          .locator("#row-0 .text")
          .allTextContents()
          .catch(() => []),
      );
      return (await Promise.all(texts)).flat().sort();
    };
    await ui.execute("workbench.action.closeAllEditors");
    await openFreshEmulator(ui);
    await typeLine(ui, 'open (1)"LP"; print (1)"one"');
    await eventually(async () => assert.deepEqual(await textsShown(), ["one"]));

    await ui.runCommand("Create New Terminal (With Profile)");
    await ui.pick("PxPlus Emulator");
    await until(() => ui.evaluate((vscode) => vscode.window.terminals.length === 2), "a second emulator");
    await ui.evaluate((vscode) => vscode.window.terminals[1]?.show());
    await eventually(async () => assert.doesNotMatch(await ui.terminalText(), /one/));
    await waitForLastRows(ui, "->");
    await waitForTerminalFocus(ui);
    await typeLine(ui, 'open (1)"LP"; print (1)"two"');
    await eventually(async () => assert.deepEqual(await textsShown(), ["one", "two"]));

    await closeTerminals(ui);
    assert.deepEqual(await textsShown(), ["one", "two"]);
  });
});
