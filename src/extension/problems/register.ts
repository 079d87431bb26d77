import * as vscode from "vscode";
import type { Host } from "../host";
import { forServedLanguages } from "../languages";
import { reportProblems } from "./diagnostics";
import { registerProblemCommands } from "./help";
import { inlayHintsProvider } from "./inlay-hints";
import { provideCodeActions } from "./quick-fixes";
import { LEGEND, provideDocumentSemanticTokens } from "./semantic-tokens";

export function registerProblems({ context }: Host): void {
  const settingsChanged = new vscode.EventEmitter<void>();
  const { languages } = vscode;
  context.subscriptions.push(
    settingsChanged,
    vscode.workspace.onDidChangeConfiguration(
      (event) => event.affectsConfiguration("pxplusMnemonics") && settingsChanged.fire(),
    ),
    reportProblems(settingsChanged.event),
    registerProblemCommands(context.extensionUri),
    forServedLanguages((selector) => [
      languages.registerCodeActionsProvider(
        selector,
        { provideCodeActions },
        { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
      ),
      languages.registerInlayHintsProvider(selector, inlayHintsProvider(settingsChanged.event)),
      languages.registerDocumentSemanticTokensProvider(
        selector,
        { provideDocumentSemanticTokens, onDidChangeSemanticTokens: settingsChanged.event },
        LEGEND,
      ),
    ]),
  );
}
