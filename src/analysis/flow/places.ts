import { lineAt, type Program } from "../../language/program";
import type { Span } from "../../language/span";
import type { Line } from "../../language/statements";

/** Says where the lines of earlier versions of a program stand in this one. */
export class Places {
  /** By id, and one too high, so that 0 is a line that is gone. */
  private indexes: Int32Array | undefined;

  /** Unless it `isRevised`, all lines are the program's own. */
  constructor(
    readonly program: Program,
    readonly isRevised = false,
  ) {}

  /** One that is gone is given as it was. */
  of(line: Line): Line {
    return (this.isRevised && this.withId(line.id)) || line;
  }

  withId(id: number): Line | undefined {
    const { lines, idLimit } = this.program;
    if (!this.indexes) {
      const indexes = (this.indexes = new Int32Array(idLimit));
      lines.forEach((line, index) => (indexes[line.id] = index + 1));
    }
    const index = this.indexes[id];
    return index ? lines[index - 1] : undefined;
  }

  /** Undefined unless both ends are in lines that are still there. */
  moved({ start, end }: Span, earlier: Program): Span | undefined {
    const [from, to] = [start, end].map((offset) => {
      const old = lineAt(earlier, offset);
      const line = old && this.withId(old.id);
      return line && offset + line.offset - old.offset;
    });
    return from === undefined || to === undefined ? undefined : { start: from, end: to };
  }
}
