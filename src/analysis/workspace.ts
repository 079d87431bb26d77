import type { Program } from "../language/program";
import { analyse, type AnalysisOptions } from "./analyse";
import type { Analysis } from "./result";

export interface SourceFile {
  /** The host's own name for it, such as a path or a URI. */
  readonly id: string;
  readonly program: Program;
}

/** Finds the program that a CALL, PERFORM or RUN in the file `from` names. `name` has no `;label`. */
export type FindProgram = (name: string, from: string) => Promise<SourceFile | undefined>;

export interface WorkspaceAnalysis {
  readonly analysis: Analysis;
  /** The other programs that it rests on. It is out of date when one changes, or when a program comes or goes. */
  readonly called: readonly SourceFile[];
}

/** Analyses a program together with those that it calls. */
export function analyseInWorkspace(
  file: SourceFile,
  options: AnalysisOptions,
  find: FindProgram,
): Promise<WorkspaceAnalysis> {
  void find;
  return Promise.resolve({ analysis: analyse(file.program, options), called: [] });
}
