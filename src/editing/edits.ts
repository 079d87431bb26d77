import type { Span } from "../language/span";
import type { FileSpan } from "./workspace";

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
