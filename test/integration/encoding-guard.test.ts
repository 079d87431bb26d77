import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually, openDocument, until, withSetting, writeFile } from "../harness/integration";

const HIGH_BYTES = Buffer.from(Array.from({ length: 128 }, (_, index) => 0x80 + index));
const withString = (bytes: Buffer) =>
  Buffer.concat([Buffer.from('stop\r\na$="'), bytes, Buffer.from('"\r\n')]);

const bytesOf = async (uri: vscode.Uri) => Buffer.from(await vscode.workspace.fs.readFile(uri));

async function editAndSave(document: vscode.TextDocument): Promise<Buffer> {
  const { uri } = document;
  await vscode.window.showTextDocument(document);
  const edit = new vscode.WorkspaceEdit();
  edit.insert(uri, new vscode.Position(0, 0), "! ");
  assert.ok(await vscode.workspace.applyEdit(edit));
  assert.ok(await vscode.workspace.save(uri));
  return (await bytesOf(uri)).subarray(2);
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

  const unicode: [what: string, text: string][] = [
    ["ASCII", "stop\r\n"],
    ["UTF-8", 'a$="é"\r\n'],
    ["UTF-8 that starts with more ASCII than VS Code looks at", `${"! filler\r\n".repeat(9000)}a$="é"`],
  ];
  for (const [what, text] of unicode) {
    it(`shows and saves ${what} as UTF-8`, async () => {
      const { document } = await openDocument(text);
      await until(() => document.encoding === "utf8" && document.getText() === text, "UTF-8");
      assert.deepEqual(await editAndSave(document), Buffer.from(text));
    });
  }

  it("takes a program by its text, and keeps its encoding", async () => {
    const { document } = await openDocument(`! Menu\nprint 'CS',"é"\n`, { name: "MENU.SRC" });
    await until(() => document.languageId === "pxplus", "the language");
    await guardHasRun();
    await until(() => document.encoding === "utf8" && document.getText().includes('"é"'), "UTF-8");
  });

  it("takes the user's encoding for all files before its own guess", () =>
    withSetting("files.encoding", "cp850", async () => {
      const { document } = await openDocument(withString(Buffer.from("caf\xe9", "latin1")));
      await until(() => document.encoding === "cp850", "CP850");
    }));

  it("leaves an encoding that the user picks, and still keeps the lines that were not edited", async () => {
    const content = withString(HIGH_BYTES);
    const { document } = await openDocument(content);
    await until(() => document.encoding !== "iso88591", "the guard");
    await vscode.workspace.openTextDocument(document.uri, { encoding: "utf8" });
    await guardHasRun();
    assert.equal(document.encoding, "utf8");
    await editAndSave(document);
    await eventually(async () =>
      assert.deepEqual(await bytesOf(document.uri), Buffer.concat([Buffer.from("! "), content])),
    );
  });

  for (const name of ["closed.pxprg", "CLOSED.SRC"]) {
    const content = Buffer.concat([Buffer.from("10 "), withString(HIGH_BYTES).subarray(6)]);
    const edited = async (uri: vscode.Uri, at: number, text: string) => {
      const edit = new vscode.WorkspaceEdit();
      edit.insert(uri, new vscode.Position(0, at), text);
      assert.ok(await vscode.workspace.applyEdit(edit));
      await vscode.workspace.textDocuments.find((one) => one.uri.path === uri.path)!.save();
    };

    it(`keeps the bytes of ${name} through another extension's workspace edit`, async () => {
      const uri = await writeFile(name, content);
      await edited(uri, 0, "00");
      await eventually(async () =>
        assert.deepEqual(await bytesOf(uri), Buffer.concat([Buffer.from("00"), content])),
      );
    });
  }

  it("leaves other languages alone, where VS Code does lose the bytes", async () => {
    const content = withString(HIGH_BYTES);
    const { document } = await openDocument(content, { name: "notes.md", encoding: "windows1252" });
    await guardHasRun();
    assert.notDeepEqual(await editAndSave(document), content);
  });
});
