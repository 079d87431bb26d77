import { link } from "../language/link";
import type { Program } from "../language/program";
import { shift } from "../language/span";
import type { Line } from "../language/statements";
import { type Edit, inOrder } from "./edits";
import { depthsOf } from "./source/depths";
import { type WordKind, wordsOf } from "./source/words";

export type LetterCase = "keep" | "upper" | "lower";

export interface FormatOptions {
  /** One level: a tab, or some blanks. */
  readonly indent: string;
  readonly letterCase: LetterCase;
}

const LANGUAGE_WORDS = new Set<WordKind>(["directive", "function", "system-variable", "keyword", "unsure"]);

/** Deeper than this, indentation shows nothing, and the text could grow with the square of its length. */
const DEEPEST = 32;

/** Sets indentation, and the letter case of the language's own words. No line is joined, split or moved. */
export function format(program: Program, { indent, letterCase }: FormatOptions): Edit[] {
  const depths = depthsOf(link(program), program.lines);
  const edits = program.lines.flatMap((line) => {
    const levels = depths.get(line);
    const own = [
      ...(levels ? indentation(line, levels, (depth) => indent.repeat(Math.min(depth, DEEPEST))) : []),
      ...(letterCase === "keep" ? [] : casing(line, letterCase)),
    ];
    return own
      .filter(({ start, end, text }) => line.text.slice(start, end) !== text)
      .map((edit) => ({ ...shift(edit, line.offset), text: edit.text }));
  });
  return inOrder(edits);
}

/** `depths` has one for each statement, and one for the line's end. */
function indentation(line: Line, depths: readonly number[], blanks: (depth: number) => string): Edit[] {
  const { text, number, label, statements, gaps } = line;
  const edits: Edit[] = [];
  const setBlanks = (start: number, wanted: string): void => {
    const length = /^[ \t]*/.exec(text.slice(start))?.[0].length ?? 0;
    const end = start + length;
    const isEmpty = !/^[^\r\n\0\x1a]/.test(text.slice(end, end + 1));
    if (!isEmpty && !gaps.some((gap) => gap.start <= end && start <= gap.end))
      edits.push({ start, end, text: wanted });
  };
  if (text.startsWith("#!")) return edits;

  // Labels stay at the margin, where they are easy to find. So does a number, unless it is aligned to the right.
  const first = label ? "" : blanks(depths[0] ?? 0);
  if (number) setBlanks(number.end, ` ${first}`);
  else setBlanks(text.startsWith("\ufeff") ? 1 : 0, first);

  const margin = " ".repeat(number ? number.end + 1 : 0);
  let at = 0;
  // The IFs of this line that govern the statement at `at`. Braces set a depth of their own.
  let branches = 0;
  for (const { 0: lineBreak, index } of text.matchAll(/\r\n?|\n/g)) {
    const start = index + lineBreak.length;
    for (let passed = statements[at]; passed && passed.end <= start; passed = statements[++at]) {
      if (passed.kind === "if") branches++;
      else if (passed.kind === "end-if" || passed.kind === "block-open") branches--;
    }
    const statement = statements[at];
    const isDependent = statement && (statement.start < start || branches > 0);
    setBlanks(start, margin + blanks((depths[at] ?? 0) + (isDependent ? 1 : 0)));
  }
  return edits;
}

function casing(line: Line, letterCase: "upper" | "lower"): Edit[] {
  return wordsOf(line)
    .filter(({ kind, statement }) => LANGUAGE_WORDS.has(kind) && statement?.kind !== "error")
    .map(({ start, end }) => {
      const word = line.text.slice(start, end);
      return { start, end, text: letterCase === "upper" ? word.toUpperCase() : word.toLowerCase() };
    })
    .filter(({ text }) => !/[\r\n]/.test(text));
}
