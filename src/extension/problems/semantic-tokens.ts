import * as vscode from "vscode";
import { rangeOf } from "../documents";
import { analysisOf } from "./analysis";
import { TOKEN_TYPES, tokensOf } from "./tokens";

export const LEGEND = new vscode.SemanticTokensLegend([...TOKEN_TYPES]);

export function provideDocumentSemanticTokens(document: vscode.TextDocument): vscode.SemanticTokens {
  const builder = new vscode.SemanticTokensBuilder(LEGEND);
  for (const token of tokensOf(analysisOf(document).sequences)) {
    const range = rangeOf(document, token);
    // A token cannot run over a continuation, so such text keeps the grammar's colour.
    if (range.isSingleLine) builder.push(range, token.type);
  }
  return builder.build();
}
