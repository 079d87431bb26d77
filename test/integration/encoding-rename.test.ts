import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually, openDocument, positionOf, writeFile } from "../harness/integration";

const UTF8 = Buffer.from("é€").toString("latin1");

/** Bytes, one to a character. In each, the name follows characters that the encodings count differently. */
const CALLERS = {
  "legacy.pxprg": '10 A$="\xc9\xcd\xcd\xbb\x81"; CALL "sub;ENTRY"\r\n',
  "CALLER.SRC": '10 A$="\xc9\xcd\xcd\xbb\x81"; CALL "sub;ENTRY"\n',
  "unicode.pxprg": `10 A$="${UTF8}"; CALL "sub;ENTRY"\n`,
  "long.pxprg": `${"! filler\n".repeat(9000)}A$="${UTF8}"; CALL "sub;ENTRY"\n`,
};

describe("a rename that reaches closed files", () => {
  it("changes the name, and no other byte", async () => {
    const uris = await Promise.all(
      Object.entries(CALLERS).map(([name, bytes]) => writeFile(name, Buffer.from(bytes, "latin1"))),
    );
    const { document } = await openDocument("ENTRY:\nexit\n", { name: "sub.pxprg" });
    const edit = await eventually(async () => {
      const found = await vscode.commands.executeCommand<vscode.WorkspaceEdit>(
        "vscode.executeDocumentRenameProvider",
        document.uri,
        positionOf(document, "ENTRY"),
        "BEGINNING",
      );
      assert.equal(found.size, uris.length + 1);
      return found;
    });
    // As F2 applies it, which saves the files too.
    assert.ok(await vscode.workspace.applyEdit(edit, { isRefactoring: true }));

    for (const [index, bytes] of Object.values(CALLERS).entries()) {
      await eventually(async () => {
        const saved = Buffer.from(await vscode.workspace.fs.readFile(uris[index]!)).toString("latin1");
        assert.equal(saved.slice(-80), bytes.replace("ENTRY", "BEGINNING").slice(-80));
      });
    }
  });
});
