import * as vscode from "vscode";
import { EXAMPLES } from "./example-list";
import type { Host } from "./host";

export function registerExamples({ context }: Host): void {
  context.subscriptions.push(
    vscode.commands.registerCommand("pxplusMnemonics.openExample", (file?: unknown) =>
      openExample(context.extensionUri, file),
    ),
  );
}

/** Opens an untitled copy, so that edits never touch the installed extension. With no file named, asks. */
async function openExample(extensionUri: vscode.Uri, named: unknown): Promise<void> {
  const file = named === undefined ? await pickExample() : knownExample(named);
  if (file === undefined) return;
  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, "examples", file));
  const content = new TextDecoder().decode(bytes);
  const document = await vscode.workspace.openTextDocument({ language: "pxplus", content });
  const editor = await vscode.window.showTextDocument(document);
  // Just after an untitled editor is discarded, VS Code can hand back its text in place of the new content.
  if (document.getText() !== content)
    await editor.edit((edit) => edit.replace(new vscode.Range(0, 0, document.lineCount, 0), content));
}

async function pickExample(): Promise<string | undefined> {
  const items = EXAMPLES.map(({ file, summary }) => ({ label: file, detail: summary }));
  const options = { placeHolder: "Choose an example to open as an editable copy", matchOnDetail: true };
  return (await vscode.window.showQuickPick(items, options))?.label;
}

function knownExample(named: unknown): string {
  const files: string[] = EXAMPLES.map(({ file }) => file);
  if (typeof named === "string" && files.includes(named)) return named;
  throw new Error(`There is no example ${JSON.stringify(named)}. The examples are ${files.join(", ")}.`);
}
