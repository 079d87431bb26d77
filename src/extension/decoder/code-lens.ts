import * as vscode from "vscode";
import { lensesOf } from "../../analysis/explain/lenses";
import { programOf, rangeOf } from "../documents";
import type { Host } from "../host";
import { forServedLanguages, onDidChangeSetting, settings } from "../languages";
import { analysisOf } from "../problems/analysis";

export function registerCodeLens({ context }: Host): void {
  const changed = new vscode.EventEmitter<void>();
  context.subscriptions.push(
    changed,
    onDidChangeSetting("codeLens", () => changed.fire()),
    forServedLanguages((selector) => [
      vscode.languages.registerCodeLensProvider(selector, {
        onDidChangeCodeLenses: changed.event,
        provideCodeLenses,
      }),
    ]),
  );
}

function provideCodeLenses(document: vscode.TextDocument): vscode.CodeLens[] {
  if (!settings(document).get("codeLens")) return [];
  return lensesOf(programOf(document), analysisOf(document).sequences).map(
    ({ offset, title, command }) =>
      new vscode.CodeLens(rangeOf(document, { start: offset, end: offset }), {
        title,
        command: `pxplusMnemonics.${command}`,
        arguments: [document.uri, offset],
      }),
  );
}
