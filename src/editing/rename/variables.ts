import type { SourceFile } from "../../analysis/workspace";
import type { Refusal } from "../edits";
import { isGlobal, occurrencesAcross, patternOf, sharingOf } from "../source/occurrences";
import { programsWith, type ProgramSearch } from "../workspace";
import { renameFields, whyNotVariable } from "./fields";
import { cautionsInStrings, collision, type Plan } from "./plan";
import { doubtfulWords, outsideNames, unfollowedCalls } from "./variable-cautions";

const TAKE_NAMES = ["EXECUTE", "MERGE", "VIA", "CHG", "CPL", "EVN", "EVS", "VIN", "VIS"];

export async function renameVariable(
  file: SourceFile,
  name: string,
  newName: string,
  workspace: ProgramSearch,
): Promise<Plan | Refusal> {
  const word = { kind: "variable", name } as const;
  const { users, all } = isGlobal(name)
    ? {
        users: await programsWith(file, patternOf(name), workspace),
        all: await programsWith(file, patternOf(newName), workspace),
      }
    : await sharingOf(file, word, workspace);
  const refusal = whyNotVariable(file.program, name, newName) ?? collision(all, word.kind, name, newName);
  if (refusal) return refusal;
  const fields = renameFields(users, name, newName);
  if ("refusal" in fields) return fields;

  const occurrences = await occurrencesAcross(users, word, workspace);
  const cautions = [
    ...(isGlobal(name) ? users : all).flatMap((one) => cautionsInStrings(one, name, TAKE_NAMES)),
    ...users.flatMap((one) => [...doubtfulWords(one, name), ...outsideNames(one, name)]),
    ...(isGlobal(name) ? [] : await unfollowedCalls(users, name, workspace)),
  ];
  const changes = occurrences.map((one) => ({
    file: one.file,
    line: one.line,
    span: one.word,
    text: newName,
  }));

  return { changes: [...changes, ...fields.changes], cautions: [...cautions, ...fields.cautions] };
}
