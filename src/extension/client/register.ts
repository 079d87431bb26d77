import * as vscode from "vscode";
import type { RewriteKind } from "../../server/protocol";
import type { Host } from "../host";
import type { LanguageServer } from "./language-server";

let start: (() => Promise<LanguageServer>) | undefined;
let started: Promise<LanguageServer> | undefined;

const analysisChanges = new vscode.EventEmitter<void>();
/** The server's event of this name. Listening does not start the server. */
export const onDidChangeAnalysis = analysisChanges.event;

/** The window's one server. It starts when it is first wanted. */
export function languageServer(): Promise<LanguageServer> {
  if (!start) throw new Error("The language server is not registered.");
  return (started ??= start());
}

export function registerLanguageServer(host: Host): void {
  start = async () => {
    const server = await (await import("./start")).startLanguageServer(host);
    server.onDidChangeAnalysis(() => analysisChanges.fire());
    return server;
  };
  const rewrites: RewriteKind[] = ["renumber", "numbersToLabels", "addLineNumbers"];
  host.context.subscriptions.push(
    ...rewrites.map((kind) =>
      vscode.commands.registerCommand(`pxplusMnemonics.${kind}`, async () =>
        (await import("./rewrite")).rewrite(kind, languageServer),
      ),
    ),
    vscode.commands.registerCommand("pxplusMnemonics.restartServer", async () =>
      started ? (await started).restart() : void (await languageServer()),
    ),
  );
}
