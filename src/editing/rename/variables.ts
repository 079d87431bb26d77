import type { SourceFile } from "../../analysis/workspace";
import type { Program } from "../../language/program";
import { ownersOf } from "../../language/templates";
import { caution, type Refusal } from "../edits";
import { nameOf } from "../source/calls";
import { isGlobal, occurrencesAcross, occurrencesIn, patternOf, sharingOf } from "../source/occurrences";
import { type PlacedWord, wordsWith } from "../source/words";
import { escaped, programsWith, type ProgramSearch } from "../workspace";
import { cautionsInStrings, type Change, collision, type Plan } from "./plan";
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

  const occurrences = await occurrencesAcross(users, word, workspace);
  const cautions = [
    ...(isGlobal(name) ? users : all).flatMap((one) => cautionsInStrings(one, name, TAKE_NAMES)),
    ...users.flatMap((one) => [...doubtfulWords(one, name), ...outsideNames(one, name)]),
    ...(isGlobal(name) ? [] : await unfollowedCalls(users, name, workspace)),
  ];
  const changes: Change[] = occurrences.map((one) => ({
    file: one.file,
    line: one.line,
    span: one.word,
    text: newName,
  }));

  // The fields of R$ are R.ID$ and the like, so they go with it.
  const hasFields = name.endsWith("$") && users.some(({ program }) => hasTemplate(program, name));
  for (const one of name.endsWith("$") ? users : []) {
    const fields = fieldsOf(one.program, name);
    const [rival] =
      hasFields && newName.toUpperCase() !== name ? fieldsOf(one.program, newName.toUpperCase()) : [];
    if (rival)
      return { refusal: `${rival.word.name}, in ${nameOf(one.id)}, would become a field of ${newName}.` };
    for (const { word: field, line } of hasFields ? fields : fields.slice(0, 1)) {
      const span = { start: field.start, end: field.start + name.length - 1 };
      if (hasFields && line.gaps.length === 0)
        changes.push({ file: one, line, span, text: newName.slice(0, -1) });
      else
        cautions.push(
          caution(one, line, field, `${field.name} may be a field of ${name}, and is not changed.`),
        );
    }
  }
  return { changes, cautions };
}

function whyNotVariable(program: Program, name: string, newName: string): Refusal | undefined {
  for (const one of [name, newName.toUpperCase()]) {
    const owner = ownersOf(one).find((candidate) => hasTemplate(program, candidate));
    if (owner)
      return { refusal: `${one} names a field of ${owner}, and the template gives the fields their names.` };
  }
  return undefined;
}

/** By a DIM with a template, or a REC= that puts its name before a file's fields. */
function hasTemplate(program: Program, name: string): boolean {
  return occurrencesIn(program, { kind: "variable", name }).some(({ word, line }) => {
    const isDimensioned =
      word.statement?.kind === "dim" && /^(\[[^\]]*\])? *:/.test(line.text.slice(word.end));
    return isDimensioned || /\bREC *= *$/i.test(line.text.slice(0, word.start));
  });
}

function fieldsOf(program: Program, owner: string): PlacedWord[] {
  const stem = new RegExp(`${escaped(owner.slice(0, -1))}[.:]`, "i");
  return wordsWith(program, stem, ({ kind, name }) => kind === "variable" && ownersOf(name).includes(owner));
}
