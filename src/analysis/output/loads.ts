import { countWhile } from "../../language/search";
import type { Span } from "../../language/span";
import { isLoad } from "../../stream/events";
import { MNEMONIC_LENGTH } from "../../stream/load-reader";
import type { Code } from "../flow/code";
import { outermostLoop } from "../flow/graph";
import type { Finding } from "../problems/finding";
import { channelAt } from "./channels";
import { unknownRun, type Start } from "./open-load";
import type { Outcome } from "./outcome";
import type { Run } from "./runs";
import type { Sending } from "./sending";
import type { Resent, Streams } from "./streams";
import { decode } from "./tape";

/** One load in the source, or one pass of it, with each way in which it can turn out. */
export interface FoundLoad {
  readonly outcomes: readonly Outcome[];
  /** As much as holds on every way. */
  readonly certain: Outcome;
  /** The step that prints its mnemonic. */
  readonly step: number;
  /** That of its outermost followed loop, or else its own. */
  readonly rank: number;
  /** It is a form whose 'EL' does not come on every way. */
  readonly isUnended: boolean;
  /* The rest is filled in later, and kept from one version of the program to the next. */
  checked: { readonly isSound: boolean; readonly findings: readonly Finding[] } | undefined;
  statements: readonly InLine[] | undefined;
}

/** A span in the line with this id. */
export interface InLine extends Span {
  readonly id: number;
}

/** In order. */
export function collectLoads({ sendings, cutOff }: Streams, code: Code): FoundLoad[] {
  const loads: FoundLoad[] = [];
  const carriedOn = new Map<Start, Outcome[]>();
  const add = (outcome: Outcome): void => {
    const { start } = outcome;
    if (!start.open) loads.push(foundLoad([outcome], code));
    else if (!carriedOn.get(start)?.push(outcome)) carriedOn.set(start, [outcome]);
  };
  const left: Outcome[] = [];
  sendings.forEach((sending) => {
    if (sending.loads ?? sending.isReusable) for (const load of loadsOf(sending, code)) loads.push(load);
    else sending.outcomes.forEach(add);
    if (sending.left) left.push(sending.left);
  });
  cutOff.forEach((outcomes) => outcomes.forEach(add));
  // The order in which the ways were followed must not decide which of them a message describes.
  carriedOn.forEach((outcomes) => outcomes.sort(compareEnds));
  for (const outcome of left) if (outcome.start.doubted || !carriedOn.has(outcome.start)) add(outcome);
  carriedOn.forEach((outcomes) => loads.push(foundLoad(outcomes, code)));
  return loads.sort(compareLoads);
}

/** The loads after some sendings that stood alone have been replaced by others that do. */
export function replaceLoads(
  loads: readonly FoundLoad[],
  resent: readonly Resent[],
  code: Code,
): FoundLoad[] {
  const gone = new Set(resent.flatMap(([old]) => loadsOf(old, code)));
  const steps = new Set(resent.map(([{ event }]) => event.step));
  const kept = loads.filter((load) => !steps.has(load.step) || !gone.has(load));
  const added = resent.flatMap(([, now]) => loadsOf(now, code)).sort(compareLoads);
  const [from, to] = [added[0], added.at(-1)].map((load) =>
    countWhile(kept.length, (at) => !load || compareLoads(kept[at] as FoundLoad, load) < 0),
  );
  return kept.slice(0, from).concat(kept.slice(from, to).concat(added).sort(compareLoads), kept.slice(to));
}

function loadsOf(sending: Sending, code: Code): readonly FoundLoad[] {
  const { outcomes } = sending;
  return (sending.loads ??= outcomes.map((outcome) =>
    foundLoad(outcomes.length === 1 ? outcomes : [outcome], code),
  ));
}

function foundLoad(outcomes: readonly Outcome[], code: Code): FoundLoad {
  const certain = certainPart(outcomes);
  const { block, step } = certain.start.event;
  const rank = code.rankOf(outermostLoop(block.frame) ?? step);
  return {
    outcomes,
    certain,
    step,
    rank,
    isUnended: outcomes.some(isUnended),
    checked: undefined,
    statements: undefined,
  };
}

function compareEnds(a: Outcome, b: Outcome): number {
  return (
    Number(a.event.kind !== "output") - Number(b.event.kind !== "output") ||
    a.event.step - b.event.step ||
    a.event.block.id - b.event.block.id
  );
}

/** The order of the source, and within a followed loop that of its passes. */
function compareLoads(a: FoundLoad, b: FoundLoad): number {
  return a.rank - b.rank || compareStarts(a.certain.start, b.certain.start);
}

/** An 'EL' with no operation after it, which can only be meant to end a form. */
export function isBareEnd({ load }: Outcome): boolean {
  return load.kind === "edit-keys" && !load.operation;
}

/** Where a form's end was not found, a bare 'EL' is that end, on the wrong channel or beyond our sight. */
export function withoutStrayEnds(found: readonly FoundLoad[]): readonly FoundLoad[] {
  if (!found.some((load) => load.isUnended)) return found;
  return found.filter(
    ({ certain }) =>
      !isBareEnd(certain) || (certain.load.device === "terminal" && certain.load.status === "unknown"),
  );
}

/** On a terminal a form fails at its 'SL', before its 'EL' is read. */
function isUnended({ load, tape }: Outcome): boolean {
  if (load.kind !== "vfu") return false;
  if (load.fields.length > 1) return load.fields.at(-1)?.role !== "mnemonic";
  return tape.mnemonicAt(tape.nextMnemonic(load.end)) !== "EL";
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
  const end = ended ? first.tape.slice(first.load.end - MNEMONIC_LENGTH, first.load.end) : [];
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

function compareStarts(a: Start, b: Start): number {
  const [first, second] = [a.event.block.frame.pass, b.event.block.frame.pass];
  if (first?.loop === second?.loop && first?.outer === second?.outer) {
    return (first?.index ?? 0) - (second?.index ?? 0) || a.event.step - b.event.step || a.offset - b.offset;
  }
  const [mine, theirs] = [pathTo(a), pathTo(b)];
  const differs = mine.findIndex((part, index) => part !== theirs[index]);
  return (mine[differs] ?? 0) - (theirs[differs] ?? 0);
}

function pathTo({ event, offset }: Start): number[] {
  const path = [event.step, offset];
  for (let { pass } = event.block.frame; pass; pass = pass.outer.pass)
    path.unshift(pass.loop.opener, pass.index);
  return path;
}
