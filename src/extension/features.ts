import * as vscode from "vscode";
import { languageServer, registerLanguageServer } from "./client/register";
import { registerCompose } from "./compose/register";
import { registerDebugger } from "./debug/register";
import { registerDecoder } from "./decoder/register";
import { registerEmulator } from "./emulator/register";
import { registerEncoding } from "./encoding/register";
import { registerExamples } from "./examples";
import { registerDataFiles } from "./files/register";
import type { Host } from "./host";
import { registerKeyMap } from "./key-map/register";
import { isServed, onDidChangeSetting, servedLanguages } from "./languages";
import { registerPaper } from "./paper/register";
import { showViews, showViewsIfProgramsExist } from "./views";

/** Commands and views are registered at once, and each loads its code when it is first used. */
export function activateFeatures(host: Host): void {
  registerLanguageServer(host);
  registerEncoding(host);
  registerDecoder(host);
  registerEmulator(host);
  registerDebugger(host);
  registerDataFiles(host);
  registerPaper(host);
  registerKeyMap(host);
  registerCompose(host);
  registerExamples(host);
  void showViewsIfProgramsExist(host.context.extension);

  let isStarted = false;
  const follow = (): void => {
    const active = vscode.window.activeTextEditor?.document;
    setContext("servedLanguages", servedLanguages());
    setContext("servedEditor", active !== undefined && isServed(active));
    if (isStarted || !vscode.workspace.textDocuments.some(isServed)) return;
    isStarted = true;
    void showViews();
    void languageServer();
  };
  host.context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(follow),
    vscode.window.onDidChangeActiveTextEditor(follow),
    onDidChangeSetting("languages", follow),
  );
  follow();
}

function setContext(key: string, value: unknown): void {
  void vscode.commands.executeCommand("setContext", `pxplusMnemonics.${key}`, value);
}
