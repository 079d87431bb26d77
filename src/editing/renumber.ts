import type { SourceFile } from "../analysis/workspace";
import { sourceOf } from "../language/literal";
import { HIGHEST_LINE_NUMBER, USUAL_STEP } from "../language/numbering";
import type { Program } from "../language/program";
import { shift } from "../language/span";
import type { Line } from "../language/statements";
import { type Edit, type Refusal, replacing, type Rewrite } from "./edits";
import { cautionsAboutNumbers } from "./renumber/cautions";
import { Numbering } from "./renumber/numbering";
import { referencesIn } from "./source/line-references";
import { checked } from "./source/shape";
import type { ProgramSearch } from "./workspace";

export { numbersToLabels } from "./renumber/labels";

export interface NumberingOptions {
  readonly start?: number;
  readonly step?: number;
}

const USUAL_WIDTH = 4;

/** Gives the numbered lines new numbers, as RENUMBER does. Lines stay where they are in the file. */
export function renumber(
  file: SourceFile,
  options: NumberingOptions,
  workspace: ProgramSearch,
): Promise<Rewrite | Refusal> {
  return numberLines(
    file,
    file.program.lines.filter(({ number }) => number),
    options,
    workspace,
  );
}

/** Numbers every line. Those that have a number get a new one, to make room. */
export function addLineNumbers(
  file: SourceFile,
  options: NumberingOptions,
  workspace: ProgramSearch,
): Promise<Rewrite | Refusal> {
  return numberLines(
    file,
    file.program.lines.filter(({ text }) => !text.startsWith("#!")),
    options,
    workspace,
  );
}

async function numberLines(
  file: SourceFile,
  lines: readonly Line[],
  { start = USUAL_STEP, step = USUAL_STEP }: NumberingOptions,
  workspace: ProgramSearch,
): Promise<Rewrite | Refusal> {
  const { program } = file;
  if (program.refusal !== undefined) return { refusal: program.refusal };
  if (![start, step].every((one) => Number.isInteger(one) && one >= 1 && one <= HIGHEST_LINE_NUMBER)) {
    return { refusal: `The start and the step must be whole numbers from 1 to ${HIGHEST_LINE_NUMBER}.` };
  }
  if (lines.length === 0) return { edits: [], cautions: [] };
  const numbering = new Numbering(lines, start, step);
  if (numbering.highest > HIGHEST_LINE_NUMBER) {
    return {
      refusal: `The last line would be ${numbering.highest}, and the highest that PxPlus takes is ${HIGHEST_LINE_NUMBER}. Choose a lower start or step.`,
    };
  }

  const width = widthOf(program);
  const edits: Edit[] = [];
  for (const line of lines)
    edits.push(...ownNumberEdits(line, String(numbering.of(line)).padStart(width, "0")));
  for (const line of program.lines) {
    for (const { target } of referencesIn(line)) {
      if (target.kind !== "line" || target.number === 0) continue;
      // GOTO 100 in a program of 0100s stays unpadded.
      const digits = sourceOf(line, target).length < width ? 0 : width;
      edits.push(
        ...replacing(line, target, String(numbering.inPlaceOf(target.number)).padStart(digits, "0")),
      );
    }
  }
  return checked(program, edits, await cautionsAboutNumbers(file, workspace));
}

/** The digits that the program's numbers are padded to. It shows only where one starts with a zero. */
function widthOf({ lines }: Program): number {
  const written = lines.flatMap((line) => (line.number ? sourceOf(line, line.number) : []));
  const padded = written.find((number) => /^0./.test(number));
  return padded?.length ?? (written.some((number) => number.length < USUAL_WIDTH) ? 0 : USUAL_WIDTH);
}

/** A line's number also stands before each of its continuations: `1130:`. */
function ownNumberEdits(line: Line, number: string): Edit[] {
  const { text, gaps, offset } = line;
  if (!line.number) {
    const start = offset + (text.startsWith("\ufeff") ? 1 : 0);
    return [{ start, end: start, text: `${number} ` }];
  }
  const marks = gaps.flatMap(({ start, end }) => {
    const digits = /\d*(?=:$)/.exec(text.slice(start, end))?.[0];
    return digits ? { start: end - 1 - digits.length, end: end - 1 } : [];
  });
  return [line.number, ...marks].map((span) => ({ ...shift(span, offset), text: number }));
}
