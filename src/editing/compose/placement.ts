import { freeNumber } from "../../language/numbering";
import { lineAt, type Program } from "../../language/program";
import type { Edit } from "../edits";

/**
 * Where a new statement goes: on the cursor's line if that has no code, and otherwise on a line after it.
 * Undefined when that line would need a number and none is free.
 */
export function placement(program: Program, offset: number, statement: string): Edit | undefined {
  const at = (start: number, text: string): Edit => ({ start, end: start, text });
  const line = lineAt(program, offset);
  const end = line ? line.offset + line.text.replace(/\x1a$/, "").length : offset;
  if (line && line.statements.length === 0 && !line.comment) {
    return at(end, /\s$/.test(line.text) ? statement : ` ${statement}`);
  }

  const above = line ?? program.lines.findLast((one) => one.offset < offset);
  const neighbour = above ?? program.lines[0];
  const number = neighbour?.number ? freeNumber(program, neighbour, above ? "after" : "before") : "";
  if (number === undefined) return undefined;
  const numbered = number === "" ? statement : `${number} ${statement}`;
  return at(end, line ? `\n${/^[ \t]*/.exec(line.text)?.[0]}${numbered}` : numbered);
}
