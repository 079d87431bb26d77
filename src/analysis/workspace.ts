import { isOutsideWorkspace, literalEntryPoint } from "../language/entry-point";
import type { StatementOf } from "../language/statements";
import { analyse, type AnalysisOptions } from "./analyse";
import { BOUNDS } from "./bounds";
import { isMenu } from "./flow/menus";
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
 * Analyses a program together with those that it calls. The analysis itself never waits, so the programs that are
 * named in the source are found first. It is repeated if it asks for another, as it may for a computed name.
 */
export async function analyseInWorkspace(
  file: SourceFile,
  options: AnalysisOptions,
  find: FindProgram,
): Promise<WorkspaceAnalysis> {
  const answers = new Map<string, SourceFile | undefined>();
  const keyOf = (name: string, from: string): string => `${from}\n${name}`;
  const ask = async ([name, from]: Question): Promise<SourceFile | undefined> => {
    const found = await find(name, from);
    answers.set(keyOf(name, from), found);
    return found;
  };
  const called = new Map<string, SourceFile>();
  let questions = questionsOf(file, true);
  for (let depth = 1; ; depth++) {
    const found = await Promise.all(questions.map(ask));
    questions = [];
    for (const one of found) {
      if (!one || one.id === file.id || called.has(one.id)) continue;
      called.set(one.id, one);
      if (depth < BOUNDS.programDepth.value && called.size < BOUNDS.programsSearched.value)
        questions.push(...questionsOf(one));
    }
    if (questions.length > 0) continue;
    const answered = (name: string, from: string): SourceFile | undefined => {
      if (!answers.has(keyOf(name, from))) questions.push([name, from]);
      return answers.get(keyOf(name, from));
    };
    const analysis = analyse(file.program, options, { id: file.id, find: answered });
    if (questions.length === 0) return { analysis, called: [...called.values()] };
  }
}

type Question = readonly [name: string, from: string];

function questionsOf({ id, program }: SourceFile, isMain = false): Question[] {
  const calls: StatementOf<"call" | "perform" | "run">[] = [];
  for (const { statements } of program.lines)
    for (const one of statements)
      if (one.kind === "call" || one.kind === "perform" || one.kind === "run") calls.push(one);
  const followed = !isMain && isMenu(calls) ? calls.filter(({ kind }) => kind !== "run") : calls;
  const names = new Set(followed.flatMap((call) => literalEntryPoint(call.program)?.program || []));
  return [...names].filter((name) => !isOutsideWorkspace(name)).map((name) => [name, id]);
}
