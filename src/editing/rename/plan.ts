import type { SourceFile } from "../../analysis/workspace";
import { fileName } from "../../language/file-name";
import type { Span } from "../../language/span";
import type { Line } from "../../language/statements";
import { caution, type Caution, type Refusal } from "../edits";
import { codeInStrings } from "../source/code-in-strings";
import { occurrencesIn, patternOf } from "../source/occurrences";

export type Kind = "variable" | "label" | "user-function";

export interface Change {
  readonly file: SourceFile;
  readonly line: Line;
  /** In the line. */
  readonly span: Span;
  readonly text: string;
}

export interface Plan {
  readonly changes: readonly Change[];
  readonly cautions: readonly Caution[];
}

/** A new name that is already in use would merge two things into one. A change of letter case alone is fine. */
export function collision(
  scope: readonly SourceFile[],
  kind: Kind,
  name: string,
  newName: string,
): Refusal | undefined {
  const wanted = newName.toUpperCase();
  for (const file of wanted === name ? [] : scope) {
    const [taken] = occurrencesIn(file.program, { kind, name: wanted });
    if (taken)
      return {
        refusal: `${wanted} is already used, in line ${taken.line.physicalLine} of ${fileName(file.id)}.`,
      };
  }
  return undefined;
}

/** `takers` are the directives and functions whose string could hold a name of this kind. */
export function cautionsInStrings(file: SourceFile, name: string, takers: readonly string[]): Caution[] {
  const pattern = patternOf(name);
  return codeInStrings(file.program)
    .filter(({ by, text }) => takers.includes(by) && (text === undefined || pattern.test(text)))
    .map(({ line, span, by, text }) =>
      caution(
        file,
        line,
        span,
        text === undefined
          ? `What this ${by} takes is not known until it runs, and may name ${name}.`
          : `The string of this ${by} names ${name}, and is not changed.`,
      ),
    );
}
