import type { WorkspaceEdit } from "vscode-languageserver";
import type { SourceFile } from "../analysis/workspace";
import type { Edit, Refusal } from "../editing/edits";
import type { Client } from "./client";
import { OpenForEdit } from "./protocol";
import { textEditOf } from "./ranges";
import type { WorkspaceIndex } from "./workspace/workspace";

export const CHANGED_MEANWHILE = "A file was changed meanwhile, so nothing was done. Try again.";

export interface FileEdits {
  readonly file: SourceFile;
  readonly edits: readonly Edit[];
}

/**
 * Works out a plan that may edit other files. VS Code may decode a closed file otherwise than we did, and lose bytes
 * when it saves it. So the extension opens such files first, and the plan is then made again from their text.
 */
export async function planForOpenFiles<Plan>(
  { connection, isExtension }: Client,
  plan: () => Promise<Plan>,
  othersEdited: (planned: Plan) => readonly string[],
): Promise<Plan | Refusal> {
  const planned = await plan();
  const uris = [...new Set(othersEdited(planned))];
  if (!isExtension || uris.length === 0) return planned;
  const { opened, refusal } = await connection.sendRequest(OpenForEdit, { uris });
  return refusal !== undefined ? { refusal } : opened ? plan() : planned;
}

/** Undefined if a file has changed since the edits were worked out, in the editor or on disk: they would spoil it. */
export async function workspaceEditOf(
  { capabilities }: Client,
  workspace: WorkspaceIndex,
  all: readonly FileEdits[],
): Promise<WorkspaceEdit | undefined> {
  const documentChanges = all.map(({ file, edits }) => {
    const open = workspace.open.get(file.id)?.document;
    return {
      textDocument: { uri: open?.uri ?? file.id, version: open?.version ?? null },
      edits: edits.map((edit) => textEditOf(file, edit)),
    };
  });
  if ((await Promise.all(all.map(({ file }) => workspace.isCurrent(file)))).includes(false)) return undefined;
  return capabilities.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges }
    : {
        changes: Object.fromEntries(
          documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits]),
        ),
      };
}
