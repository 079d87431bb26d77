import type { SourceFile } from "../../analysis/workspace";
import { link } from "../../language/link";
import { sourceOf } from "../../language/literal";
import type { Program } from "../../language/program";
import { shift } from "../../language/span";
import type { Line } from "../../language/statements";
import { type Edit, type Refusal, replacing, type Rewrite } from "../edits";
import { type LineReference, referencesIn } from "../source/line-references";
import { checked } from "../source/shape";
import type { ProgramSearch } from "../workspace";
import { cautionsAboutNumbers } from "./cautions";

/** Takes the line numbers away. A line that a number refers to gets a label, unless it has one. */
export async function numbersToLabels(
  file: SourceFile,
  workspace: ProgramSearch,
): Promise<Rewrite | Refusal> {
  const { program } = file;
  const refusal = program.refusal ?? whyOutOfOrder(program);
  if (refusal !== undefined) return { refusal };
  if (!program.lines.some(({ number }) => number)) return { edits: [], cautions: [] };

  const labels = new Labels(program);
  const edits: Edit[] = [];
  for (const line of program.lines) {
    for (const reference of referencesIn(line)) {
      const { target } = reference;
      if (target.kind !== "line") continue;
      const label = labels.of(link(program).lineOf(target));
      edits.push(...replacing(line, target, spelled(label, reference, line)));
    }
  }
  const lineBreak = /\r\n?|\n/.exec(program.text)?.[0] ?? "\n";
  for (const line of program.lines) edits.push(...withoutNumber(line, labels.added.get(line), lineBreak));

  const last = program.lines.at(-1);
  const atEnd = labels.added.get(undefined);
  if (last && atEnd) {
    const end = last.offset + last.text.replace(/[\0\x1a]+$/, "").length;
    edits.push({ start: end, end, text: `${lineBreak}${atEnd}:` });
  }
  return checked(program, edits, await cautionsAboutNumbers(file, workspace));
}

/** Without numbers, lines run in the file's order. */
function whyOutOfOrder({ lines }: Program): string | undefined {
  let last = -1;
  for (const { number, physicalLine } of lines) {
    if (number && number.value <= last) {
      return `The number ${number.value}, in line ${physicalLine} of the file, is not above the ${last} before it. Put the lines in order first.`;
    }
    last = number?.value ?? last;
  }
  return undefined;
}

class Labels {
  /** Undefined stands for the program's end. */
  readonly added = new Map<Line | undefined, string>();
  private readonly taken: ReadonlySet<string>;

  constructor(private readonly program: Program) {
    this.taken = new Set(program.text.toUpperCase().match(/\bL(?:\d|_END)[\w.]*/g));
  }

  of(line: Line | undefined): string {
    // Of two equal labels, only the first can be reached.
    if (line?.label && link(this.program).labels.get(line.label.name) === line)
      return sourceOf(line, line.label);
    const stem = line?.number ? `L${sourceOf(line, line.number)}` : "L_END";
    let label = stem;
    for (let count = 2; this.taken.has(label); count++) label = `${stem}_${count}`;
    this.added.set(line, label);
    return label;
  }
}

function spelled(label: string, { target, statement, isValue }: LineReference, { text }: Line): string {
  if (isValue) return `LNO(${label})`;
  // THEN takes a bare number, but not a bare label.
  const words = statement.start === target.start ? `GOTO ${label}` : label;
  const blankIf = (character: string): string => (/[\w.$%]/.test(character) ? " " : "");
  return blankIf(text.charAt(target.start - 1)) + words + blankIf(text.charAt(target.end));
}

function withoutNumber(line: Line, label: string | undefined, lineBreak: string): Edit[] {
  const { text, number, gaps, comment, offset } = line;
  const edits: Edit[] = [];
  if (number) {
    const end = number.end + (text[number.end] === " " ? 1 : 0);
    const head = label === undefined ? "" : `${label}:${line.label ? lineBreak : " "}`;
    edits.push({ start: number.start, end, text: head });
  }
  for (const gap of gaps) {
    const source = text.slice(gap.start, gap.end);
    const mark = /\d+:$/.exec(source)?.[0];
    // After a blank and a backslash, the line goes on without its number. Any other piece is joined up.
    const goesOn = source.startsWith("\\") && text[gap.start - 1] === " ";
    if (mark) edits.push({ start: goesOn ? gap.end - mark.length : gap.start, end: gap.end, text: "" });
  }
  // It was only the next line's number that kept a semicolon from continuing this one.
  const trailing = comment || line.problems.length > 0 ? -1 : text.search(/(?:;[ \t]*)+$/);
  if (trailing >= 0) edits.push({ start: trailing, end: text.length, text: "" });
  return edits.map((edit) => ({ ...shift(edit, offset), text: edit.text }));
}
