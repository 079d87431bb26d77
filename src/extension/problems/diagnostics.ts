import * as vscode from "vscode";
import type { Severity } from "../../analysis/problem-codes";
import type { Problem } from "../../analysis/result";
import { rangeOf } from "../documents";
import { isServed } from "../languages";
import { analysisOf } from "./analysis";
import { helpLink } from "./help";
import { PerDocumentDelay } from "./per-document-delay";

const SEVERITIES: Record<Severity, vscode.DiagnosticSeverity> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  hint: vscode.DiagnosticSeverity.Hint,
};

/** A half-typed statement is not worth a squiggle, and a burst of keys needs one analysis. */
const PAUSE_MILLISECONDS = 150;

/** VS Code shows no more than this for a file. */
const MOST_SHOWN = 1000;

export function diagnosticOf(
  document: vscode.TextDocument,
  { span, message, severity, code }: Problem,
): vscode.Diagnostic {
  const diagnostic = new vscode.Diagnostic(rangeOf(document, span), message, SEVERITIES[severity]);
  diagnostic.source = "PxPlus";
  diagnostic.code = { value: code, target: helpLink(code) };
  return diagnostic;
}

/** Keeps the problems of every open document up to date. */
export function reportProblems(onDidChangeSettings: vscode.Event<void>): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection("pxplusMnemonics");
  const delay = new PerDocumentDelay((document) => {
    // The old side of a comparison is not the user's to fix.
    if (document.isClosed || !isServed(document) || document.uri.scheme === "git")
      return collection.delete(document.uri);
    collection.set(
      document.uri,
      gravestOf(analysisOf(document).problems).map((problem) => diagnosticOf(document, problem)),
    );
  });
  const refreshAll = (): void =>
    vscode.workspace.textDocuments.forEach((document) => delay.schedule(document, 0));
  refreshAll();
  return vscode.Disposable.from(
    collection,
    delay,
    onDidChangeSettings(refreshAll),
    vscode.workspace.onDidOpenTextDocument((document) => delay.schedule(document, 0)),
    vscode.workspace.onDidCloseTextDocument((document) => delay.schedule(document, 0)),
    vscode.workspace.onDidChangeTextDocument(
      ({ document }) => isServed(document) && delay.schedule(document, PAUSE_MILLISECONDS),
    ),
  );
}

function gravestOf(problems: readonly Problem[]): readonly Problem[] {
  if (problems.length <= MOST_SHOWN) return problems;
  return problems.toSorted((a, b) => SEVERITIES[a.severity] - SEVERITIES[b.severity]).slice(0, MOST_SHOWN);
}
