import { toLiteral } from "../../language/bytes";
import { sourceOf } from "../../language/literal";
import { positionAt, type Program } from "../../language/program";
import type { Frame } from "../flow/graph";
import type { Cell, Sequence } from "../sequence";
import { sizeOf, toValue } from "../values/known";
import { channelAt } from "./channels";
import { operandSpan, originOf, statementSpan } from "./origins";
import { isAddedLineFeed, type Run } from "./runs";
import type { Outcome } from "./streams";

/** What follows a load is shown only to say that it is there. */
const MOST_CELLS_AFTER = 1000;

/** Cells are made when they are first asked for: most loads are never shown. */
export function sequenceOf(outcome: Outcome, program: Program): Sequence {
  const { load, tape, start } = outcome;
  const runs = tape.within(load.start, load.end).map(({ run }) => run);
  const [first] = runs as [Run];
  let cells: Cell[] | undefined;
  let after: Cell[] | undefined;
  return {
    load,
    get cells() {
      return (cells ??= cellsOf(tape.slice(load.start, load.end), program));
    },
    get after() {
      return (after ??= cellsOf(
        tape.slice(load.end, Math.min(tape.nextMnemonic(load.end), load.end + MOST_CELLS_AFTER)),
        program,
      ));
    },
    line: lineOf(first, program),
    statements: [...new Map(runs.map((run) => [run.statement, run])).values()].map(statementSpan),
    deviceReason: deviceReasonOf(outcome),
    pass: describePass(start.event.frame),
  };
}

export function lineOf(run: Run, program: Program): number {
  return /[\r\n]/.test(run.line.text)
    ? positionAt(program, operandSpan(run).start).line
    : run.line.physicalLine;
}

export function deviceReasonOf({ channels, key, tape, load }: Outcome): string {
  const { reason } = channelAt(channels, key);
  if (reason !== undefined) return reason;
  const run = tape.runAt(load.start);
  const channel = run?.statement.channel ? sourceOf(run.line, run.statement.channel) : key;
  return `the source does not show what channel ${channel} is opened on`;
}

/** `I=4`, or `I=4, J=1` in nested loops. */
export function describePass({ pass }: Frame): string | undefined {
  if (!pass) return undefined;
  const value = pass.counter && toValue(pass.counter.definition.value);
  const shown = typeof value === "string" ? toLiteral(value) : value?.toString();
  const own = pass.counter ? `${pass.counter.name}=${shown}` : `pass ${pass.index + 1}`;
  const outer = describePass(pass.outer);
  return outer ? `${outer}, ${own}` : own;
}

function cellsOf(runs: readonly Run[], { encoding }: Program): Cell[] {
  return runs.flatMap((run): Cell[] => {
    const { piece } = run;
    if (isAddedLineFeed(run)) return [{ byte: piece.bytes?.charCodeAt(0) ?? null, addedLineFeed: true }];
    const item = operandSpan(run);
    const expression = piece.bytes === null ? sourceOf(piece.line, piece.node) || "later output" : undefined;
    return Array.from({ length: sizeOf(piece) }, (_, index) => {
      const origin = originOf({ run, index }, encoding);
      return { byte: piece.bytes?.charCodeAt(index) ?? null, expression, origin, item };
    });
  });
}
