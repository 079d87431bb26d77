import * as vscode from "vscode";
import { isServed } from "../languages";

export interface Cursor {
  readonly document: vscode.TextDocument;
  readonly offset: number;
}

/** While a walkthrough or a terminal is the active tab, a program beside it still counts. */
export function currentEditor(): vscode.TextEditor | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return activeTextEditor ?? visibleTextEditors.find(({ document }) => isServed(document));
}

export function cursorOf(editor: vscode.TextEditor | undefined): Cursor | undefined {
  if (!editor || !isServed(editor.document)) return undefined;
  return { document: editor.document, offset: editor.document.offsetAt(editor.selection.active) };
}

/** A CodeLens passes a place; a menu passes other things, and then the editor's cursor counts. */
export async function cursorFromArguments(uri: unknown, offset: unknown): Promise<Cursor | undefined> {
  if (!(uri instanceof vscode.Uri) || typeof offset !== "number") return cursorOf(currentEditor());
  return { document: await vscode.workspace.openTextDocument(uri), offset };
}

export function lineOf({ document, offset }: Cursor): number {
  return document.positionAt(offset).line;
}
