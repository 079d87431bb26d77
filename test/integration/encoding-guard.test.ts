import assert from "node:assert/strict";
import * as vscode from "vscode";
import { openDocument, until, writeFile } from "../harness/integration";

const HIGH_BYTES = Buffer.from(Array.from({ length: 128 }, (_, index) => 0x80 + index));
const withString = (bytes: Buffer) =>
  Buffer.concat([Buffer.from('stop\r\na$="'), bytes, Buffer.from('"\r\n')]);

async function editAndSave(document: vscode.TextDocument): Promise<Buffer> {
  const { uri } = document;
  await vscode.window.showTextDocument(document);
  const edit = new vscode.WorkspaceEdit();
  edit.insert(uri, new vscode.Position(0, 0), "! ");
  assert.ok(await vscode.workspace.applyEdit(edit));
  assert.ok(await vscode.workspace.save(uri));
  return Buffer.from(await vscode.workspace.fs.readFile(uri)).subarray(2);
}

/** The guard takes files in the order in which they open, so once this one is done, earlier ones are too. */
async function guardHasRun(): Promise<void> {
  const { document } = await openDocument(withString(HIGH_BYTES), { encoding: "utf8" });
  await until(() => document.encoding !== "utf8", "the guard");
}

describe("nothing is lost", () => {
  for (const encoding of ["utf8", "windows1252"]) {
    it(`keeps $80$ to $FF$ in a file opened as ${encoding}, edited and saved`, async () => {
      const content = withString(HIGH_BYTES);
      const { document } = await openDocument(content, { encoding });
      await until(
        () => document.encoding !== encoding && !document.getText().includes("\ufffd"),
        "a safe encoding",
      );
      assert.deepEqual(await editAndSave(document), content);
    });
  }

  it("reopens a file in its likeliest encoding", async () => {
    const { document } = await openDocument(withString(Buffer.from("caf\xe9 \x80", "latin1")));
    await until(() => document.getText().includes("café €"), "Windows-1252 text");
  });

  it("guards bytes that arrive when the file changes on disk", async () => {
    const { document } = await openDocument("stop\r\n", { name: "changed.pxprg" });
    await writeFile("changed.pxprg", withString(HIGH_BYTES));
    await vscode.commands.executeCommand("workbench.action.files.revert");
    await until(
      () => document.encoding !== "utf8" && !document.getText().includes("\ufffd"),
      "a safe encoding",
    );
    assert.deepEqual(await editAndSave(document), withString(HIGH_BYTES));
  });

  const safe: [encoding: string, content: Buffer][] = [
    ["iso88591", withString(HIGH_BYTES)],
    ["cp437", withString(HIGH_BYTES)],
    ["windows1252", withString(Buffer.of(0xe9, 0x80))],
    ["utf8", withString(Buffer.from("é\ufffd"))],
    ["utf8bom", Buffer.from('\ufeffa$="é"')],
    ["utf16le", Buffer.from('\ufeffa$="é"', "utf16le")],
  ];
  for (const [encoding, content] of safe) {
    it(`leaves a file alone that ${encoding} keeps`, async () => {
      const { document } = await openDocument(content, { encoding });
      await guardHasRun();
      assert.equal(document.encoding, encoding);
    });
  }

  it("leaves other languages alone, where VS Code does lose the bytes", async () => {
    const content = withString(HIGH_BYTES);
    const { document } = await openDocument(content, { name: "notes.txt", encoding: "windows1252" });
    await guardHasRun();
    assert.notDeepEqual(await editAndSave(document), content);
  });
});
