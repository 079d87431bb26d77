import type { Problem } from "../analysis/result";
import type { SourceFile, WorkspaceAnalysis } from "../analysis/workspace";
import { positionAt } from "../language/program";

/** A problem as the command line reports it. Lines and columns count from 1. */
export interface PlacedProblem extends Pick<Problem, "severity" | "code" | "message"> {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** Each in the file that holds its text, which may be one that `main` calls. */
export function placedProblems(
  problems: readonly Problem[],
  main: SourceFile,
  called: WorkspaceAnalysis["called"] = [],
): PlacedProblem[] {
  return problems.map(({ span, severity, code, message }) => {
    const { id, program } = called.find((file) => file.id === span.file) ?? main;
    const { line: endLine, column: endColumn } = positionAt(program, span.end);
    return { file: id, ...positionAt(program, span.start), endLine, endColumn, severity, code, message };
  });
}
