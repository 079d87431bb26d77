import * as vscode from "vscode";
import type { Host } from "../host";
import { isServed, onDidChangeSetting } from "../languages";
import { attend, hasUnseenEdit, isAttended, noteEdit } from "./unseen-edits";

const REPLACEMENT = "\ufffd";

/** Plain text may prove to be a program. */
function mayBeProgram(document: vscode.TextDocument): boolean {
  const isFile = vscode.workspace.fs.isWritableFileSystem(document.uri.scheme) !== undefined;
  return isFile && (isServed(document) || document.languageId === "plaintext");
}

/** Called at activation, since Replace in Files edits programs in a window where none is open. */
export function registerEncoding({ context }: Host): void {
  const { window, workspace } = vscode;
  const marks = vscode.languages.createDiagnosticCollection("pxplus-encoding");
  const encodings = new WeakMap<vscode.TextDocument, string>();
  const beforeSave = new WeakMap<vscode.TextDocument, Thenable<Uint8Array | undefined>>();
  const warned = new WeakSet<vscode.TextDocument>();

  const look = async (document: vscode.TextDocument): Promise<void> => {
    if (!mayBeProgram(document)) return;
    const outcome = await (await import("./guard")).guard(document);
    const { askAboutGuess, warnOfLoss } = await import("./notices");
    if (outcome === "guessed") void askAboutGuess(document, context.workspaceState);
    if (outcome !== "at-risk") warned.delete(document);
    else if (!warned.has(document)) {
      warned.add(document);
      void warnOfLoss(document);
    }
  };
  const lookAtShown = (): void => {
    for (const { document } of window.visibleTextEditors) {
      if (!attend(document)) continue;
      encodings.set(document, document.encoding);
      void look(document);
      void mark(document);
    }
  };
  const mark = async (document: vscode.TextDocument): Promise<void> => {
    if (isServed(document) && isAttended(document)) await (await import("./marks")).mark(document, marks);
  };

  const changed = ({ document, contentChanges }: vscode.TextDocumentChangeEvent): void => {
    if (!isAttended(document)) {
      if (contentChanges.length > 0 && mayBeProgram(document)) noteEdit(document);
      return;
    }
    const isRecoded = (encodings.get(document) ?? document.encoding) !== document.encoding;
    encodings.set(document, document.encoding);
    // A reload from disk may bring new bytes.
    if (isRecoded || contentChanges.some(({ text }) => text.includes(REPLACEMENT))) void look(document);
    const mayAddMark = contentChanges.some(({ text }) => /[^\0-\x7f]/.test(text));
    if (isRecoded || mayAddMark || marks.get(document.uri)?.length) void mark(document);
  };

  const willSave = (event: vscode.TextDocumentWillSaveEvent): void => {
    const { document } = event;
    beforeSave.delete(document);
    if (!mayBeProgram(document) || !(hasUnseenEdit(document) || document.getText().includes(REPLACEMENT)))
      return;
    const content = workspace.fs.readFile(document.uri).then(undefined, () => undefined);
    beforeSave.set(document, content);
    event.waitUntil(content.then(() => []));
  };
  const didSave = async (document: vscode.TextDocument): Promise<void> => {
    if (!mayBeProgram(document)) return;
    const [text, isUnseen, content] = [
      document.getText(),
      hasUnseenEdit(document),
      await beforeSave.get(document),
    ];
    beforeSave.delete(document);
    if (content) await (await import("./saving")).checkSave(document, content, text, isUnseen);
    if (!isAttended(document) || !isServed(document)) return;
    // Unsaved edits may have kept it from being moved.
    await look(document);
    await (await import("./marks")).warnIfMarked(document, marks);
  };

  lookAtShown();
  context.subscriptions.push(
    marks,
    window.onDidChangeVisibleTextEditors(lookAtShown),
    // A change of language is told as a close and an open.
    workspace.onDidOpenTextDocument((document) => isAttended(document) && look(document)),
    workspace.onDidCloseTextDocument(({ uri }) => marks.delete(uri)),
    workspace.onDidChangeTextDocument(changed),
    workspace.onWillSaveTextDocument(willSave),
    workspace.onDidSaveTextDocument(didSave),
    onDidChangeSetting("languages", () => workspace.textDocuments.filter(isAttended).map((one) => look(one))),
  );
}
