import { type CodeAction, CodeActionKind, type CodeActionParams } from "vscode-languageserver";
import type { Fix } from "../../analysis/result";
import type { SourceFile } from "../../analysis/workspace";
import type { Client } from "../client";
import { analyseOpen, diagnosticOf, type Fault, faultsByFile, fileAt } from "../problems";
import { DISABLE_PROBLEM } from "../protocol";
import { spanOf } from "../ranges";
import { type Feature, unlessStale } from "../requests";
import { type FileEdits, workspaceEditOf } from "../workspace-edits";
import type { Analysed } from "../workspace/analyses";
import type { WorkspaceIndex } from "../workspace/workspace";

export const codeActions: Feature = (client, workspace) => {
  client.connection.onCodeAction(
    unlessStale(workspace, async (file, { range }: CodeActionParams) => {
      const { start, end } = spanOf(file, range);
      const faults = (await faultsSeenFrom(client, workspace, file)).filter((fault) =>
        fault.some(({ problem, by }) =>
          [problem.span, ...(problem.calls ?? [])].some(
            (span) => fileAt(by, span).id === file.id && span.start <= end && start <= span.end,
          ),
        ),
      );
      const fixes = await Promise.all(faults.map((fault) => quickFixes(client, workspace, fault)));
      return [...fixes.flat(), ...(client.isExtension ? switches(faults) : [])];
    }),
  );
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
};

/** A fix is offered on the faulty text, and on each call that shows the fault. */
async function faultsSeenFrom(client: Client, workspace: WorkspaceIndex, file: SourceFile): Promise<Fault[]> {
  const reaching = (await analyseOpen(client, workspace)).filter((one) =>
    [one.file, ...one.called].some(({ id }) => id === file.id),
  );
  return [...faultsByFile(reaching).values()].flat();
}

async function quickFixes(client: Client, workspace: WorkspaceIndex, fault: Fault): Promise<CodeAction[]> {
  const [{ problem, by }] = fault;
  const actions: CodeAction[] = [];
  for (const fix of problem.fixes) {
    const edit = await workspaceEditOf(client, workspace, editsByFile(by, fix));
    if (!edit) continue;
    actions.push({
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      edit,
      diagnostics: [diagnosticOf(client, fault)],
      isPreferred: fix === problem.fixes[0],
    });
  }
  return actions;
}

function editsByFile(by: Analysed, { edits }: Fix): FileEdits[] {
  const files = new Set(edits.map((edit) => fileAt(by, edit)));
  return [...files].map((file) => ({ file, edits: edits.filter((edit) => fileAt(by, edit) === file) }));
}

/** An error is certain, so only the doubtful kinds offer to be switched off. */
function switches(faults: readonly Fault[]): CodeAction[] {
  const doubtful = faults.map(([{ problem }]) => problem).filter(({ severity }) => severity !== "error");
  return [...new Set(doubtful.map(({ code }) => code))].map((code) => {
    const title = `Stop reporting ${code}`;
    return {
      title,
      kind: CodeActionKind.QuickFix,
      command: { title, command: DISABLE_PROBLEM, arguments: [code] },
    };
  });
}
