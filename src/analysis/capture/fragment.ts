import { parseProgram, positionAt, type Program } from "../../language/program";
import { shift, type Span } from "../../language/span";
import type { Line } from "../../language/statements";
import { analyse } from "../analyse";
import type { Cell, Sequence } from "../sequence";

/** How many commas to go back from a mistake, looking for a place where the statement is still whole. */
const MOST_CUTS = 8;

/** A sequence of a fragment that was analysed alone, with its spans in the text that the fragment came from. */
export function relocated(sequence: Sequence, move: (span: Span) => Span | undefined): Sequence {
  const moveCell = (cell: Cell): Cell => ({
    ...cell,
    origin: cell.origin && move(cell.origin),
    item: cell.item && move(cell.item),
  });
  const { load, line, pass, deviceReason, cells, after, statements } = sequence;
  return {
    load,
    line,
    pass,
    deviceReason,
    cells: cells.map(moveCell),
    after: after.map(moveCell),
    statements: statements.flatMap((span) => move(span) ?? []),
  };
}

/**
 * The loads of a line that has a syntax error, such as one being typed, up to its last good comma.
 * The line is read alone, so variables from other lines are unknown.
 */
export function halfTypedLoads(program: Program, line: Line): Sequence[] {
  let cut = line.problems[0]?.start ?? -1;
  for (let tries = 0; tries < MOST_CUTS && cut > 0; tries++) {
    cut = line.text.lastIndexOf(",", cut - 1);
    const whole = parseProgram(line.text.slice(0, cut + 1), program.encoding);
    if (whole.lines.some(({ problems }) => problems.length > 0)) continue;
    const linesAbove = positionAt(program, line.offset).line - 1;
    return analyse(whole).sequences.map((sequence) => ({
      ...relocated(sequence, (span) => shift(span, line.offset)),
      line: linesAbove + (sequence.line ?? 1),
    }));
  }
  return [];
}
