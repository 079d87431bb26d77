import { toLiteral } from "../../language/bytes";
import { sourceOf } from "../../language/literal";
import { positionAt } from "../../language/program";
import { overlaps, shift, type Span } from "../../language/span";
import type { Load } from "../../stream/events";
import type { Frame } from "../flow/graph";
import type { Places } from "../flow/places";
import type { Cell, Sequence } from "../sequence";
import { sizeOf, toValue } from "../values/known";
import { channelAt } from "./channels";
import type { FoundLoad, InLine } from "./loads";
import { movedRun, operandSpan, originOf } from "./origins";
import type { Outcome } from "./outcome";
import { isAddedLineFeed, type Run } from "./runs";

/** What follows a load is shown only to say that it is there. */
const MOST_CELLS_AFTER = 1000;

/** Most of it is worked out when it is first asked for, since most loads are never shown. */
export class SourceSequence implements Sequence {
  readonly statements: readonly Span[];
  readonly #outcome: Outcome;
  readonly #places: Places;
  #cells: readonly Cell[] | undefined;
  #after: readonly Cell[] | undefined;

  constructor(found: FoundLoad, places: Places) {
    const outcome = found.certain;
    this.#outcome = outcome;
    this.#places = places;
    found.statements ??= firstRunsOf(outcome).map(inLine);
    this.statements = found.statements.map((span) => shift(span, places.withId(span.id)?.offset ?? 0));
  }

  get load(): Load {
    return this.#outcome.load;
  }

  get line(): number {
    const { line, operand } = this.#outcome.tape.runAt(this.load.start) as Run;
    const { text, offset, physicalLine } = this.#places.of(line);
    return /[\r\n]/.test(text) ? positionAt(this.#places.program, offset + operand.start).line : physicalLine;
  }

  get deviceReason(): string {
    return deviceReasonOf(this.#outcome, this.#places);
  }

  get pass(): string | undefined {
    return describePass(this.#outcome.start.event.block.frame);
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
      overlaps(shift(node, this.#places.of(line).offset), span);
    return (
      this.#outcome.tape.runs.some(near) && this.cells.some(({ origin }) => origin && overlaps(origin, span))
    );
  }

  #cellsOf(from: number, to: number): Cell[] {
    const { encoding } = this.#places.program;
    return this.#outcome.tape.slice(from, to).flatMap((sent): Cell[] => {
      const run = movedRun(sent, this.#places);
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

export function deviceReasonOf({ channels, key, tape, load }: Outcome, places: Places): string {
  const { reason } = channelAt(channels, key);
  if (reason !== undefined) return reason(places);
  const run = tape.runAt(load.start);
  const channel = run?.statement.channel ? sourceOf(run.line, run.statement.channel) : key;
  return `the source does not show what channel ${channel} is opened on`;
}

function inLine({ statement: { start, end }, line: { id } }: Run): InLine {
  return { id, start, end };
}

function firstRunsOf({ tape, load }: Outcome): Run[] {
  const first = tape.runAt(load.start) as Run;
  if (first.turn === tape.runAt(load.end - 1)?.turn) return [first];
  const runs = new Map<unknown, Run>();
  for (const { run } of tape.within(load.start, load.end))
    if (!runs.has(run.statement)) runs.set(run.statement, run);
  return [...runs.values()];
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
