import {
  type CodeAction,
  CodeActionKind,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
} from "vscode-languageserver";
import type { SourceFile } from "../../analysis/workspace";
import type { Refusal, Rewrite } from "../../editing/edits";
import { addLineNumbers, type NumberingOptions, numbersToLabels, renumber } from "../../editing/renumber";
import type { Workspace } from "../../editing/workspace";
import type { Line } from "../../language/statements";
import { goesAhead } from "../cautions";
import type { Client } from "../client";
import { REWRITE_COMMAND, type RewriteArgument, type RewriteKind } from "../protocol";
import type { Feature } from "../requests";
import { idOf } from "../uris";
import { CHANGED_MEANWHILE, workspaceEditOf } from "../workspace-edits";
import type { WorkspaceIndex } from "../workspace/workspace";

interface Rewriter {
  readonly title: string;
  readonly verb: string;
  /** It is offered for a program with such a line. */
  readonly suits: (line: Line) => boolean;
  readonly plan: (
    file: SourceFile,
    options: NumberingOptions,
    workspace: Workspace,
  ) => Promise<Rewrite | Refusal>;
}

const isNumbered = ({ number }: Line): boolean => number !== undefined;

const REWRITERS: Readonly<Record<RewriteKind, Rewriter>> = {
  renumber: { title: "Renumber lines", verb: "Renumber", suits: isNumbered, plan: renumber },
  numbersToLabels: {
    title: "Turn line numbers into labels",
    verb: "Convert",
    suits: isNumbered,
    plan: (file, _, workspace) => numbersToLabels(file, workspace),
  },
  addLineNumbers: {
    title: "Add line numbers",
    verb: "Number",
    suits: (line) => !isNumbered(line),
    plan: addLineNumbers,
  },
};

export const lineNumbers: Feature = (client, workspace) => {
  const { connection } = client;
  connection.onExecuteCommand(async ({ arguments: [argument] = [] }) => {
    if (!isRewriteArgument(argument))
      throw new ResponseError(
        LSPErrorCodes.RequestFailed,
        `${REWRITE_COMMAND} takes { uri, kind, start?, step? }, where kind is one of ${Object.keys(REWRITERS).join(", ")}.`,
      );
    const message = await rewrite(client, workspace, argument);
    if (message !== undefined)
      await connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  });

  return {
    executeCommandProvider: { commands: [REWRITE_COMMAND] },
  };
};

/** The same as the extension's commands, for any editor. */
export function rewriteActions({ id, program }: SourceFile): CodeAction[] {
  return Object.entries(REWRITERS)
    .filter(([, { suits }]) => program.lines.some(suits))
    .map(([kind, { title }]) => ({
      title,
      kind: CodeActionKind.Source,
      command: { title, command: REWRITE_COMMAND, arguments: [{ uri: id, kind }] },
    }));
}

/** Gives what the user must be told, if nothing was changed. */
async function rewrite(
  client: Client,
  workspace: WorkspaceIndex,
  { uri, kind, start, step }: RewriteArgument,
): Promise<string | undefined> {
  const file = (await workspace.open.get(idOf(uri))?.source())?.file();
  if (!file) return "Open the program first.";
  workspace.doubt();
  const { title, verb, plan } = REWRITERS[kind];
  const planned = await plan(file, { start, step }, workspace);
  if ("refusal" in planned) return planned.refusal;
  if (planned.edits.length === 0) return "There is nothing to change.";
  if (!(await goesAhead(client, verb, planned.cautions))) return undefined;
  const edit = await workspaceEditOf(client, workspace, [{ file, edits: planned.edits }]);
  if (!edit) return CHANGED_MEANWHILE;
  const { applied } = await client.connection.workspace.applyEdit({ label: title, edit });
  return applied ? undefined : "The editor did not take the changes.";
}

function isRewriteArgument(argument: unknown): argument is RewriteArgument {
  const { uri, kind, start = 0, step = 0 } = (argument ?? {}) as Record<string, unknown>;
  return (
    typeof uri === "string" &&
    Object.hasOwn(REWRITERS, String(kind)) &&
    typeof start === "number" &&
    typeof step === "number"
  );
}
