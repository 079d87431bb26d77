import { sourceOf } from "../../language/literal";
import { lineAt, type Program } from "../../language/program";
import type { Line } from "../../language/statements";
import { type Token, tokensOf } from "./tokens";

/** A statement that is being typed, which the parser could not make sense of. */
export interface Cursor {
  readonly line: Line;
  /** Those of its statement that start before it. */
  readonly tokens: readonly Token[];
}

const BEFORE_STATEMENT = new Set([";", "THEN", "ELSE", "END_IF", "ENDIF", "FI", "{"]);

/** Undefined on a blank line and in a remark. */
export function cursorAt(program: Program, offset: number): Cursor | undefined {
  const line = lineAt(program, offset);
  if (!line) return undefined;
  const column = offset - line.offset;
  const all = tokensOf(line).filter(({ start }) => start < column);
  const rest = sourceOf(line, {
    start: Math.min(column, all.at(-1)?.end ?? line.number?.end ?? 0),
    end: column,
  });
  if (/\S/.test(rest)) return undefined;
  const separator = all.findLastIndex(
    ({ kind, text, end }, index) =>
      (BEFORE_STATEMENT.has(text) && (kind === "symbol" || end < column) && all[index + 1]?.text !== "ALL") ||
      (index === 1 && line.label !== undefined),
  );
  return { line, tokens: all.slice(separator + 1) };
}
