import * as vscode from "vscode";
import type { PaperFormat } from "../../webview/protocol/paper";
import { PaperView } from "./paper-view";

export async function showPaper(): Promise<void> {
  (await chooseView())?.show(false);
}

export async function saveShownPaper(format: PaperFormat): Promise<void> {
  await (await chooseView())?.save(format);
}

async function chooseView(): Promise<PaperView | undefined> {
  const views = [...PaperView.all].filter((view) => view.hasPaper);
  if (views.length === 0) {
    void vscode.window.showInformationMessage(
      'Nothing has been printed yet. Run a program that prints after OPEN (1)"LP", such as the invoice example.',
    );
    return undefined;
  }
  const obvious = views.length === 1 ? views[0] : views.find((view) => view.isActive);
  if (obvious) return obvious;
  const items = views.map((view) => ({ label: view.title, view }));
  return (await vscode.window.showQuickPick(items, { placeHolder: "Which emulator's paper?" }))?.view;
}
