import * as vscode from "vscode";
import { halfTypedLoads } from "../../analysis/capture/fragment";
import { sequencesAt } from "../../analysis/explain/select";
import type { Sequence } from "../../analysis/sequence";
import { lineAt } from "../../language/program";
import type { Span } from "../../language/span";
import { programOf } from "../documents";
import { isServed } from "../languages";
import { analysisOf } from "../problems/analysis";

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

/** The cursor's line with its continuations. */
export function lineSpanAt({ document, offset }: Cursor): Span {
  const line = lineAt(programOf(document), offset);
  return line ? { start: line.offset, end: line.offset + line.text.length } : { start: offset, end: offset };
}

export function sequencesAtCursor(cursor: Cursor): Sequence[] {
  const { document, offset } = cursor;
  const found = sequencesAt(analysisOf(document).sequences, offset, lineSpanAt(cursor));
  const line = lineAt(programOf(document), offset);
  return found.length === 0 && line ? halfTypedLoads(programOf(document), line) : found;
}
