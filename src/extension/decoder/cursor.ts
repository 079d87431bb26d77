import * as vscode from "vscode";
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

export function cursorOf(editor: vscode.TextEditor | undefined): Cursor | undefined {
  if (!editor || !isServed(editor.document)) return undefined;
  return { document: editor.document, offset: editor.document.offsetAt(editor.selection.active) };
}

/** A CodeLens passes a place; a menu passes other things, and then the editor's cursor counts. */
export async function cursorFromArguments(uri: unknown, offset: unknown): Promise<Cursor | undefined> {
  if (!(uri instanceof vscode.Uri) || typeof offset !== "number")
    return cursorOf(vscode.window.activeTextEditor);
  return { document: await vscode.workspace.openTextDocument(uri), offset };
}

/** The cursor's line with its continuations. */
export function lineSpanAt({ document, offset }: Cursor): Span {
  const line = lineAt(programOf(document), offset);
  return line ? { start: line.offset, end: line.offset + line.text.length } : { start: offset, end: offset };
}

export function sequencesAtCursor(cursor: Cursor): Sequence[] {
  return sequencesAt(analysisOf(cursor.document).sequences, cursor.offset, lineSpanAt(cursor));
}
