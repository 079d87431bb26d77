import type { SourceFile } from "../../analysis/workspace";
import { isOutsideWorkspace, literalEntryPoint } from "../../language/entry-point";
import { fileName } from "../../language/file-name";
import type { Statement } from "../../language/statements";
import { caution, type Caution } from "../edits";
import { calledBy, callersOf, callOf } from "../source/calls";
import { occurrencesIn } from "../source/occurrences";
import { type PlacedWord, wordsWith } from "../source/words";
import { escaped, type ProgramSearch } from "../workspace";

/* The places from which a variable's name can be seen, and where renaming cannot follow it. */

/** Statements that get the names of variables from outside the program, or show them there. */
const NAMED_OUTSIDE: readonly (readonly [RegExp, string])[] = [
  [/^(OPEN|SETDEV)\b.*\bIOL *= *[*^]|^SELECT +\*/is, "A file's own IOLIST"],
  [/^(LOAD|SAVE) +DATA\b/i, "A file or an array of named values"],
  [/^PROCESS\b/i, "A NOMADS panel"],
  [/^LIKE\b/i, "An inherited class"],
  [/^ENTER$/i, "A caller that computes this program's name, or lies outside the workspace,"],
];

export function doubtfulWords(file: SourceFile, name: string): Caution[] {
  const { program } = file;
  const note = ({ word, line }: PlacedWord, message: string): Caution => caution(file, line, word, message);
  const own = occurrencesIn(program, { kind: "variable", name });
  const isListed = own.some(({ word }) => word.statement?.kind === "iolist");
  const asField = isListed
    ? wordsWith(program, new RegExp(escaped(`.${name}`), "i"), (word) => word.name.endsWith(`.${name}`))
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

export function outsideNames(file: SourceFile, name: string): Caution[] {
  return file.program.lines.flatMap((line) =>
    line.statements.flatMap((statement) => {
      const source = line.text.slice(statement.start, statement.end);
      const what = statement.kind !== "let" && NAMED_OUTSIDE.find(([pattern]) => pattern.test(source))?.[1];
      return what ? caution(file, line, statement, `${what} may also name ${name}.`) : [];
    }),
  );
}

/** A CALL with no arguments may meet an ENTER with no list, though not in PxPlus's own utilities. */
function mayShare(statement: Statement): boolean {
  if (statement.kind === "perform" || statement.kind === "run") return statement.program !== undefined;
  if (statement.kind !== "call" || statement.args.length > 0) return false;
  return !isOutsideWorkspace(literalEntryPoint(statement.program)?.program ?? "");
}

/** A PERFORM of a program that is not found may use the variable, and RUN hands all variables on. */
export async function unfollowedCalls(
  users: readonly SourceFile[],
  name: string,
  workspace: ProgramSearch,
): Promise<Caution[]> {
  const isLeftOut = (other: SourceFile): boolean =>
    !users.some(({ id }) => id === other.id) &&
    occurrencesIn(other.program, { kind: "variable", name }).length > 0;
  const cautions: Caution[] = [];
  for (const file of users) {
    for (const line of file.program.lines) {
      for (const statement of line.statements) {
        if (!mayShare(statement)) continue;
        const call = callOf(statement, line);
        const called = call && (await calledBy(file, call, workspace));
        if (!called)
          cautions.push(
            caution(file, line, statement, `This program could not be read, and may use ${name}.`),
          );
        else if (statement.kind === "run" && isLeftOut(called))
          cautions.push(
            caution(file, line, statement, `${fileName(called.id)} also uses ${name}, and is not changed.`),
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
