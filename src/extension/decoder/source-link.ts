import * as vscode from "vscode";
import type { Span } from "../../language/span";
import { rangeOf } from "../documents";

/** Marks and selects the source text behind the bytes that the user points at. */
export class SourceLink implements vscode.Disposable {
  private readonly decoration = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor("editor.findMatchHighlightBackground"),
    outline: "1px solid",
    outlineColor: new vscode.ThemeColor("focusBorder"),
    overviewRulerColor: new vscode.ThemeColor("editorOverviewRuler.findMatchForeground"),
    overviewRulerLane: vscode.OverviewRulerLane.Center,
  });
  private selected: vscode.Selection | undefined;

  highlight(document: vscode.TextDocument | undefined, spans: readonly Span[]): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const ranges = editor.document === document ? spans.map((span) => rangeOf(document, span)) : [];
      editor.setDecorations(this.decoration, ranges);
    }
  }

  async select(document: vscode.TextDocument, spans: readonly Span[]): Promise<void> {
    const selections = spans
      .map((span) => rangeOf(document, span))
      .map(({ start, end }) => new vscode.Selection(start, end));
    [this.selected] = selections;
    if (!this.selected) return;
    const viewColumn = vscode.window.visibleTextEditors.find(
      (editor) => editor.document === document,
    )?.viewColumn;
    const editor = await vscode.window.showTextDocument(document, { viewColumn, selection: this.selected });
    editor.selections = selections;
  }

  /** True while the editor still has the selection that `select` made, which is no move by the user. */
  made(selection: vscode.Selection): boolean {
    if (!this.selected?.isEqual(selection)) this.selected = undefined;
    return this.selected !== undefined;
  }

  dispose(): void {
    this.decoration.dispose();
  }
}
