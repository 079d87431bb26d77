import * as vscode from "vscode";
import { activateFeatures } from "./features";

export function activate(context: vscode.ExtensionContext): void {
  activateFeatures({
    context,
    createClient: async (id, name, options) => {
      const { WorkerClient } = await import("./client/worker-client");
      return new WorkerClient(
        id,
        name,
        vscode.Uri.joinPath(context.extensionUri, "dist", "server-web.js"),
        options,
      );
    },
  });
}
