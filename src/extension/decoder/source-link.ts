import * as vscode from "vscode";
import type { Location } from "../../analysis/sequence";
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
  private selected:
    { readonly document: vscode.TextDocument; readonly selection: vscode.Selection } | undefined;
  private selecting = false;

  /** Locations that name no file are in `base`. */
  highlight(base: vscode.TextDocument | undefined, locations: readonly Location[]): void {
    const baseFile = base?.uri.toString();
    for (const editor of vscode.window.visibleTextEditors) {
      const { document } = editor;
      const own = locations.filter(({ file = baseFile }) => file === document.uri.toString());
      editor.setDecorations(
        this.decoration,
        own.map((span) => rangeOf(document, span)),
      );
    }
  }

  /** Opens the file of the first location, and selects those that are in it. */
  async select(base: vscode.TextDocument, locations: readonly Location[]): Promise<void> {
    const [first] = locations;
    if (!first || first.file === "") return;
    this.selecting = true;
    try {
      const document = first.file
        ? await vscode.workspace.openTextDocument(vscode.Uri.parse(first.file))
        : base;
      const selections = locations
        .filter(({ file }) => file === first.file)
        .map((span) => rangeOf(document, span))
        .map(({ start, end }) => new vscode.Selection(start, end));
      const selection = selections[0] as vscode.Selection;
      this.selected = { document, selection };
      const viewColumn = vscode.window.visibleTextEditors.find(
        (editor) => editor.document === document,
      )?.viewColumn;
      (await vscode.window.showTextDocument(document, { viewColumn, selection })).selections = selections;
    } finally {
      this.selecting = false;
    }
  }

  /** True while the editor still has the selection that `select` made, which is no move by the user. */
  made({ document, selection }: vscode.TextEditor): boolean {
    if (this.selecting) return true;
    if (document !== this.selected?.document || !selection.isEqual(this.selected.selection))
      this.selected = undefined;
    return this.selected !== undefined;
  }

  dispose(): void {
    this.decoration.dispose();
  }
}
