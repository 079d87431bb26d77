/* VS Code saves "?" for a character that a document's encoding lacks, and does not say so. */
import * as vscode from "vscode";
import { isServed } from "../languages";
import { unencodable } from "./codec";
import { encodingName, fileName } from "./wording";

const BEYOND_ASCII = /[^\0-\x7f]/gu;
const MOST_MARKS = 100;

export async function mark(document: vscode.TextDocument, marks: vscode.DiagnosticCollection): Promise<void> {
  const { uri, version, encoding } = document;
  const text = isServed(document) && !encoding.startsWith("utf") ? document.getText() : "";
  const lacking = await unencodable([...new Set(text.match(BEYOND_ASCII))], encoding);
  if (document.isClosed || document.version !== version || document.encoding !== encoding) return;

  const found: vscode.Diagnostic[] = [];
  for (const { 0: character, index } of lacking.size > 0 ? text.matchAll(BEYOND_ASCII) : []) {
    if (!lacking.has(character)) continue;
    const diagnostic = new vscode.Diagnostic(
      new vscode.Range(document.positionAt(index), document.positionAt(index + character.length)),
      `${encodingName(encoding)} has no "${character}", so it is saved as "?". Write the byte that you mean in hex, or use another encoding.`,
    );
    diagnostic.source = "PxPlus";
    if (found.push(diagnostic) === MOST_MARKS) break;
  }
  marks.set(uri, found);
}

/** A mark may be out of sight, and Auto Save does not wait for it to be seen. */
export async function warnIfMarked(
  document: vscode.TextDocument,
  marks: vscode.DiagnosticCollection,
): Promise<void> {
  await mark(document, marks);
  const range = marks.get(document.uri)?.[0]?.range;
  if (!range) return;
  const show = await vscode.window.showWarningMessage(
    `${fileName(document.uri)} was saved with "?" for "${document.getText(range)}", which ${encodingName(document.encoding)} lacks. The editor keeps the character until you close the file.`,
    "Show",
  );
  if (show) await vscode.window.showTextDocument(document, { selection: range });
}
