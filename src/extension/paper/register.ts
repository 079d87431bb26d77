import * as vscode from "vscode";
import type { Host } from "../host";

export function registerPaper({ context }: Host): void {
  context.subscriptions.push(
    vscode.commands.registerCommand("pxplusMnemonics.showPaper", async () =>
      (await import("./commands")).showPaper(),
    ),
    vscode.commands.registerCommand("pxplusMnemonics.savePaperAsText", async () =>
      (await import("./commands")).saveShownPaper("text"),
    ),
    vscode.commands.registerCommand("pxplusMnemonics.savePaperAsPdf", async () =>
      (await import("./commands")).saveShownPaper("pdf"),
    ),
  );
}
