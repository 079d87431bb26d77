import * as vscode from "vscode";
import type { Host } from "../host";

export function registerCompose({ context }: Host): void {
  context.subscriptions.push(
    vscode.commands.registerCommand("pxplusMnemonics.composeKeyLoad", async () =>
      (await import("./dialog")).composeKeyLoad(),
    ),
  );
}
