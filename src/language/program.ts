import type { Expression } from "./ast";
import type { Encoding } from "./encoding";
import { extentOfLine } from "./parser/continuations";
import { parseExpression as parseScanned } from "./parser/expressions";
import { parseLine } from "./parser/line";
import { Scanner } from "./parser/scanner";
import { unexpected } from "./parser/tokens";
import { detached } from "./parser/words";
import { countWhile } from "./search";
import { whyNotSource } from "./source-text";
import type { Line, LineSyntax, SyntaxProblem } from "./statements";

export interface Program {
  readonly text: string;
  readonly encoding: Encoding;
  /** In the file's order, without the blank ones. */
  readonly lines: readonly Line[];
  readonly idLimit: number;
  /** Why the text was not read as source. There are then no lines. */
  readonly refusal?: string;
}

/** Both count from 1. */
export interface TextPosition {
  readonly line: number;
  readonly column: number;
}

/** A line that `previous` also has keeps its tree and its id. */
export function parseProgram(text: string, encoding: Encoding, previous?: Program): Program {
  const refusal = whyNotSource(text);
  if (refusal !== undefined) return refusedProgram(refusal, encoding);
  if (previous?.encoding !== encoding) return parseLines(text, encoding, [], 0);

  const old = previous.lines;
  const prefix = commonLength(text, previous.text, (whole, from, to) => whole.slice(from, to));
  const suffix = commonLength(text.slice(prefix), previous.text.slice(prefix), (whole, from, to) =>
    whole.slice(whole.length - to, whole.length - from),
  );
  // The line before the change is read again too: the changed one may now continue it.
  const firstChanged = countWhile(old.length, (index) => (old[index]?.offset ?? 0) <= prefix) - 1;
  const kept = Math.max(0, firstChanged - 1);
  const tail = countWhile(old.length, (index) => (old[index]?.offset ?? 0) < previous.text.length - suffix);
  const spare = new Map<string, Line[]>();
  for (const line of old.slice(kept, tail).reverse())
    if (!spare.get(line.text)?.push(line)) spare.set(line.text, [line]);
  const from = kept > 0 ? old[kept] : undefined;
  const edit = { from, spare, tail: old.slice(tail), growth: text.length - previous.text.length };
  return parseLines(text, encoding, old.slice(0, kept), previous.idLimit, edit);
}

export function refusedProgram(refusal: string, encoding: Encoding): Program {
  return { text: "", encoding, lines: [], idLimit: 0, refusal };
}

interface Edit {
  /** The old line at which reading starts, unless that is the top of the file. */
  readonly from?: Line;
  /** The old lines that are read again, by their text. The first of equal ones comes last. */
  readonly spare: ReadonlyMap<string, Line[]>;
  /** The old lines after the change. */
  readonly tail: readonly Line[];
  readonly growth: number;
}

/** Adds to `lines` until it meets the start of a line in the tail, from which on nothing has changed. */
function parseLines(text: string, encoding: Encoding, lines: Line[], firstId: number, edit?: Edit): Program {
  let idLimit = firstId;
  let offset = edit?.from?.offset ?? 0;
  let physicalLine = edit?.from?.physicalLine ?? 1;
  let ahead = 0;
  while (offset < text.length) {
    if (edit) {
      const { tail, growth } = edit;
      while ((tail[ahead]?.offset ?? Infinity) + growth < offset) ahead++;
      const met = tail[ahead];
      if (met && met.offset + growth === offset) {
        const down = physicalLine - met.physicalLine;
        const move = (line: Line): Line =>
          placed(line, line.id, line.offset + growth, line.physicalLine + down);
        return { text, encoding, lines: lines.concat(tail.slice(ahead).map(move)), idLimit };
      }
    }
    const { end, next, physicalLines, gaps } = extentOfLine(text, offset);
    const raw = text.slice(offset, end);
    if (raw !== "" && NOT_BLANK.test(raw)) {
      const old = edit?.spare.get(raw)?.pop();
      // Each edit has its own version of the whole text, which must not live as long as the line does.
      const syntax = old ?? parseLine(edit ? detached(raw) : raw, gaps, encoding);
      lines.push(placed(syntax, old?.id ?? idLimit++, offset, physicalLine));
    }
    physicalLine += physicalLines;
    offset = next;
  }
  return { text, encoding, lines, idLimit };
}

const NOT_BLANK = /[^ \t\0\x1a\ufeff]/;
const LINE_BREAKS = /\r\n?|\n/g;

function placed(syntax: LineSyntax, id: number, offset: number, physicalLine: number): Line {
  const { text, number, label, statements, comment, problems, gaps } = syntax;
  return { id, offset, physicalLine, text, number, label, statements, comment, problems, gaps };
}

/** Compares in halving blocks, which is far quicker than by character. */
function commonLength(
  a: string,
  b: string,
  part: (text: string, from: number, to: number) => string,
): number {
  const most = Math.min(a.length, b.length);
  let length = 0;
  for (let block = 1 << 16; block >= 1; block >>= 1) {
    while (length + block <= most && part(a, length, length + block) === part(b, length, length + block)) {
      length += block;
    }
  }
  return length;
}

/** For text that a program evaluates at run time. Spans are relative to `text`. */
export function parseExpression(
  text: string,
  encoding: Encoding,
): { readonly expression: Expression } | { readonly problem: SyntaxProblem } {
  const scanner = new Scanner(text, encoding);
  try {
    const expression = parseScanned(scanner);
    if (!scanner.has("end")) unexpected(scanner, "the end of the expression");
    return { expression };
  } catch (thrown) {
    return { problem: scanner.problemOf(thrown) };
  }
}

function lastLineFrom({ lines }: Program, passes: (line: Line) => boolean): Line | undefined {
  return lines[countWhile(lines.length, (index) => passes(lines[index] as Line)) - 1];
}

/** The logical line that holds an offset, its end included. */
export function lineAt(program: Program, offset: number): Line | undefined {
  const line = lastLineFrom(program, (one) => one.offset <= offset);
  return line && offset <= line.offset + line.text.length ? line : undefined;
}

export function positionAt(program: Program, offset: number): TextPosition {
  const near = lastLineFrom(program, (one) => one.offset <= offset);
  const from = near?.offset ?? 0;
  let line = near?.physicalLine ?? 1;
  let lineStart = from;
  for (const { 0: lineBreak, index } of program.text.slice(from, offset).matchAll(LINE_BREAKS)) {
    line++;
    lineStart = from + index + lineBreak.length;
  }
  return { line, column: offset - lineStart + 1 };
}
