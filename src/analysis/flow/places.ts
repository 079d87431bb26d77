import { lineAt, type Program } from "../../language/program";
import type { Span } from "../../language/span";
import type { Line } from "../../language/statements";

/** Says where the lines of earlier versions of a program stand in this one. They are known by their trees. */
export class Places {
  private byTree: Map<Line["statements"], Line> | undefined;

  /** Unless it `isRevised`, all lines are the program's own. */
  constructor(
    readonly program: Program,
    readonly isRevised = false,
  ) {}

  /** For a line with statements. One that is gone is given as it was. */
  of(line: Line): Line {
    return this.isRevised ? (this.find(line) ?? line) : line;
  }

  /** Undefined unless both ends are in lines with statements that are still there. */
  moved({ start, end }: Span, earlier: Program): Span | undefined {
    const [from, to] = [start, end].map((offset) => {
      const old = lineAt(earlier, offset);
      const line = old && this.find(old);
      return line && offset + line.offset - old.offset;
    });
    return from === undefined || to === undefined ? undefined : { start: from, end: to };
  }

  private find({ statements }: Line): Line | undefined {
    if (!this.byTree) {
      this.byTree = new Map();
      for (const line of this.program.lines)
        if (line.statements.length > 0) this.byTree.set(line.statements, line);
    }
    return this.byTree.get(statements);
  }
}
