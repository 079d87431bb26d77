import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { EXAMPLES } from "../../src/extension/example-list";
import { closeEditors } from "../harness/integration";

const open = (file: string) => vscode.commands.executeCommand("pxplusMnemonics.openExample", file);

describe("Open Example", () => {
  afterEach(closeEditors);

  for (const { file } of EXAMPLES.filter((example) => !("parts" in example))) {
    it(`opens an untitled copy of ${file}`, async () => {
      await open(file);
      const { document } = vscode.window.activeTextEditor!;
      assert.deepEqual(
        [document.isUntitled, document.languageId, document.getText()],
        [true, "pxplus", readFileSync(path.join(__dirname, "../../examples", file), "utf8")],
      );
    });
  }

  it("keeps what is saved of an application in memory", async () => {
    const installed = () =>
      readFileSync(path.join(__dirname, "../../examples/order-entry/menu.pxprg"), "utf8");
    const original = installed();
    await open("order-entry");
    const editor = vscode.window.activeTextEditor!;
    assert.deepEqual([editor.document.languageId, editor.document.getText()], ["pxplus", original]);
    await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), "! mine\n"));
    assert.equal(await editor.document.save(), true);
    const saved = Buffer.from(await vscode.workspace.fs.readFile(editor.document.uri)).toString();
    assert.deepEqual([saved, installed()], [`! mine\n${original}`, original]);
  });

  it("names the examples when asked for another file", async () => {
    await assert.rejects(
      async () => open("../package.json"),
      /no example "..\/package.json".*first-load\.pxprg/,
    );
  });
});
