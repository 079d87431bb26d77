import { type CodeAction, CodeActionKind, type CodeActionParams } from "vscode-languageserver";
import type { Fix } from "../../analysis/result";
import type { SourceFile } from "../../analysis/workspace";
import type { Span } from "../../language/span";
import type { Client } from "../client";
import { analyseOpen, diagnosticOf, type Fault, faultsByFile, fileAt, type Report } from "../problems";
import { DISABLE_PROBLEM } from "../protocol";
import { spanOf } from "../ranges";
import { type Feature, unlessStale } from "../requests";
import { type FileEdits, planForOpenFiles, workspaceEditOf } from "../workspace-edits";
import type { Analysed } from "../workspace/analyses";
import type { WorkspaceIndex } from "../workspace/workspace";
import { rewriteActions } from "./line-numbers";

export const codeActions: Feature = (client, workspace) => {
  client.connection.onCodeAction(
    unlessStale(workspace, async (file, { range, context: { only } }: CodeActionParams) => {
      const wants = (kind: CodeActionKind): boolean =>
        only?.some((one) => one === kind || one === "") ?? true;
      return [
        ...(wants(CodeActionKind.QuickFix)
          ? await fixesAt(client, workspace, file, spanOf(file, range))
          : []),
        ...(wants(CodeActionKind.Source) ? rewriteActions(file) : []),
      ];
    }),
  );
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.Source] } };
};

async function fixesAt(
  client: Client,
  workspace: WorkspaceIndex,
  file: SourceFile,
  span: Span,
): Promise<CodeAction[]> {
  const edited = ([{ problem, by }]: Fault): string[] =>
    problem.fixes.flatMap(({ edits }) => edits.map((edit) => fileAt(by, edit).id));
  const faults = await planForOpenFiles(
    client,
    () => faultsAt(client, workspace, file, span),
    (found) => found.flatMap(edited).filter((id) => id !== file.id),
  );
  if ("refusal" in faults) return [];
  const fixes = await Promise.all(faults.map((fault) => quickFixes(client, workspace, fault)));
  // One repair may mend what several calls show.
  const distinct = new Map(fixes.flat().map((fix) => [JSON.stringify(fix.edit), fix]));
  return [...distinct.values(), ...(client.isExtension ? switches(faults) : [])];
}

/** A fix is offered on the faulty text, and on each call that shows the fault. */
async function faultsAt(
  client: Client,
  workspace: WorkspaceIndex,
  file: SourceFile,
  { start, end }: Span,
): Promise<Fault[]> {
  const reaching = (await analyseOpen(client, workspace)).filter((one) =>
    [one.file, ...one.called].some(({ id }) => id === file.id),
  );
  const isHere = ({ problem, by }: Report): boolean =>
    [problem.span, ...(problem.calls ?? [])].some(
      (span) => span.start <= end && start <= span.end && fileAt(by, span).id === file.id,
    );
  return [...faultsByFile(reaching).values()].flat().filter((fault) => fault.some(isHere));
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
