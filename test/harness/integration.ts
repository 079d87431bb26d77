// What integration tests import. They run inside the extension host, all in one window and workspace.
import * as vscode from "vscode";

export { eventually, until } from "./until";

let unnamedFiles = 0;

export function workspaceUri(name: string): vscode.Uri {
  return vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0]!.uri, name);
}

/** Writes a file into the workspace. Text is saved as UTF-8. */
export async function writeFile(name: string, content: string | Uint8Array): Promise<vscode.Uri> {
  const uri = workspaceUri(name);
  await vscode.workspace.fs.writeFile(uri, typeof content === "string" ? Buffer.from(content) : content);
  return uri;
}

export interface OpenOptions {
  /** A new `.pxprg` name unless given. */
  readonly name?: string;
  /** A value of the `files.encoding` setting. */
  readonly encoding?: string;
}

/** Writes a file and shows it in the active editor. */
export async function openDocument(
  content: string | Uint8Array,
  { name = `program-${++unnamedFiles}.pxprg`, encoding }: OpenOptions = {},
): Promise<vscode.TextEditor> {
  const document = await vscode.workspace.openTextDocument(await writeFile(name, content), { encoding });
  return vscode.window.showTextDocument(document);
}

/** Where `text` first stands in the document, plus `offset` characters. */
export function positionOf(document: vscode.TextDocument, text: string, offset = 0): vscode.Position {
  const index = document.getText().indexOf(text);
  if (index < 0) throw new Error(`The document does not hold ${JSON.stringify(text)}.`);
  return document.positionAt(index + offset);
}

/** Runs `use` with a user setting changed, such as "pxplusMnemonics.codeLens", and then restores it. */
export async function withSetting<T>(key: string, value: unknown, use: () => T | Promise<T>): Promise<T> {
  const settings = vscode.workspace.getConfiguration();
  const before = settings.inspect(key)?.globalValue;
  await settings.update(key, value, vscode.ConfigurationTarget.Global);
  try {
    return await use();
  } finally {
    await settings.update(key, before, vscode.ConfigurationTarget.Global);
  }
}

/** Closes every editor, and drops unsaved edits without asking. */
export async function closeEditors(): Promise<void> {
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  for (let left = tabs.length; left > 0; left--)
    await vscode.commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
}

/** Runs before each test file. VS Code may still hold an earlier file's text, so files need names of their own. */
export async function tidy(): Promise<void> {
  for (const terminal of vscode.window.terminals) terminal.dispose();
  await closeEditors();
  for (const [name] of await vscode.workspace.fs.readDirectory(workspaceUri("")))
    await vscode.workspace.fs.delete(workspaceUri(name), { recursive: true });
}
