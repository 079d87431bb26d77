import * as vscode from "vscode";

/** Their edits are placed in the text that the editor holds: they were shown, or we opened them for an edit. */
const attended = new WeakSet<vscode.TextDocument>();
const edited = new WeakSet<vscode.TextDocument>();

/** Tells whether this is the first time. */
export function attend(document: vscode.TextDocument): boolean {
  const isNew = !attended.has(document);
  attended.add(document);
  return isNew;
}

export function isAttended(document: vscode.TextDocument): boolean {
  return attended.has(document);
}

export function noteEdit(document: vscode.TextDocument): void {
  if (attended.has(document) || edited.has(document)) return;
  // Save As also fills a document that no editor shows yet, with the text of one that is shown.
  const isCopy = vscode.workspace.textDocuments.some(
    (other) =>
      (attended.has(other) || other.isUntitled) &&
      other.lineCount === document.lineCount &&
      other.getText() === document.getText(),
  );
  (isCopy ? attended : edited).add(document);
}

/** Whether a file was edited while it was closed, as Replace in Files does it. */
export function hasUnseenEdit(document: vscode.TextDocument): boolean {
  return edited.has(document) && !attended.has(document);
}
