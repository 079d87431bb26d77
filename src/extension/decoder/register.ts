import * as vscode from "vscode";
import type { Host } from "../host";
import type { DecoderPanel } from "./panel";

const VIEW = "pxplusMnemonics.decoder";

export function registerDecoder(host: Host): void {
  let loading: Promise<DecoderPanel> | undefined;
  const panel = (): Promise<DecoderPanel> =>
    (loading ??= import("./panel").then(({ DecoderPanel }) => new DecoderPanel(host)));
  const reveal = (): Thenable<unknown> =>
    vscode.commands.executeCommand(`${VIEW}.focus`, { preserveFocus: true });

  host.context.subscriptions.push(
    vscode.window.registerWebviewViewProvider(VIEW, {
      resolveWebviewView: async (view) => (await panel()).attach(view),
    }),
    vscode.commands.registerCommand(
      "pxplusMnemonics.showDecoder",
      async (uri?: unknown, offset?: unknown) => {
        await (await panel()).showCursor(uri, offset);
        await reveal();
      },
    ),
    vscode.commands.registerCommand("pxplusMnemonics.decodeFile", async (uri?: unknown) => {
      if (await (await panel()).showCapture(uri)) await reveal();
    }),
    vscode.commands.registerCommand("pxplusMnemonics.tryLoad", async (uri?: unknown, offset?: unknown) =>
      (await import("./trial")).tryAtCursor(host, uri, offset),
    ),
  );
}
