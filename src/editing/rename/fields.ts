import type { SourceFile } from "../../analysis/workspace";
import { fileName } from "../../language/file-name";
import type { Program } from "../../language/program";
import { overlaps } from "../../language/span";
import { ownersOf } from "../../language/templates";
import { caution, type Caution, type Refusal } from "../edits";
import { occurrencesIn } from "../source/occurrences";
import { type PlacedWord, wordsWith } from "../source/words";
import { escaped } from "../workspace";
import type { Change, Plan } from "./plan";

/** The fields of R$ are R.ID$ and the like, so they go with it. Without a template in sight, they may be plain variables. */
export function renameFields(users: readonly SourceFile[], name: string, newName: string): Plan | Refusal {
  const changes: Change[] = [];
  const cautions: Caution[] = [];
  if (!name.endsWith("$")) return { changes, cautions };
  const hasFields = users.some(({ program }) => hasTemplate(program, name));
  const wanted = newName.toUpperCase();
  for (const file of users) {
    const [rival] = hasFields && wanted !== name ? fieldsOf(file.program, wanted) : [];
    if (rival)
      return { refusal: `${rival.word.name}, in ${fileName(file.id)}, would become a field of ${wanted}.` };
    const fields = fieldsOf(file.program, name);
    for (const { word, line } of hasFields ? fields : fields.slice(0, 1)) {
      const span = { start: word.start, end: word.start + name.length - 1 };
      const isSplit = line.gaps.some((gap) => overlaps(gap, span));
      if (hasFields && !isSplit) changes.push({ file, line, span, text: newName.slice(0, -1) });
      else
        cautions.push(
          caution(file, line, word, `${word.name} may be a field of ${name}, and is not changed.`),
        );
    }
  }
  return { changes, cautions };
}

export function whyNotVariable(program: Program, name: string, newName: string): Refusal | undefined {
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
