import * as vscode from "vscode";
import { fromArray } from "../../language/bytes";
import { type Encoding, isAscii, REPLACEMENT } from "../../language/encoding";
import { detectEncoding, whyNotSource } from "../../language/source-text";
import { isServed, onDidChangeSetting } from "../languages";

/* VS Code saves U+FFFD or "?" for each byte that a document's encoding could not read, and does not say so. */

const NAMES = new Map([
  ["iso88591", "Latin-1"],
  ["cp437", "CP437"],
  ["cp850", "CP850"],
  ["windows1252", "Windows-1252"],
  ["utf8", "UTF-8"],
  ["utf8bom", "UTF-8"],
]);

/** Each of these has a character for all 256 bytes. */
const LOSSLESS = ["iso88591", "cp437", "cp850"];

const nameOf = (encoding: Encoding): string => NAMES.get(encoding) ?? encoding;

interface Check {
  readonly encoding: Encoding;
  readonly atRisk: Promise<boolean>;
}

export function guardEncodings(): vscode.Disposable {
  const checks = new WeakMap<vscode.TextDocument, Check>();
  const look = (document: vscode.TextDocument, mayReopen: boolean): void => {
    if (!isServed(document) || !vscode.workspace.fs.isWritableFileSystem(document.uri.scheme)) return;
    checks.set(document, { encoding: document.encoding, atRisk: guard(document, mayReopen) });
  };
  const lookAtNew = (): void => {
    for (const document of vscode.workspace.textDocuments) if (!checks.has(document)) look(document, true);
  };
  const follow = async ({ document, contentChanges }: vscode.TextDocumentChangeEvent): Promise<void> => {
    const check = checks.get(document);
    if (!check) return;
    // A change of encoding is the user's own choice, which we warn of but do not undo.
    if (check.encoding !== document.encoding) return look(document, false);
    // A reload from disk may bring new bytes.
    const broughtLoss = !document.isDirty && contentChanges.some(({ text }) => text.includes(REPLACEMENT));
    if (broughtLoss && !(await check.atRisk)) look(document, true);
  };
  lookAtNew();
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument((document) => look(document, true)),
    vscode.workspace.onDidChangeTextDocument(follow),
    onDidChangeSetting("languages", lookAtNew),
  );
}

/** Tells whether saving would have lost bytes. */
async function guard(document: vscode.TextDocument, mayReopen: boolean): Promise<boolean> {
  const { uri, encoding } = document;
  const text = document.getText();
  if (isAscii(text) || whyNotSource(text) !== undefined) return false;
  // If the file has gone, there are no bytes to keep.
  const content = await vscode.workspace.fs.readFile(uri).then(undefined, () => undefined);
  if (!content || (await keeps(content, encoding))) return false;
  if (document.encoding === encoding) void rescue(document, content, mayReopen);
  return true;
}

async function rescue(document: vscode.TextDocument, content: Uint8Array, mayReopen: boolean): Promise<void> {
  const { uri, encoding } = document;
  const likeliest = detectEncoding(fromArray(content));
  const safe = [...new Set([...((await keeps(content, likeliest)) ? [likeliest] : []), ...LOSSLESS])];
  const [best = "iso88591"] = safe;
  // A notification turns `[text](address)` into a link.
  const file = uri.path.split("/").at(-1)?.replaceAll("](", "] (");
  const danger = `${file} holds bytes that saving it as ${nameOf(encoding)} would destroy`;
  const reopened = mayReopen && (await reopen(document, best));
  const remedy = reopened
    ? `, so it was reopened as ${nameOf(best)}, which keeps them.`
    : ". Reopen it in an encoding that keeps them.";
  return offer(document, danger + remedy, safe.slice(0, 3));
}

async function keeps(content: Uint8Array, encoding: Encoding): Promise<boolean> {
  const { workspace } = vscode;
  // VS Code refuses to decode what has a NUL near its start. A NUL is never lost, so a blank can stand in.
  const bytes = encoding.startsWith("utf16") ? content : content.map((byte) => byte || 0x20);
  try {
    const saved = await workspace.encode(await workspace.decode(bytes, { encoding }), { encoding });
    const [before, after] = [bytes, saved].map((one) =>
      fromArray(one).replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, ""),
    );
    return before === after;
  } catch {
    return false;
  }
}

/** VS Code refuses while there are unsaved edits. */
async function reopen(document: vscode.TextDocument, encoding: Encoding): Promise<boolean> {
  if (document.isDirty) return false;
  return vscode.workspace.openTextDocument(document.uri, { encoding }).then(
    () => true,
    () => false,
  );
}

async function offer(
  document: vscode.TextDocument,
  message: string,
  encodings: readonly Encoding[],
): Promise<void> {
  const buttons = encodings.map((encoding) => ({
    title: `${encoding === document.encoding ? "Keep" : "Use"} ${nameOf(encoding)}`,
    encoding,
  }));
  const chosen = await vscode.window.showWarningMessage(message, ...buttons);
  if (!chosen || document.isClosed || chosen.encoding === document.encoding) return;
  if (await reopen(document, chosen.encoding)) return;
  const again =
    "A file with unsaved edits cannot be reopened. Copy or undo your edits, without saving, and then choose again.";
  return offer(document, again, encodings);
}
