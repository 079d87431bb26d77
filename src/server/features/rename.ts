import {
  LSPErrorCodes,
  type PrepareRenameParams,
  type RenameParams,
  ResponseError,
} from "vscode-languageserver";
import type { Refusal } from "../../editing/edits";
import { prepareRename, rename } from "../../editing/rename";
import { goesAhead } from "../cautions";
import { offsetOf, rangeOf } from "../ranges";
import { asAsked, type Feature } from "../requests";
import { CHANGED_MEANWHILE, planForOpenFiles, workspaceEditOf } from "../workspace-edits";

export const renaming: Feature = (client, workspace) => {
  const { connection, capabilities } = client;
  connection.onPrepareRename(
    asAsked(workspace, (file, { position }: PrepareRenameParams) => {
      const { span, name } = unlessRefused(prepareRename(file.program, offsetOf(file, position)));
      return { range: rangeOf(file, span), placeholder: name };
    }),
  );

  connection.onRenameRequest(
    asAsked(workspace, async (file, { position, newName }: RenameParams) => {
      // A watcher can miss a change, and a use that is missed here would break a program.
      workspace.doubt();
      const { edits, cautions } = unlessRefused(
        await planForOpenFiles(
          client,
          () => rename(file, offsetOf(file, position), newName, workspace),
          (plan) =>
            "refusal" in plan ? [] : plan.edits.map((one) => one.file.id).filter((id) => id !== file.id),
        ),
      );
      if (!(await goesAhead(client, "Rename", cautions))) return { changes: {} };
      const edit = await workspaceEditOf(client, workspace, edits);
      if (!edit) throw new ResponseError(LSPErrorCodes.RequestFailed, CHANGED_MEANWHILE);
      return edit;
    }),
  );

  return {
    renameProvider: capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
};

/** An editor shows the message of a request that fails. */
function unlessRefused<Result extends object>(result: Result | Refusal): Result {
  if ("refusal" in result) throw new ResponseError(LSPErrorCodes.RequestFailed, result.refusal);
  return result;
}
