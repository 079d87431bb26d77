import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { EXAMPLES } from "../../src/extension/example-list";
import { closeEditors } from "../harness/integration";

const open = (file: string) => vscode.commands.executeCommand("pxplusMnemonics.openExample", file);

describe("Open Example", () => {
  afterEach(closeEditors);

  for (const { file } of EXAMPLES) {
    it(`opens an untitled copy of ${file}`, async () => {
      await open(file);
      const { document } = vscode.window.activeTextEditor!;
      assert.deepEqual(
        [document.isUntitled, document.languageId, document.getText()],
        [true, "pxplus", readFileSync(path.join(__dirname, "../../examples", file), "utf8")],
      );
    });
  }

  it("names the examples when asked for another file", async () => {
    await assert.rejects(
      async () => open("../package.json"),
      /no example "..\/package.json".*first-load\.pxprg/,
    );
  });
});
