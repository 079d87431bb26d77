import { realpath } from "node:fs/promises";
import type * as vscode from "vscode";
import { activateFeatures } from "./features";

export function activate(context: vscode.ExtensionContext): void {
  activateFeatures({
    context,
    realPath: realpath,
    createClient: async (id, name, options) => {
      const { LanguageClient, TransportKind } = await import("vscode-languageclient/node");
      const server = { module: context.asAbsolutePath("dist/server.js"), transport: TransportKind.ipc };
      return new LanguageClient(id, name, server, options);
    },
  });
}
