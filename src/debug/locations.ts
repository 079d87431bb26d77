import { positionAt, type TextPosition } from "../language/program";
import type { Statement } from "../language/statements";
import type { Unit } from "../runtime/engine/unit";

/** A statement at which a run can stop. */
export interface Location {
  /** Its step in the unit. */
  readonly index: number;
  readonly start: TextPosition;
  readonly end: TextPosition;
}

/** These only mark a place, or are read by other statements. */
const MARKERS: ReadonlySet<Statement["kind"]> = new Set([
  "else",
  "end-if",
  "block-open",
  "block-close",
  "case",
  "default",
  "end-switch",
  "data",
  "iolist",
]);

export function canStopAt({ linked }: Unit, index: number): boolean {
  const statement = linked.steps[index]?.statement;
  if (statement?.kind === "def-function") return statement.body !== undefined;
  return statement !== undefined && !MARKERS.has(statement.kind);
}

/** An index off the end gives the last statement. */
export function locationOf({ program, linked }: Unit, index: number): Location {
  const step = linked.steps[index] ?? linked.steps.at(-1);
  const at = (edge: "start" | "end"): TextPosition =>
    positionAt(program, step ? step.line.offset + step.statement[edge] : 0);
  return { index, start: at("start"), end: at("end") };
}

const known = new WeakMap<Unit, readonly Location[]>();

/** In the order of the file, which need not be that of the program's line numbers. */
export function locationsOf(unit: Unit): readonly Location[] {
  let locations = known.get(unit);
  if (!locations) {
    locations = unit.linked.steps
      .flatMap((_, index) => (canStopAt(unit, index) ? locationOf(unit, index) : []))
      .sort((a, b) => compare(a.start, b.start));
    known.set(unit, locations);
  }
  return locations;
}

/**
 * Where a breakpoint goes. For a line: the first statement that starts there, else the one that is continued
 * there, else the next. For a column: the statement around it, else the next, else the line's last.
 */
export function locate(unit: Unit, line: number, column?: number): Location | undefined {
  const locations = locationsOf(unit);
  const onLine = locations.filter(({ start }) => start.line === line);
  const next = locations.find(({ end }) => compare(end, { line, column: column ?? 0 }) >= 0);
  if (column === undefined) return onLine[0] ?? next;
  return next && next.start.line <= line ? next : (onLine.at(-1) ?? next);
}

function compare(a: TextPosition, b: TextPosition): number {
  return a.line - b.line || a.column - b.column;
}
