import type { WorkspaceEdit } from "vscode-languageserver";
import type { SourceFile } from "../analysis/workspace";
import type { Edit } from "../editing/edits";
import type { Client } from "./client";
import { textEditOf } from "./ranges";
import type { WorkspaceIndex } from "./workspace/workspace";

export interface FileEdits {
  readonly file: SourceFile;
  readonly edits: readonly Edit[];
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
