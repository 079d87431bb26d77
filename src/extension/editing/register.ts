import * as vscode from "vscode";
import type { Host } from "../host";
import { forServedLanguages } from "../languages";
import { guardEncodings } from "./encoding-guard";
import * as providers from "./providers";

/** Called when the first served document opens. */
export function registerEditing({ context }: Host): void {
  const { languages } = vscode;
  context.subscriptions.push(
    guardEncodings(),
    forServedLanguages((selector) => [
      languages.registerHoverProvider(selector, providers),
      // Not the comma: Enter after a PRINT's trailing comma would accept a suggestion.
      languages.registerCompletionItemProvider(selector, providers, "'", '"', "("),
      languages.registerDefinitionProvider(selector, providers),
      languages.registerReferenceProvider(selector, providers),
      languages.registerDocumentSymbolProvider(selector, providers),
      languages.registerFoldingRangeProvider(selector, providers),
    ]),
  );
}
