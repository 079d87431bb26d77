import * as vscode from "vscode";
import { Confirm, type Confirmation, OpenForEdit, type Readiness } from "../../server/protocol";
import { openForEdit } from "../encoding/open-for-edit";
import { isServed } from "../languages";
import type { LanguageServer } from "./language-server";

const SHOW = "Show Places";

/** Answers what the server asks before it edits. */
export function guardEdits({ client }: LanguageServer): vscode.Disposable {
  const confirm = async ({ question, detail, action, locations }: Confirmation): Promise<boolean> => {
    const chosen = await vscode.window.showWarningMessage(question, { modal: true, detail }, action, SHOW);
    if (chosen === SHOW) await peek(await client.protocol2CodeConverter.asReferences([...locations]));
    return chosen === action;
  };
  return vscode.Disposable.from(
    client.onRequest(OpenForEdit, ({ uris }) => makeReady(uris.map((uri) => vscode.Uri.parse(uri)))),
    client.onRequest(Confirm, confirm),
  );
}

async function makeReady(uris: readonly vscode.Uri[]): Promise<Readiness> {
  const opened = await openForEdit(uris);
  const documents = await Promise.all(uris.map(async (uri) => vscode.workspace.openTextDocument(uri)));
  // The server knows such a document only as it is saved.
  const unseen = documents.find((document) => document.isDirty && !isServed(document));
  const refusal =
    unseen && `Save ${vscode.workspace.asRelativePath(unseen.uri)} first, or set its language to PxPlus.`;
  return { opened, refusal };
}

async function peek(locations: readonly vscode.Location[]): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (editor)
    await vscode.commands.executeCommand(
      "editor.action.peekLocations",
      editor.document.uri,
      editor.selection.active,
      locations,
      "peek",
    );
}
