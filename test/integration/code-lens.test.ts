import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually, openDocument, withSetting } from "../harness/integration";

async function lensesOf(document) {
  const lenses = await vscode.commands.executeCommand("vscode.executeCodeLensProvider", document.uri);
  return lenses.map(({ range, command }) => `${range.start.line + 1}: ${command.title}`);
}

describe("CodeLens", () => {
  const source = `print 'FL',"1",'EL',"1",\ninput t$\nprint 'FL',"2",$00$,chr(len(t$)),t$,\n`;

  it("offers to try and decode each load, and to run the file for an unknown one", async () => {
    const { document } = await openDocument(source);
    await eventually(async () =>
      assert.deepEqual(await lensesOf(document), [
        "1: Try in emulator",
        "1: Decode",
        "3: Try in emulator",
        "3: Decode",
        "3: Run file in emulator",
      ]),
    );
  });

  it("can be switched off", async () => {
    const { document } = await openDocument(source);
    await withSetting("pxplusMnemonics.codeLens", false, async () =>
      assert.deepEqual(await lensesOf(document), []),
    );
  });
});
