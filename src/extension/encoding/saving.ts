/*
 * An extension can neither stop a save nor change its encoding, and VS Code gives our default only to files that it
 * knows by name. So the file is read just before a doubtful save, and written again if that save damaged it.
 */
import * as vscode from "vscode";
import { fromArray, toArray } from "../../language/bytes";
import { encodingNamed, isAscii, REPLACEMENT } from "../../language/encoding";
import { looksLikeProgram } from "../../language/program-files";
import { listed } from "../../language/wording";
import { isServed } from "../languages";
import { bestEncoding, contentOf, decoded, keeps } from "./codec";
import { correctionOf, type Trouble } from "./correction";
import { searchEncoding } from "./settings";
import { fileName } from "./wording";

const MESSAGES: Record<Trouble | "unchecked", (files: string) => string> = {
  misplaced: (files) =>
    `The edit of ${files} was taken back. In a closed file, Replace in Files misplaces a match that follows a character outside ASCII. Open the file, search again, and replace there.`,
  unencodable: (files) =>
    `The edit of ${files} was taken back: the file's encoding lacks one of the new characters.`,
  lost: (files) =>
    `In ${files}, the lines that you changed held bytes that the editor could not read. Each is now "?". The other lines kept theirs.`,
  unchecked: (files) =>
    `The save of ${files} could not be checked or repaired, and may have changed bytes outside ASCII.`,
};

/** Replace in Files saves many files at once, which share a notification. */
const GATHERING_MS = 500;
const gathered = new Map<keyof typeof MESSAGES, vscode.Uri[]>();

/** `content` is the file as it was, and `after` the text that has just been saved. */
export async function checkSave(
  document: vscode.TextDocument,
  content: Uint8Array,
  after: string,
  isUnseen: boolean,
): Promise<void> {
  const { uri, encoding } = document;
  if (!encodingNamed(encoding) || encoding.startsWith("utf16")) return;
  const before = await decoded(content, encoding);
  if (before === undefined || !(isServed(document) || looksLikeProgram(before))) return;
  if (!isUnseen && (await keeps(content, encoding))) return;
  // VS Code waits only a moment for us, and so may have written before we read.
  const isDoubtful = encoding.startsWith("utf") ? after.includes(REPLACEMENT) : !isAscii(after);
  if (isUnseen && before === after && isDoubtful) return report("unchecked", uri);

  const unseen = isUnseen
    ? { searchEncoding: searchEncoding(uri), bestEncoding: await bestEncoding(uri, content) }
    : undefined;
  const { bytes, trouble } = correctionOf({ bytes: fromArray(content), before, after, encoding, unseen });
  try {
    const saved = await contentOf(uri);
    if (saved && fromArray(saved) !== bytes) await vscode.workspace.fs.writeFile(uri, toArray(bytes));
    if (trouble) report(trouble, uri);
  } catch {
    report("unchecked", uri);
  }
}

function report(trouble: keyof typeof MESSAGES, uri: vscode.Uri): void {
  if (gathered.get(trouble)?.push(uri)) return;
  const uris = [uri];
  gathered.set(trouble, uris);
  setTimeout(() => {
    gathered.delete(trouble);
    void offerToOpen(MESSAGES[trouble](listed(uris.map(fileName), 5)), uris);
  }, GATHERING_MS);
}

async function offerToOpen(message: string, uris: readonly vscode.Uri[]): Promise<void> {
  if (
    !(await vscode.window.showWarningMessage(message, uris.length > 1 ? `Open All ${uris.length}` : "Open"))
  )
    return;
  for (const uri of uris) await vscode.window.showTextDocument(uri, { preview: false });
}
