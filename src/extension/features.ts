import * as vscode from "vscode";
import { registerCompose } from "./compose/register";
import { registerDecoder } from "./decoder/register";
import { registerEmulator } from "./emulator/register";
import { registerExamples } from "./examples";
import type { Host } from "./host";
import { registerKeyMap } from "./key-map/register";
import { isServed, onDidChangeSetting, servedLanguages } from "./languages";
import { registerPaper } from "./paper/register";

/** Commands and views are registered at once, and each loads its code when it is first used. */
export async function activateFeatures(host: Host): Promise<void> {
  registerDecoder(host);
  registerEmulator(host);
  registerPaper(host);
  registerKeyMap(host);
  registerCompose(host);
  registerExamples(host);

  let editorFeatures: Promise<void> | undefined;
  const follow = (): void => {
    const active = vscode.window.activeTextEditor?.document;
    setContext("servedLanguages", servedLanguages());
    setContext("servedEditor", active !== undefined && isServed(active));
    if (!editorFeatures && vscode.workspace.textDocuments.some(isServed))
      editorFeatures = loadEditorFeatures(host);
  };
  host.context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(follow),
    vscode.window.onDidChangeActiveTextEditor(follow),
    onDidChangeSetting("languages", follow),
  );
  follow();
  await editorFeatures;
}

async function loadEditorFeatures(host: Host): Promise<void> {
  (await import("./editing/register")).registerEditing(host);
  (await import("./problems/register")).registerProblems(host);
  (await import("./decoder/code-lens")).registerCodeLens(host);
}

function setContext(key: string, value: unknown): void {
  void vscode.commands.executeCommand("setContext", `pxplusMnemonics.${key}`, value);
}
