import * as vscode from "vscode";
import { canBeTried } from "../../analysis/explain/copy";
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

/** One pair for each line on which a load begins. */
function provideCodeLenses(document: vscode.TextDocument): vscode.CodeLens[] {
  if (!settings(document).get("codeLens")) return [];
  const lines = new Map<number, { offset: number; known: boolean }>();
  for (const sequence of analysisOf(document).sequences) {
    const offset = sequence.statements[0]?.start ?? 0;
    const { line } = document.positionAt(offset);
    const earlier = lines.get(line) ?? { offset, known: true };
    lines.set(line, { offset: earlier.offset, known: earlier.known && canBeTried(sequence) });
  }
  return [...lines].flatMap(([line, { offset, known }]) => {
    const lens = (title: string, command: string, ...args: unknown[]): vscode.CodeLens =>
      new vscode.CodeLens(new vscode.Range(line, 0, line, 0), {
        title,
        command: `pxplusMnemonics.${command}`,
        arguments: [document.uri, ...args],
      });
    return [
      known ? lens("Try in emulator", "tryLoad", offset) : lens("Run file in emulator", "runFile"),
      lens("Decode", "showDecoder", offset),
    ];
  });
}
