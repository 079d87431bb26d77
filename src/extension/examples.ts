import * as vscode from "vscode";
import { EXAMPLES } from "./example-list";
import type { Host } from "./host";
import { showUntitled } from "./untitled";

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
  await showUntitled(new TextDecoder().decode(bytes));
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
