import * as vscode from "vscode";
import type { Fix } from "../../analysis/result";
import { rangeOf } from "../documents";
import { analysisOf } from "./analysis";
import { diagnosticOf } from "./diagnostics";
import { DISABLE } from "./help";

export function provideCodeActions(document: vscode.TextDocument, range: vscode.Range): vscode.CodeAction[] {
  const [start, end] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  const problems = analysisOf(document).problems.filter(({ span }) => span.start <= end && start <= span.end);
  const fixes = problems.flatMap((problem) =>
    problem.fixes.map((fix, index) => {
      const action = new vscode.CodeAction(fix.title, vscode.CodeActionKind.QuickFix);
      action.edit = editOf(document, fix);
      action.diagnostics = [diagnosticOf(document, problem)];
      action.isPreferred = index === 0;
      return action;
    }),
  );
  // An error is certain, so only the doubtful kinds offer to be switched off.
  const doubtful = new Set(problems.filter(({ severity }) => severity !== "error").map(({ code }) => code));
  const switches = [...doubtful].map((code) => {
    const action = new vscode.CodeAction(`Stop reporting ${code}`, vscode.CodeActionKind.QuickFix);
    action.command = { title: action.title, command: DISABLE, arguments: [code] };
    return action;
  });
  return [...fixes, ...switches];
}

function editOf(document: vscode.TextDocument, { edits }: Fix): vscode.WorkspaceEdit {
  const edit = new vscode.WorkspaceEdit();
  for (const one of edits) edit.replace(document.uri, rangeOf(document, one), one.text);
  return edit;
}
