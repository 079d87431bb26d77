import type { SourceFile } from "../../analysis/workspace";
import type { Program } from "../../language/program";
import { ownersOf } from "../../language/templates";
import { caution, type Caution, type Refusal } from "../edits";
import { calledBy, callersOf, callOf, nameOf } from "../source/calls";
import { isGlobal, occurrencesAcross, occurrencesIn, patternOf, sharingOf } from "../source/occurrences";
import { type PlacedWord, wordsWith } from "../source/words";
import { escaped, programsWith, type Workspace } from "../workspace";
import { cautionsInStrings, type Change, collision, type Plan } from "./plan";

const TAKE_NAMES = ["EXECUTE", "MERGE", "VIA", "CHG", "CPL", "EVN", "EVS", "VIN", "VIS"];

/** Statements that get the names of variables from outside the program, or show them there. */
const NAMED_OUTSIDE: readonly (readonly [RegExp, string])[] = [
  [/^(OPEN|SETDEV)\b.*\bIOL *= *[*^]|^SELECT +\*/is, "A file's own IOLIST"],
  [/^(LOAD|SAVE) +DATA\b/i, "A file or an array of named values"],
  [/^PROCESS\b/i, "A NOMADS panel"],
];

export async function renameVariable(
  file: SourceFile,
  name: string,
  newName: string,
  workspace: Workspace,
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
    ...(isGlobal(name) ? users : uniqueFiles(all)).flatMap((one) => cautionsInStrings(one, name, TAKE_NAMES)),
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

function uniqueFiles(files: readonly SourceFile[]): SourceFile[] {
  return [...new Map(files.map((file) => [file.id, file])).values()];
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

function doubtfulWords(file: SourceFile, name: string): Caution[] {
  const { program } = file;
  const note = ({ word, line }: PlacedWord, message: string): Caution => caution(file, line, word, message);
  const own = occurrencesIn(program, { kind: "variable", name });
  const isListed = own.some(({ word }) => word.statement?.kind === "iolist");
  const asField = isListed
    ? wordsWith(program, patternOf(`.${name}`), (word) => word.name.endsWith(`.${name}`))
    : [];
  return [
    ...occurrencesIn(program, { kind: "unsure", name }).map((one) =>
      note(one, `${name} may be a keyword here, and is not changed.`),
    ),
    ...own
      .filter(({ word: { statement } }) => statement?.kind === "other" && /PROPERTY$/.test(statement.name))
      .map((one) => note(one, `${name} is a property. Its uses as object'${name} are not changed.`)),
    ...asField
      .slice(0, 1)
      .map((one) => note(one, `${one.word.name} may have its name from the IOLIST, and is not changed.`)),
  ];
}

function outsideNames(file: SourceFile, name: string): Caution[] {
  return file.program.lines.flatMap((line) =>
    line.statements.flatMap((statement) => {
      const source = line.text.slice(statement.start, statement.end);
      const what = statement.kind !== "let" && NAMED_OUTSIDE.find(([pattern]) => pattern.test(source))?.[1];
      return what ? caution(file, line, statement, `${what} may also name ${name}.`) : [];
    }),
  );
}

/** A PERFORM of a program that is not found may use the variable, and RUN hands all variables on. */
async function unfollowedCalls(
  users: readonly SourceFile[],
  name: string,
  workspace: Workspace,
): Promise<Caution[]> {
  const isLeftOut = (other: SourceFile): boolean =>
    !users.some(({ id }) => id === other.id) &&
    occurrencesIn(other.program, { kind: "variable", name }).length > 0;
  const cautions: Caution[] = [];
  for (const file of users) {
    for (const line of file.program.lines) {
      for (const statement of line.statements) {
        if ((statement.kind !== "perform" && statement.kind !== "run") || !statement.program) continue;
        const call = callOf(statement, line);
        const called = call && (await calledBy(file, call, workspace));
        if (!called)
          cautions.push(
            caution(file, line, statement, `This program could not be read, and may use ${name}.`),
          );
        else if (isLeftOut(called))
          cautions.push(
            caution(file, line, statement, `${nameOf(called.id)} also uses ${name}, and is not changed.`),
          );
      }
    }
  }
  for (const { caller, call } of await callersOf(users, workspace)) {
    if (call.statement.kind !== "run" || !isLeftOut(caller)) continue;
    cautions.push(
      caution(caller, call.line, call.statement, `This RUN hands on its own ${name}, which is not changed.`),
    );
  }
  return cautions;
}
