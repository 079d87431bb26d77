import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually, until } from "../harness/integration";

const CONTENT = '10 STOP\n20 A$="\xc9\xcd\xcd\xbb\xe9"\n';
/** VS Code reads the file to open it, the guard to judge it, and VS Code again to reopen it. */
const REOPENING_READ = 3;

describe("an edit that arrives while the guard reopens a file", () => {
  it("does not leave the old text with the new encoding", async () => {
    const file = { bytes: Buffer.from(CONTENT, "latin1") as Uint8Array, mtime: 1, reads: 0 };
    const provider = {
      onDidChangeFile: new vscode.EventEmitter().event,
      watch: () => new vscode.Disposable(() => {}),
      ...Object.fromEntries(
        ["readDirectory", "createDirectory", "delete", "rename"].map((name) => [name, () => []]),
      ),
      stat: () => ({ type: vscode.FileType.File, ctime: 1, mtime: file.mtime, size: file.bytes.length }),
      readFile: async () => {
        if (++file.reads === REOPENING_READ) {
          await vscode.window.activeTextEditor!.edit((edit) => edit.insert(new vscode.Position(0, 0), "00"));
        }
        return file.bytes;
      },
      writeFile: (_, bytes) => void Object.assign(file, { bytes, mtime: file.mtime + 1 }),
    };
    const registration = vscode.workspace.registerFileSystemProvider(
      "slow",
      provider as unknown as vscode.FileSystemProvider,
    );
    try {
      const { document } = await vscode.window.showTextDocument(vscode.Uri.parse("slow:/raced.pxprg"));
      await until(() => document.getText() === '0010 STOP\n20 A$="╔══╗Θ"\n', "the edited text in CP437");
      await document.save();
      await eventually(() => assert.equal(Buffer.from(file.bytes).toString("latin1"), `00${CONTENT}`));
    } finally {
      registration.dispose();
    }
  });
});
