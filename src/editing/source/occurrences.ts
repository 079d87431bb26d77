import type { SourceFile } from "../../analysis/workspace";
import { link } from "../../language/link";
import type { Program } from "../../language/program";
import type { Line, StatementOf } from "../../language/statements";
import { escaped, programsWith, type ProgramSearch } from "../workspace";
import { callersOf } from "./calls";
import { programsSharing, type Sharing } from "./sharing";
import { type PlacedWord, type Word, wordsWith } from "./words";

/* Where a variable or a function of the program's own is named. An array and a plain variable of one name count as one. */

export interface Occurrence extends PlacedWord {
  readonly file: SourceFile;
}

type Name = Pick<Word, "kind" | "name">;

export function isGlobal(name: string): boolean {
  return /^(FN)?%/.test(name);
}

/** Passes any text that holds the name, and little else. */
export function patternOf(name: string): RegExp {
  // `DEF FN X` defines FNX.
  const written = escaped(name).replace(/^FN/, "FN *");
  return new RegExp(`(?<![a-z_])${written}${/\w$/.test(name) ? "(?![\\w$%])" : ""}`, "i");
}

export function occurrencesIn(program: Program, { kind, name }: Name): PlacedWord[] {
  return wordsWith(program, patternOf(name), (word) => word.kind === kind && word.name === name);
}

/** The programs in which the name means what it does in `file`, which comes first. */
export async function scopeOf(
  file: SourceFile,
  word: Name,
  workspace: ProgramSearch,
): Promise<readonly SourceFile[]> {
  if (isGlobal(word.name)) return programsWith(file, patternOf(word.name), workspace);
  return word.kind === "user-function" ? [file] : (await sharingOf(file, word, workspace)).users;
}

export function sharingOf(file: SourceFile, word: Name, workspace: ProgramSearch): Promise<Sharing> {
  return programsSharing(file, ({ program }) => occurrencesIn(program, word).length > 0, workspace);
}

/** With those in the WITH clauses of the CALLs of these programs. */
export async function occurrencesAcross(
  scope: readonly SourceFile[],
  word: Name,
  workspace: ProgramSearch,
): Promise<Occurrence[]> {
  const found = scope.flatMap((file) => occurrencesIn(file.program, word).map((one) => ({ ...one, file })));
  if (word.kind !== "variable") return found;
  const preset = { kind: "preset", name: word.name } as const;
  if (isGlobal(word.name)) {
    return [
      ...found,
      ...scope.flatMap((file) => occurrencesIn(file.program, preset).map((one) => ({ ...one, file }))),
    ];
  }
  for (const { caller, call } of await callersOf(scope, workspace)) {
    if (call.statement.presets.length === 0) continue;
    for (const one of occurrencesIn({ ...caller.program, lines: [call.line] }, preset)) {
      if (one.word.statement === call.statement) found.push({ ...one, file: caller });
    }
  }
  return found;
}

export interface FunctionDefinition {
  readonly file: SourceFile;
  readonly line: Line;
  readonly statement: StatementOf<"def-function">;
}

/** The program's own DEF, or for a global function the first in the workspace. */
export async function definitionOf(
  file: SourceFile,
  name: string,
  workspace: ProgramSearch,
): Promise<FunctionDefinition | undefined> {
  const definitionIn = (one: SourceFile): FunctionDefinition[] =>
    link(one.program).steps.flatMap(({ statement, line }) =>
      statement.kind === "def-function" && statement.name === name ? { file: one, line, statement } : [],
    );
  return (
    definitionIn(file)[0] ??
    (await scopeOf(file, { kind: "user-function", name }, workspace)).flatMap(definitionIn)[0]
  );
}
