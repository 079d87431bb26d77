import * as vscode from "vscode";
import { DidChangeConfigurationNotification, type Middleware } from "vscode-languageclient";
import { DocumentEncoding, type InitializationOptions, Observed } from "../../server/protocol";
import { observedFiles, observedIn, onDidChangeObserved } from "../decoder/observations";
import type { Host } from "../host";
import { isServed, onDidChangeSetting } from "../languages";
import { guardEdits } from "./edits";
import { FILE_SETTINGS, serveFiles } from "./files";
import { LanguageServer } from "./language-server";
import { registerProblemCommands } from "./problem-commands";
import { provideSemanticTokens } from "./semantic-tokens";

export async function startLanguageServer({ context, createClient }: Host): Promise<LanguageServer> {
  const encodings = new WeakMap<vscode.TextDocument, string>();
  const tellEncoding = (document: vscode.TextDocument): void => {
    encodings.set(document, document.encoding);
    server.tell(DocumentEncoding, { uri: document.uri.toString(), encoding: document.encoding });
  };
  const tellObserved = (uri: string): void => server.tell(Observed, { uri, loads: observedIn(uri) });
  const middleware: Middleware = {
    didOpen: (document, next) => {
      tellEncoding(document);
      return next(document);
    },
    provideCodeLenses: async (document, token, next) => {
      const lenses = await next(document, token);
      // The commands take a Uri, which JSON cannot carry.
      for (const { command } of lenses ?? []) command?.arguments?.splice(0, 1, document.uri);
      return lenses;
    },
  };
  const server: LanguageServer = new LanguageServer(
    await createClient("pxplusMnemonics", "PxPlus Language Server", {
      diagnosticCollectionName: "pxplusMnemonics",
      initializationOptions: { extension: true } satisfies InitializationOptions,
      middleware,
    }),
  );
  context.subscriptions.push(
    server,
    serveFiles(server),
    guardEdits(server),
    provideSemanticTokens(server),
    registerProblemCommands(context.extensionUri),
    onDidChangeObserved(tellObserved),
    server.onDidStart(() => observedFiles().forEach(tellObserved)),
    onDidChangeSetting("languages", () => void server.restart()),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (isServed(document) && encodings.get(document) !== document.encoding) tellEncoding(document);
    }),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (["pxplusMnemonics", ...FILE_SETTINGS].some((name) => event.affectsConfiguration(name)))
        server.tell(DidChangeConfigurationNotification.type, { settings: null });
    }),
  );
  await server.restart();
  return server;
}
