import * as vscode from "vscode";
import { SemanticTokensRequest } from "vscode-languageclient";
import { TOKEN_TYPES } from "../../server/protocol";
import { isServed } from "../languages";
import type { LanguageServer } from "./language-server";

const LEGEND = new vscode.SemanticTokensLegend([...TOKEN_TYPES]);

/**
 * VS Code takes a document's tokens from one provider, of those whose selector fits it best. In a language that is
 * not ours we register for `*`, which fits worst, and so are asked only if no extension has tokens for that language.
 */
export function provideSemanticTokens(server: LanguageServer): vscode.Disposable {
  const provider: vscode.DocumentSemanticTokensProvider = {
    onDidChangeSemanticTokens: server.onDidChangeAnalysis,
    provideDocumentSemanticTokens: async (document, token) => {
      const textDocument = { uri: document.uri.toString() };
      const tokens = isServed(document)
        ? await server.ask((client) =>
            client.sendRequest(SemanticTokensRequest.type, { textDocument }, token),
          )
        : undefined;
      // Any other answer would clear the tokens that the document has.
      if (!tokens) throw new vscode.CancellationError();
      return tokens.data.length > 0 ? new vscode.SemanticTokens(Uint32Array.from(tokens.data)) : undefined;
    },
  };
  const register = (language: string): vscode.Disposable =>
    vscode.languages.registerDocumentSemanticTokensProvider(language, provider, LEGEND);

  let fallback: vscode.Disposable | undefined;
  const follow = (): void => {
    const isNeeded = vscode.workspace.textDocuments.some(
      (one) => isServed(one) && one.languageId !== "pxplus",
    );
    if (isNeeded) fallback ??= register("*");
  };
  return vscode.Disposable.from(
    register("pxplus"),
    vscode.workspace.onDidOpenTextDocument(follow),
    server.onDidStart(follow),
    { dispose: () => void fallback?.dispose() },
  );
}
