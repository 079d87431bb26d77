import { sourceOf } from "./literal";
import type { Program } from "./program";
import type { Line } from "./statements";

export const HIGHEST_LINE_NUMBER = 64999;
export const USUAL_STEP = 10;

/** An unused number, padded like the line's own, that runs just before or after it. Undefined if there is none. */
export function freeNumber(program: Program, line: Line, side: "before" | "after"): string | undefined {
  if (!line.number) return undefined;
  const own = line.number.value;
  const direction = side === "after" ? 1 : -1;
  let room = side === "after" ? HIGHEST_LINE_NUMBER + 1 - own : own;
  for (const { number } of program.lines) {
    const distance = ((number?.value ?? own) - own) * direction;
    if (distance > 0 && distance < room) room = distance;
  }
  if (room < 2) return undefined;
  const free = own + direction * Math.min(USUAL_STEP, room >> 1);
  const written = sourceOf(line, line.number);
  return String(free).padStart(written.startsWith("0") || written.length > 3 ? written.length : 0, "0");
}
