import type { SourceFile } from "../analysis/workspace";
import { shift, type Span } from "../language/span";
import type { Line } from "../language/statements";
import { type FileSpan, placeOf } from "./workspace";

export interface Edit extends Span {
  readonly text: string;
}

/** Something that the edits cannot follow. The user is told before they are made. */
export interface Caution extends FileSpan {
  readonly message: string;
}

export interface Refusal {
  /** Why nothing is changed, as a sentence. */
  readonly refusal: string;
}

/** A change to one program. The edits are in order, and do not overlap. */
export interface Rewrite {
  readonly edits: readonly Edit[];
  readonly cautions: readonly Caution[];
}

export function caution(file: SourceFile, line: Line, span: Span, message: string): Caution {
  return { ...placeOf(file, line, span), message };
}

/** Replaces a span of a line. A continuation that splits it stays, and comes after the new text. */
export function replacing(line: Line, span: Span, text: string): Edit[] {
  const gaps = line.gaps.filter((gap) => span.start < gap.start && gap.end < span.end);
  return [span.start, ...gaps.map(({ end }) => end)].map((start, index) => ({
    ...shift({ start, end: gaps[index]?.start ?? span.end }, line.offset),
    text: index === 0 ? text : "",
  }));
}

export function inOrder<T extends Span>(spans: readonly T[]): T[] {
  return spans.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let from = 0;
  for (const edit of edits) {
    result += text.slice(from, edit.start) + edit.text;
    from = edit.end;
  }
  return result + text.slice(from);
}
