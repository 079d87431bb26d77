import { toLiteral } from "../../language/bytes";
import { sourceOf } from "../../language/literal";
import { positionAt, type Program } from "../../language/program";
import { overlaps, shift, type Span } from "../../language/span";
import type { Load } from "../../stream/events";
import type { Frame } from "../flow/graph";
import { lineIn, moved, type Revision } from "../flow/moved";
import type { Cell, Sequence } from "../sequence";
import { sizeOf, toValue } from "../values/known";
import { channelAt } from "./channels";
import { movedRuns, operandSpan, originOf } from "./origins";
import type { Outcome } from "./outcome";
import { isAddedLineFeed, type Run } from "./runs";

/** What follows a load is shown only to say that it is there. */
const MOST_CELLS_AFTER = 1000;

/** Its cells are made when they are first asked for, since most loads are never shown. */
export class SourceSequence implements Sequence {
  readonly load: Load;
  readonly line: number | null;
  readonly statements: readonly Span[];
  readonly deviceReason: string;
  readonly pass: string | undefined;
  readonly #outcome: Outcome;
  readonly #program: Program;
  #cells: readonly Cell[] | undefined;
  #after: readonly Cell[] | undefined;

  private constructor(outcome: Outcome, program: Program, own: Omit<Sequence, "cells" | "after">) {
    this.#outcome = outcome;
    this.#program = program;
    this.load = own.load;
    this.line = own.line;
    this.statements = own.statements;
    this.deviceReason = own.deviceReason;
    this.pass = own.pass;
  }

  static of(outcome: Outcome, program: Program): SourceSequence {
    const firstRuns = firstRunsOf(outcome);
    return new SourceSequence(outcome, program, {
      load: outcome.load,
      line: lineOf(firstRuns[0] as Run, program),
      statements: firstRuns.map(({ statement, line }) => shift(statement, lineIn(program, line).offset)),
      deviceReason: deviceReasonOf(outcome),
      pass: describePass(outcome.start.event.block.frame),
    });
  }

  /** The same load after an edit in another line. */
  movedBy(revision: Revision): SourceSequence {
    const { load, line, deviceReason, pass } = this;
    const statements = this.statements.map((span) => moved(span, revision));
    return new SourceSequence(this.#outcome, revision.program, {
      load,
      line,
      statements,
      deviceReason,
      pass,
    });
  }

  get cells(): readonly Cell[] {
    return (this.#cells ??= this.#cellsOf(this.load.start, this.load.end));
  }

  get after(): readonly Cell[] {
    const { end } = this.load;
    return (this.#after ??= this.#cellsOf(
      end,
      Math.min(this.#outcome.tape.nextMnemonic(end), end + MOST_CELLS_AFTER),
    ));
  }

  /** Whether some text in a span makes any of its bytes. */
  takesFrom(span: Span): boolean {
    const near = ({ piece: { node, line } }: Run): boolean =>
      overlaps(shift(node, lineIn(this.#program, line).offset), span);
    return (
      this.#outcome.tape.runs.some(near) && this.cells.some(({ origin }) => origin && overlaps(origin, span))
    );
  }

  #cellsOf(from: number, to: number): Cell[] {
    const { encoding } = this.#program;
    return movedRuns(this.#outcome.tape.slice(from, to), this.#program).flatMap((run): Cell[] => {
      const { piece } = run;
      if (isAddedLineFeed(run)) return [{ byte: piece.bytes?.charCodeAt(0) ?? null, addedLineFeed: true }];
      const item = operandSpan(run);
      const expression =
        piece.bytes === null ? sourceOf(piece.line, piece.node) || "later output" : undefined;
      return Array.from({ length: sizeOf(piece) }, (_, index) => {
        const origin = originOf({ run, index }, encoding);
        return { byte: piece.bytes?.charCodeAt(index) ?? null, expression, origin, item };
      });
    });
  }
}

export function deviceReasonOf({ channels, key, tape, load }: Outcome): string {
  const { reason } = channelAt(channels, key);
  if (reason !== undefined) return reason;
  const run = tape.runAt(load.start);
  const channel = run?.statement.channel ? sourceOf(run.line, run.statement.channel) : key;
  return `the source does not show what channel ${channel} is opened on`;
}

function firstRunsOf({ tape, load }: Outcome): Run[] {
  const first = tape.runAt(load.start) as Run;
  if (first.turn === tape.runAt(load.end - 1)?.turn) return [first];
  const runs = new Map<unknown, Run>();
  for (const { run } of tape.within(load.start, load.end))
    if (!runs.has(run.statement)) runs.set(run.statement, run);
  return [...runs.values()];
}

function lineOf({ line, operand }: Run, program: Program): number {
  const continued = line.text.includes("\n") || line.text.includes("\r");
  return continued
    ? positionAt(program, lineIn(program, line).offset + operand.start).line
    : line.physicalLine;
}

/** `I=4`, or `I=4, J=1` in nested loops. */
function describePass({ pass }: Frame): string | undefined {
  if (!pass) return undefined;
  const value = pass.counter && toValue(pass.counter.definition.value);
  const shown = typeof value === "string" ? toLiteral(value) : value?.toString();
  const own = pass.counter ? `${pass.counter.name}=${shown}` : `pass ${pass.index + 1}`;
  const outer = describePass(pass.outer);
  return outer ? `${outer}, ${own}` : own;
}
