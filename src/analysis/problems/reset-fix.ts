import { freeNumber } from "../../language/numbering";
import type { Program } from "../../language/program";
import type { StatementEvent } from "../execution/events";
import { locate, type SourceLine } from "../locations";
import { stepOf } from "../output/actions";
import type { PlannedFix } from "./finding";
import { before } from "./rewrite";

const RESET = `PRINT 'FL',"1",'EL',"1",`;

/** Inserts a reset of both key tables so that every way to a statement passes it. */
export function resetBefore(event: StatementEvent, main: Program): PlannedFix {
  const { statement } = stepOf(event);
  const line: SourceLine = stepOf(event).line;
  const program = line.file?.program ?? main;
  const title = "Reset the keys first";
  const inLine = { title, edits: [before(locate(line, statement), `${RESET}; `)] };
  if (statement !== line.statements[0] || line.label || (line.number && isJumpedTo(event))) return inLine;

  const lineBreak = /\r\n?|\n/.exec(program.text)?.[0] ?? "\n";
  const own = program.lines.find(({ offset }) => offset === line.offset) ?? line;
  const number = line.number ? freeNumber(program, own, "before") : "";
  if (number === undefined) return inLine;
  const margin =
    line.text.slice(0, line.number?.start ?? 0) +
    number +
    line.text.slice(line.number?.end ?? 0, statement.start);
  if (/[\r\n]/.test(margin)) return inLine;
  return { title, edits: [before(locate(line, { start: 0, end: 0 }), margin + RESET + lineBreak)] };
}

function isJumpedTo({ context, step }: StatementEvent): boolean {
  const { code, graph } = context.activation.program;
  const block = graph.blockAt(step);
  if (block?.start !== step) return false;
  return (
    block.callers.length > 0 ||
    block.predecessors.some(
      ({ last, exits }) =>
        /^(?:goto|exitto|on)$/.test(code.stepAt(last).kind) ||
        exits.errors.includes(step) ||
        exits.handlers.some(({ entry }) => entry === step),
    )
  );
}
