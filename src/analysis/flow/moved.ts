import type { Program } from "../../language/program";
import { countWhile } from "../../language/search";
import { shift, type Span } from "../../language/span";
import type { Line } from "../../language/statements";

/** An edit within one line that leaves every way through the program, and every followed value, as it was. */
export interface Revision {
  readonly program: Program;
  readonly line: Line;
  /** The line's steps. */
  readonly from: number;
  readonly to: number;
  /** The offset after which the old text has moved, and by how much. */
  readonly movedFrom: number;
  readonly growth: number;
}

/** For a span outside the edited line. */
export function moved(span: Span, { movedFrom, growth }: Revision): Span {
  return span.start > movedFrom ? shift(span, growth) : span;
}

/** A line of an earlier version of a program as it stands now. It must not have moved up or down. */
export function lineIn({ lines }: Program, line: Line): Line {
  const { physicalLine } = line;
  return (
    lines[countWhile(lines.length, (index) => (lines[index] as Line).physicalLine < physicalLine)] ?? line
  );
}
