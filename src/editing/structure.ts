import { link } from "../language/link";
import { sourceOf } from "../language/literal";
import { positionAt, type Program } from "../language/program";
import { shift, type Span } from "../language/span";
import type { Line } from "../language/statements";
import { abridged } from "../language/wording";
import { isSubroutineCall, jumpsOf } from "./source/line-references";

/* The outline and the folds. */

export interface Entry {
  readonly kind: "label" | "line" | "function";
  readonly name: string;
  readonly detail: string;
  readonly nameSpan: Span;
  readonly span: Span;
}

/** Lines of the file, from 1. */
export interface Fold {
  readonly first: number;
  readonly last: number;
  readonly comment: boolean;
}

const LONGEST_DETAIL = 60;

const endOf = (line: Line): number => line.offset + line.text.length;
const isRemark = (line: Line | undefined): boolean =>
  line?.comment !== undefined && line.statements.length === 0 && !line.label;

function remarkOf(line: Line | undefined): string {
  return line?.comment ? sourceOf(line, line.comment).replace(/^(?:!|rem)[\s"*=-]*|[\s"*=-]+$/gi, "") : "";
}

/** A line's own remark says best what it is for; then the remark above it; then its code. */
function detailOf(line: Line, above: Line | undefined): string {
  const first = line.statements[0];
  const code = first && !line.label ? sourceOf(line, { start: first.start, end: line.text.length }) : "";
  return abridged(remarkOf(line) || (isRemark(above) ? remarkOf(above) : "") || code, LONGEST_DETAIL);
}

/** Labels and the numbered lines that `counts` picks, each with the lines up to the next. */
function sections({ lines }: Program, counts: (line: Line) => boolean): Entry[] {
  const heads: { line: Line; index: number; name: Span }[] = [];
  lines.forEach((line, index) => {
    const name = line.label ?? (line.number && counts(line) ? line.number : undefined);
    if (name) heads.push({ line, index, name });
  });
  return heads.map(({ line, index, name }, rank) => {
    let last = (heads[rank + 1]?.index ?? lines.length) - 1;
    // Remarks just above the next section introduce it.
    while (last > index && isRemark(lines[last])) last--;
    return {
      kind: line.label ? "label" : "line",
      name: sourceOf(line, name),
      detail: detailOf(line, lines[index - 1]),
      nameSpan: shift(name, line.offset),
      span: { start: line.offset, end: endOf(lines[last] ?? line) },
    };
  });
}

export function functionsOf(program: Program): Entry[] {
  const { steps } = link(program);
  return steps
    .filter((step) => step.kind === "def-function")
    .map(({ statement, line, closer }) => {
      const end = Math.max(endOf(line), endOf(steps[closer]?.line ?? line));
      return {
        kind: "function",
        name: sourceOf(line, statement.nameSpan),
        detail: abridged(
          sourceOf(line, { start: statement.nameSpan.end, end: statement.end }),
          LONGEST_DETAIL,
        ),
        nameSpan: shift(statement.nameSpan, line.offset),
        span: { start: line.offset + statement.start, end },
      };
    });
}

/** Labels, functions, and the numbered lines that something refers to. */
export function outlineOf(program: Program): Entry[] {
  const jumps = jumpsOf(program);
  const entries = [...sections(program, (line) => jumps.has(line)), ...functionsOf(program)];
  return entries.sort((a, b) => a.span.start - b.span.start);
}

export function foldsOf(program: Program): Fold[] {
  const blocks = blockFolds(program);
  const folds = [...blocks, ...routineFolds(program, blocks), ...lineFolds(program)];
  return folds.filter(({ first, last }) => last > first).sort((a, b) => a.first - b.first || b.last - a.last);
}

/** The closing line stays in view, as a brace does in other languages. */
function blockFolds(program: Program): Fold[] {
  const { steps } = link(program);
  return steps
    .filter(({ closer }) => closer >= 0)
    .flatMap(({ line, closer }) => {
      const closing = steps[closer]?.line;
      return closing ? { first: line.physicalLine, last: closing.physicalLine - 1, comment: false } : [];
    });
}

function routineFolds(program: Program, blocks: readonly Fold[]): Fold[] {
  const jumps = jumpsOf(program);
  const isCalled = (line: Line): boolean => jumps.get(line)?.some(isSubroutineCall) ?? false;

  const ordered = blocks.toSorted((a, b) => b.first - a.first);
  const folds: Fold[] = [];
  let blockEnd = 0;
  for (const { span } of sections(program, isCalled)) {
    const first = positionAt(program, span.start).line;
    while ((ordered.at(-1)?.first ?? Infinity) < first)
      blockEnd = Math.max(blockEnd, (ordered.pop()?.last ?? 0) + 1);
    // Folds must nest, so a label inside a loop goes on with the routine around it.
    const from = first <= blockEnd ? folds.pop()?.first : first;
    if (from !== undefined)
      folds.push({ first: from, last: positionAt(program, span.end).line, comment: false });
  }
  return folds;
}

/** Continued lines, and runs of remarks. */
function lineFolds(program: Program): Fold[] {
  const folds: Fold[] = [];
  for (const line of program.lines) {
    const comment = isRemark(line);
    if (!comment && !/[\r\n]/.test(line.text)) continue;
    const previous = folds.at(-1);
    const joins = comment && previous?.comment && previous.last === line.physicalLine - 1;
    const first = (joins ? folds.pop()?.first : undefined) ?? line.physicalLine;
    const last = positionAt(program, endOf(line)).line;
    if (comment || last > first) folds.push({ first, last, comment });
  }
  return folds;
}
