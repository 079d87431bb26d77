import * as vscode from "vscode";
import { fromArray } from "../../language/bytes";
import { decodeText, type Encoding } from "../../language/encoding";
import { compareTails } from "./tails";

/** Reads a document's `content` in another encoding. VS Code refuses while there are unsaved edits. */
export async function reopen(
  document: vscode.TextDocument,
  content: Uint8Array,
  encoding: Encoding,
): Promise<boolean> {
  if (document.isDirty || document.isClosed) return false;
  const [before, isChange] = [document.getText(), document.encoding !== encoding];
  try {
    await vscode.workspace.openTextDocument(document.uri, { encoding });
  } catch {
    return false;
  }
  // An edit that arrives meanwhile stops the reading, and leaves the old text with the new encoding.
  let isDone = !isChange || encoding.startsWith("utf16");
  while (!isDone && document.isDirty && !document.isClosed) isDone = await reread(document, content, before);
  return true;
}

/** Decodes again the lines that are still as they were `before`. False if yet another edit came between. */
async function reread(document: vscode.TextDocument, content: Uint8Array, before: string): Promise<boolean> {
  const { uri, version, encoding } = document;
  const text = document.getText();
  const edit = new vscode.WorkspaceEdit();
  for (const { start, end, bytes } of compareTails(fromArray(content), before, text).kept) {
    const tail = decodeText(bytes, encoding);
    if (tail === text.slice(start, end)) continue;
    edit.replace(uri, new vscode.Range(document.positionAt(start), document.positionAt(end)), tail);
  }
  return edit.size === 0 || (await vscode.workspace.applyEdit(edit)) || document.version === version;
}
