import { freeNumber } from "../../language/numbering";
import { TRAPS } from "../flow/control";
import type { Groundwork } from "../flow/groundwork";
import type { PlannedFix } from "./finding";
import { insertion } from "./rewrite";

const RESET = `PRINT 'FL',"1",'EL',"1",`;

/** Inserts a reset of both key tables so that every way to a statement passes it. */
export class ResetFixer {
  private targets: ReadonlySet<number> | undefined;

  constructor(private readonly groundwork: Groundwork) {}

  fixBefore(step: number): PlannedFix {
    const { program } = this.groundwork.code;
    const { statement, line, lineStart } = this.groundwork.code.stepAt(step);
    const title = "Reset the keys first";
    const inLine = { title, edits: [insertion(line.offset + statement.start, `${RESET}; `)] };
    if (step !== lineStart || line.label || (line.number && this.isJumpedTo(step))) return inLine;

    const lineBreak = /\r\n?|\n/.exec(program.text)?.[0] ?? "\n";
    const number = line.number ? freeNumber(program, line, "before") : "";
    if (number === undefined) return inLine;
    const margin =
      line.text.slice(0, line.number?.start ?? 0) +
      number +
      line.text.slice(line.number?.end ?? 0, statement.start);
    return /[\r\n]/.test(margin)
      ? inLine
      : { title, edits: [insertion(line.offset, margin + RESET + lineBreak)] };
  }

  private isJumpedTo(step: number): boolean {
    const { code, control } = this.groundwork;
    this.targets ??= new Set([
      ...TRAPS.flatMap((trap) => [...control.handlers[trap]]),
      ...control.exits.flatMap((exits, index) => {
        const jumps = exits && /^(?:goto|exitto|on)$/.test(code.steps[index]?.statement.kind ?? "");
        return exits ? [...(jumps ? exits.next : []), ...exits.calls, ...exits.errors] : [];
      }),
    ]);
    return this.targets.has(step);
  }
}
