import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import type { Severity } from "../analysis/problem-codes";
import type { Problem } from "../analysis/result";
import type { Location } from "../analysis/sequence";
import type { SourceFile } from "../analysis/workspace";
import { type Client, logFailure } from "./client";
import { EXPLAIN_PROBLEM } from "./protocol";
import { locationOf, rangeOf } from "./ranges";
import { forEachInSlices } from "./scheduling";
import type { Analysed } from "./workspace/analyses";
import type { WorkspaceIndex } from "./workspace/workspace";

export const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

/** A problem, and the analysis whose files its spans are in. */
export interface Report {
  readonly problem: Problem;
  readonly by: Analysed;
}

/** One fault, as each open program that reaches it reports it. */
export type Fault = [Report, ...Report[]];

export function fileAt({ file, called }: Analysed, location: Location): SourceFile {
  return called.find(({ id }) => id === location.file) ?? file;
}

/** The analyses of the open documents. The old side of a comparison is not the user's to fix. */
export async function analyseOpen(
  client: Client,
  workspace: WorkspaceIndex,
  isStale?: () => boolean,
): Promise<Analysed[]> {
  const all: Analysed[] = [];
  const documents = [...workspace.open.values()].filter(({ id }) => !id.startsWith("git:"));
  await forEachInSlices(
    documents,
    async (document) => {
      try {
        all.push(await workspace.analyses.of((await document.source()).file()));
      } catch (error) {
        logFailure(client, `The analysis of ${document.id}`, error);
      }
    },
    isStale,
  );
  return all.sort((a, b) => (a.file.id < b.file.id ? -1 : 1));
}

/** By the file that they lie in, which for a fault in a called program need not be open. */
export function faultsByFile(analyses: readonly Analysed[]): Map<string, Fault[]> {
  const byFile = new Map(analyses.map(({ file }) => [file.id, [] as Fault[]]));
  const reports = analyses.flatMap((by) => by.analysis.problems.map((problem) => ({ problem, by })));
  const isOwn = ({ problem, by }: Report): boolean => fileAt(by, problem.span) === by.file;
  const known = new Map<string, Fault>();
  // A program's own problems come first: a caller that finds the same adds only its calls.
  for (const report of [...reports.filter(isOwn), ...reports.filter((one) => !isOwn(one))]) {
    const { code, span, message } = report.problem;
    const { id } = fileAt(report.by, span);
    const place = `${id} ${span.start} ${span.end} ${code}`;
    const same = isOwn(report) ? undefined : (known.get(place) ?? known.get(`${place} ${message}`));
    if (same?.push(report)) continue;
    const fault: Fault = [report];
    known.set(isOwn(report) ? place : `${place} ${message}`, fault);
    if (!byFile.get(id)?.push(fault)) byFile.set(id, [fault]);
  }
  return byFile;
}

export function diagnosticOf({ isExtension }: Client, fault: Fault): Diagnostic {
  const [{ problem, by }] = fault;
  const { span, message, severity, code } = problem;
  const calls = fault.flatMap((report) =>
    (report.problem.calls ?? []).map((call) => ({
      location: locationOf(fileAt(report.by, call), call),
      message: `Reached by ${call.text}`,
    })),
  );
  const distinct = [...new Map(calls.map((call) => [JSON.stringify(call.location), call])).values()];
  // A link to the page itself would open its Markdown source, at the top.
  const href = `command:${EXPLAIN_PROBLEM}?${encodeURIComponent(JSON.stringify([code]))}`;
  return {
    range: rangeOf(fileAt(by, span), span),
    message,
    severity: SEVERITIES[severity],
    source: "PxPlus",
    code,
    codeDescription: isExtension ? { href } : undefined,
    relatedInformation: distinct.length > 0 ? distinct : undefined,
  };
}
