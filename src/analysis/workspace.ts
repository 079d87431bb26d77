import { analyse, type AnalysisOptions } from "./analyse";
import { searchCalledPrograms } from "./flow/called-programs";
import type { SourceFile } from "./locations";
import type { Analysis } from "./result";

export type { SourceFile };

/** Finds the program that a CALL, PERFORM or RUN in the file `from` names. `name` has no `;label`. */
export type FindProgram = (name: string, from: string) => Promise<SourceFile | undefined>;

export interface WorkspaceAnalysis {
  readonly analysis: Analysis;
  /** The other programs that it rests on. It is out of date when one changes, or when a program comes or goes. */
  readonly called: readonly SourceFile[];
}

/**
 * Analyses a program together with those that it calls. The analysis itself never waits, so it is repeated until it
 * asks for no program that has not been looked for. Only a computed name makes that more than once.
 */
export async function analyseInWorkspace(
  file: SourceFile,
  options: AnalysisOptions,
  find: FindProgram,
): Promise<WorkspaceAnalysis> {
  const answers = new Map<string, SourceFile | undefined>();
  const questions = new Map<string, readonly [name: string, from: string]>();
  const known = (name: string, from: string): SourceFile | undefined => {
    const key = `${from}\n${name}`;
    if (!answers.has(key)) questions.set(key, [name, from]);
    return answers.get(key);
  };
  const untilAnswered = async <T>(work: () => T): Promise<T> => {
    for (;;) {
      const result = work();
      if (questions.size === 0) return result;
      await Promise.all(
        [...questions].map(async ([key, question]) => answers.set(key, await find(...question))),
      );
      questions.clear();
    }
  };
  await untilAnswered(() => searchCalledPrograms(file, known));
  const analysis = await untilAnswered(() => analyse(file.program, options, { id: file.id, find: known }));
  const called = new Map(
    [...answers.values()].flatMap((one) => (one && one.id !== file.id ? [[one.id, one]] : [])),
  );
  return { analysis, called: [...called.values()] };
}
