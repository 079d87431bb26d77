import { countWhile } from "../search";
import type { Span } from "../span";
import { NONE } from "./tokens";

/* Finds where a logical line ends, and maps between its text in the file and its joined text. */

export interface Extent {
  /** Before the last line break. */
  readonly end: number;
  /** After it. */
  readonly next: number;
  readonly physicalLines: number;
  /** Relative to the line's start. */
  readonly gaps: readonly Span[];
}

const PHYSICAL_LINE = /[^\r\n]*/y;
const NUMBER = /[ \t\ufeff]*(\d{1,5})/y;
const JOIN_MARK = /[ \t]*(\d{1,5})?:/y;
/** A trailing semicolon does not pull in a line that has its own number or label, or nothing. */
const FRESH_LINE = /[ \t]*(?:\d|[a-z_][\w.]*:|[\r\n]|$)/iy;
const THEN = /[ \t]*then\b(?![.$%])/iy;
const NUMBERED_STATEMENT = /[ \t]*\d{1,5}[ \t]+(?!(?:then|else|and|or|to|step)\b)[a-z!?]/iy;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function endOfPhysicalLine(text: string, start: number): number {
  PHYSICAL_LINE.lastIndex = start;
  PHYSICAL_LINE.test(text);
  return PHYSICAL_LINE.lastIndex;
}

/** False if the text ends inside a string or a comment. */
function endsInCode(code: string): boolean {
  for (const [piece] of code.matchAll(/"[^"]*"?|'[ -~]{2}'|!|(?<![a-z_.%'])rem(?![\w$%])/gi)) {
    const closed = piece.length > 1 && (piece.endsWith('"') || piece.endsWith("'"));
    if (!closed) return false;
  }
  return true;
}

function lastMark(text: string, start: number, end: number): string {
  let at = end - 1;
  while (at >= start && (text[at] === " " || text[at] === "\t")) at--;
  return at < start ? "" : text.charAt(at);
}

/** A line whose end, and the start of the next, show at a glance that it does not go on. */
const PLAIN_LINE = /[^\r\n]*[^\r\n \t;\\](?=\r?\n(?![ \t]*(?:\d*:|then)))/iy;

export function extentOfLine(text: string, start: number): Extent {
  PLAIN_LINE.lastIndex = start;
  if (!PLAIN_LINE.test(text)) return extentOfJoined(text, start);
  const end = PLAIN_LINE.lastIndex;
  return { end, next: end + (text[end] === "\r" ? 2 : 1), physicalLines: 1, gaps: NONE };
}

function extentOfJoined(text: string, start: number): Extent {
  let gaps: Span[] | undefined;
  let number: number | undefined;
  /** The text so far that is joined to the physical line at `from`. */
  let pending = "";
  for (let from = start, physicalLines = 1; ; physicalLines++) {
    const end = endOfPhysicalLine(text, from);
    const next = Math.min(text.length, end + (text.startsWith("\r\n", end) ? 2 : 1));
    const join = matchAt(JOIN_MARK, text, next);
    const joins =
      join && (!join[1] || Number(join[1]) === (number ??= Number(matchAt(NUMBER, text, start)?.[1])));
    const mark = lastMark(text, from, end);
    if (joins) {
      // A backslash before a repeated number marks the same break twice; in a string it is text.
      const doubled = mark === "\\" && pending === "" && endsInCode(text.slice(from, end));
      const gapStart = doubled ? text.lastIndexOf("\\", end) : end;
      if (!doubled) pending += text.slice(from, end);
      from = next + join[0].length;
      (gaps ??= []).push({ start: gapStart - start, end: from - start });
    } else if (continues(text, mark, next) && endsInCode(pending + text.slice(from, end))) {
      pending = "";
      from = next;
    } else return { end, next, physicalLines, gaps: gaps ?? NONE };
  }
}

function continues(text: string, mark: string, next: number): boolean {
  if (mark === ";") return !matchAt(FRESH_LINE, text, next);
  // The manual leaves the backslash out before some of its THENs.
  if (mark !== "\\") return mark !== "" && matchAt(THEN, text, next) !== null;
  return next < text.length && !matchAt(NUMBERED_STATEMENT, text, next);
}

/** The text between `start` and `end`, without its gaps. */
export function joined(text: string, gaps: readonly Span[], start = 0, end = text.length): string {
  let result = "";
  let from = start;
  for (const gap of gaps) {
    if (gap.start < from || gap.end > end) continue;
    result += text.slice(from, gap.start);
    from = gap.end;
  }
  return result + text.slice(from, end);
}

/** Changes every span in a fresh tree from offsets in the joined text to offsets in the line. */
export function moveSpans<Tree extends object>(tree: Tree, gaps: readonly Span[]): Tree {
  let removed = 0;
  const joints = gaps.map((gap) => ({ at: gap.start - removed, shift: (removed += gap.end - gap.start) }));
  const moved = (offset: number): number =>
    offset +
    (joints[countWhile(joints.length, (index) => (joints[index]?.at ?? 0) <= offset) - 1]?.shift ?? 0);

  // A Set visits what is added while it is iterated, and each node once.
  const nodes = new Set<Partial<Record<string, unknown>>>([tree]);
  for (const node of nodes) {
    const { start, end } = node;
    if (typeof start === "number" && typeof end === "number") {
      node.start = moved(start);
      node.end = end > start ? moved(end - 1) + 1 : node.start;
    }
    for (const value of Object.values(node)) if (typeof value === "object" && value) nodes.add(value);
  }
  return tree;
}
