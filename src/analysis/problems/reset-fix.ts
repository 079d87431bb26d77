import { freeNumber } from "../../language/numbering";
import { TRAPS } from "../flow/control";
import { CALLS, ERRORS, NEXT } from "../flow/exits";
import type { Groundwork } from "../flow/groundwork";
import type { PlannedFix } from "./finding";
import { insertion } from "./rewrite";

const RESET = `PRINT 'FL',"1",'EL',"1",`;

/** Inserts a reset of both key tables so that every way to a statement passes it. */
export class ResetFixer {
  private targets: ReadonlySet<number> | undefined;

  constructor(private readonly groundwork: Groundwork) {}

  fixBefore(step: number): PlannedFix {
    const { code } = this.groundwork;
    const { program } = code;
    const { statement } = code.stepAt(step);
    const line = code.lineAt(step);
    const title = "Reset the keys first";
    const inLine = { title, edits: [insertion(line.offset + statement.start, `${RESET}; `)] };
    if (statement !== line.statements[0] || line.label || (line.number && this.isJumpedTo(step)))
      return inLine;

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
    if (!this.targets) {
      const { exits } = control;
      const targets = (this.targets = new Set(TRAPS.flatMap((trap) => [...control.handlers[trap]])));
      code.steps.forEach(({ kind }, from) => {
        const jumps = kind === "goto" || kind === "exitto" || kind === "on";
        for (let at = exits.start(from, jumps ? NEXT : ERRORS); at < exits.end(from, CALLS); at++)
          targets.add(exits.to[at] as number);
      });
    }
    return this.targets.has(step);
  }
}
