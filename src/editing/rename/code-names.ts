import type { SourceFile } from "../../analysis/workspace";
import { caution, type Caution, type Refusal } from "../edits";
import { entrySpanOf } from "../source/calls";
import { entryStrings } from "../source/entries";
import {
  isGlobal,
  occurrencesAcross,
  occurrencesIn,
  patternOf,
  scopeOf,
  sharingOf,
} from "../source/occurrences";
import { escaped, programsWith, type ProgramSearch } from "../workspace";
import { cautionsInStrings, type Change, collision, type Plan } from "./plan";

export async function renameLabel(
  file: SourceFile,
  name: string,
  newName: string,
  workspace: ProgramSearch,
): Promise<Plan | Refusal> {
  const refusal = collision([file], "label", name, newName);
  if (refusal) return refusal;
  const changes: Change[] = occurrencesIn(file.program, { kind: "label", name }).map(({ word, line }) => ({
    file,
    line,
    span: word,
    text: newName,
  }));
  const cautions = [
    ...cautionsInStrings(file, name, ["EXECUTE", "MERGE", "LNO"]),
    ...unreadLines(file, name),
  ];
  for (const { file: caller, line, span, call } of await entryStrings(file, escaped(name), workspace)) {
    const label = call && entrySpanOf(call, caller.program);
    if (label) changes.push({ file: caller, line, span: label, text: newName });
    else
      cautions.push(
        caution(caller, line, span, `This string may name the label ${name}, and is not changed.`),
      );
  }
  return { changes, cautions };
}

/** Where the parser gave up, a label cannot be told from a variable. */
function unreadLines(file: SourceFile, name: string): Caution[] {
  return occurrencesIn(file.program, { kind: "variable", name })
    .filter(({ word }) => word.statement?.kind === "error")
    .map(({ word, line }) =>
      caution(file, line, word, `This line has a syntax error, so ${name} in it is not changed.`),
    );
}

export async function renameFunction(
  file: SourceFile,
  name: string,
  newName: string,
  workspace: ProgramSearch,
): Promise<Plan | Refusal> {
  const word = { kind: "user-function", name } as const;
  const scope = await scopeOf(file, word, workspace);
  const rivals = isGlobal(name) ? await programsWith(file, patternOf(newName), workspace) : scope;
  const occurrences = await occurrencesAcross(scope, word, workspace);
  if (!occurrences.some((one) => one.word.writes)) return { refusal: `No DEF for ${name} was found.` };
  return (
    collision(rivals, word.kind, name, newName) ?? {
      changes: occurrences.map((one) => ({ file: one.file, line: one.line, span: one.word, text: newName })),
      cautions: [
        ...scope.flatMap((one) => cautionsInStrings(one, name, ["EXECUTE", "MERGE", "CPL", "EVN", "EVS"])),
        ...(isGlobal(name) ? [] : await borrowedUses(file, name, workspace)),
      ],
    }
  );
}

/** The manual does not say whether a program that shares variables sees functions too. */
async function borrowedUses(file: SourceFile, name: string, workspace: ProgramSearch): Promise<Caution[]> {
  const word = { kind: "user-function", name } as const;
  const { users } = await sharingOf(file, word, workspace);
  return users.flatMap((one) => {
    const uses = occurrencesIn(one.program, word);
    const [first] = uses.some((use) => use.word.writes) ? [] : uses;
    return first
      ? caution(
          one,
          first.line,
          first.word,
          `This program has no DEF of its own for ${name}, and is not changed.`,
        )
      : [];
  });
}
