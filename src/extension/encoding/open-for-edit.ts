import * as vscode from "vscode";
import { guard } from "./guard";
import { attend, isAttended } from "./unseen-edits";

/**
 * Makes files ready for a workspace edit: each is opened without being shown, in an encoding that keeps its bytes.
 * Tells whether any was not ready, in which case an edit that was worked out from the disk must be worked out again.
 */
export async function openForEdit(uris: readonly vscode.Uri[]): Promise<boolean> {
  const documents = await Promise.all(uris.map(async (uri) => vscode.workspace.openTextDocument(uri)));
  const unready = documents.filter((document) => !document.isUntitled && !isAttended(document));
  unready.forEach(attend);
  await Promise.all(unready.map((document) => guard(document)));
  return unready.length > 0;
}
