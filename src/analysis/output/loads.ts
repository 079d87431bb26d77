import { isLoad } from "../../stream/events";
import type { Event } from "../flow/graph";
import type { Code } from "../flow/code";
import { channelAt } from "./channels";
import { unknownRun, type Start } from "./open-load";
import type { Run } from "./runs";
import type { Effect, Outcome } from "./streams";
import { decode } from "./tape";

/** One load in the source, or one pass of it, with each way in which it can turn out. */
export interface FoundLoad {
  readonly outcomes: readonly Outcome[];
  /** As much as holds on every way. */
  readonly certain: Outcome;
}

/** In the order of the source, and within a followed loop in the order of its passes. */
export function collectLoads(effects: ReadonlyMap<Event, Effect>, code: Code): FoundLoad[] {
  const byStart = new Map<Start, Outcome[]>();
  const add = (outcome: Outcome): unknown =>
    byStart.get(outcome.start)?.push(outcome) ?? byStart.set(outcome.start, [outcome]);
  for (const { outcomes } of effects.values()) outcomes.forEach(add);
  for (const { left } of effects.values())
    if (left && (left.start.doubted || !byStart.has(left.start))) add(left);

  const found = [...byStart.values()].map((outcomes) => ({ outcomes, certain: certainPart(outcomes) }));
  const ranked = withoutStrayEnds(found).map((load) => ({ load, rank: rankOf(load.certain.start, code) }));
  return ranked.sort((a, b) => compareRanks(a.rank, b.rank)).map(({ load }) => load);
}

/** An 'EL' with no operation after it, which can only be meant to end a form. */
export function isBareEnd({ load }: Outcome): boolean {
  return load.kind === "edit-keys" && !load.operation;
}

/** Where a form's end was not found, a bare 'EL' is that end, on the wrong channel or beyond our sight. */
function withoutStrayEnds(found: readonly FoundLoad[]): readonly FoundLoad[] {
  const isUnended = ({ load }: Outcome): boolean =>
    load.kind === "vfu" && !(load.fields.length > 1 && load.fields.at(-1)?.role === "mnemonic");
  if (!found.some(({ outcomes }) => outcomes.some(isUnended))) return found;
  return found.filter(
    ({ certain }) =>
      !isBareEnd(certain) || (certain.load.device === "terminal" && certain.load.status === "unknown"),
  );
}

function certainPart(outcomes: readonly Outcome[]): Outcome {
  const [first] = outcomes as [Outcome];
  if (outcomes.length === 1 && first.ending !== "lost") return first;
  const all = outcomes.map(({ tape, load }) => tape.slice(load.start, load.end));
  const [runs] = all as [Run[]];
  const differs = runs.findIndex((run, index) => all.some((other) => !isSameRun(run, other[index])));
  const alike = differs < 0 && all.every(({ length }) => length === runs.length);
  if (alike && outcomes.every(({ ending }) => ending !== "lost")) return first;

  const shared = differs < 0 ? runs : runs.slice(0, differs);
  const last = shared.at(-1);
  const ended = first.load.kind === "vfu" && outcomes.every(({ load }) => load.status === "complete");
  if (!last) return first;
  const end = ended ? first.tape.slice(first.load.end - 3, first.load.end) : [];
  const { tape, events, pending } = decode(
    [...shared, unknownRun(last), ...end],
    channelAt(first.channels, first.key),
  );
  return {
    ...first,
    tape,
    load: events.find(isLoad) ?? pending ?? first.load,
    ending: ended ? "done" : "lost",
  };
}

function isSameRun(a: Run, b: Run | undefined): boolean {
  return a.operand === b?.operand && a.piece.node === b.piece.node && a.piece.bytes === b.piece.bytes;
}

function rankOf({ event, offset }: Start, code: Code): number[] {
  const positionOf = (step: number): number =>
    code.stepAt(step).line.offset + code.stepAt(step).statement.start;
  const rank = [positionOf(event.step), offset];
  for (let { pass } = event.frame; pass; pass = pass.outer.pass)
    rank.unshift(positionOf(pass.loop.opener), pass.index);
  return rank;
}

function compareRanks(a: readonly number[], b: readonly number[]): number {
  for (let index = 0; index < a.length; index++)
    if (a[index] !== b[index]) return (a[index] ?? 0) - (b[index] ?? 0);
  return 0;
}
