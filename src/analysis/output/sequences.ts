import { sourceOf } from "../../language/literal";
import type { Program } from "../../language/program";
import { overlaps, type Span } from "../../language/span";
import { abridged } from "../../language/wording";
import type { Load } from "../../stream/events";
import { chainOf, type CallContext } from "../execution/context";
import { lineNumberAt, locate } from "../locations";
import type { CallSite, Cell, Location, Sequence } from "../sequence";
import { describeGuards } from "../values/guards";
import { sizeOf } from "../values/known";
import { channelAt } from "./channels";
import type { FoundLoad } from "./loads";
import { operandSpan, originOf, statementSpan } from "./origins";
import type { LoadOutcome } from "./outcome";
import { isAddedLineFeed, type SentSegment } from "./segments";

/** What follows a load is shown only to say that it is there. */
const MOST_CELLS_AFTER = 1000;
const LONGEST_CALL = 60;

/** Most of it is worked out when it is first asked for, since most loads are never shown. */
export class SourceSequence implements Sequence {
  readonly #found: FoundLoad;
  readonly #outcome: LoadOutcome;
  readonly #program: Program;
  #statements: readonly Location[] | undefined;
  #calls: readonly CallSite[] | undefined;
  #cells: readonly Cell[] | undefined;
  #after: readonly Cell[] | undefined;

  constructor(found: FoundLoad, program: Program) {
    this.#found = found;
    this.#outcome = found.certain;
    this.#program = program;
  }

  get load(): Load {
    return this.#outcome.load;
  }

  get line(): number {
    const { line, operand, statementLine, statement } = this.#first;
    return lineNumberAt(statementLine, line === statementLine ? operand : statement);
  }

  get file(): string | undefined {
    return this.#first.statementLine.file?.id;
  }

  get printed(): false | undefined {
    return this.#outcome.start.event.kind === "build" ? false : undefined;
  }

  get skipped(): true | undefined {
    return this.#outcome.start.event.context.activation.isSkipped || undefined;
  }

  get statements(): readonly Location[] {
    const { tape, load } = this.#outcome;
    return (this.#statements ??= [
      ...new Map(
        tape
          .within(load.start, load.end)
          .map(({ segment }) => [
            `${segment.statementLine.offset} ${segment.statement.start} ${segment.statementLine.file?.id}`,
            segment,
          ]),
      ).values(),
    ].map(statementSpan));
  }

  get calls(): readonly CallSite[] {
    return (this.#calls ??= callsOf(this.#outcome.start.event.context));
  }

  get condition(): string | undefined {
    return describeGuards(this.#found.guards);
  }

  get deviceReason(): string {
    return deviceReasonOf(this.#outcome);
  }

  /** `I=4`, or `I=4, J=1` in nested loops. */
  get pass(): string | undefined {
    return (
      chainOf(this.#outcome.start.event.context)
        .flatMap(({ pass }) => pass?.name ?? [])
        .join(", ") || undefined
    );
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

  get #first(): SentSegment {
    return this.#outcome.tape.segmentAt(this.load.start) as SentSegment;
  }

  takesFrom(span: Span): boolean {
    const isIn = (location: Location | undefined): boolean =>
      location !== undefined && location.file === undefined && overlaps(location, span);
    return (
      this.#outcome.tape.segments.some(({ piece: { node, line } }) => isIn(locate(line, node))) &&
      this.cells.some(({ origin }) => isIn(origin))
    );
  }

  #cellsOf(from: number, to: number): Cell[] {
    const { encoding } = this.#program;
    return this.#outcome.tape.slice(from, to).flatMap((segment): Cell[] => {
      const { piece } = segment;
      if (isAddedLineFeed(segment))
        return [{ byte: piece.bytes?.charCodeAt(0) ?? null, addedLineFeed: true }];
      const item = operandSpan(segment);
      const expression =
        piece.bytes === null ? sourceOf(piece.line, piece.node) || "later output" : undefined;
      return Array.from({ length: sizeOf(piece) }, (_, index) => {
        const origin = originOf({ segment, index }, encoding);
        return { byte: piece.bytes?.charCodeAt(index) ?? null, expression, origin, item };
      });
    });
  }
}

/** Outermost first. */
export function callsOf(context: CallContext): CallSite[] {
  return chainOf(context).flatMap(({ site }) => {
    if (!site) return [];
    const { line, node } = site;
    return {
      ...locate(line, node),
      line: lineNumberAt(line, node),
      text: abridged(sourceOf(line, node), LONGEST_CALL),
    };
  });
}

export function deviceReasonOf({ channels, key, tape, load, start }: LoadOutcome): string {
  if (start.event.kind === "build") return "the source does not show where it is printed";
  const { reason } = channelAt(channels, key);
  if (reason !== undefined) return reason;
  const segment = tape.segmentAt(load.start);
  const channel = segment?.statement.channel
    ? sourceOf(segment.statementLine, segment.statement.channel)
    : key;
  return `the source does not show what channel ${channel} is opened on`;
}
