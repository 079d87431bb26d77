import { isLoad } from "../../stream/events";
import { MNEMONIC_LENGTH } from "../../stream/load-reader";
import { chainOf } from "../execution/context";
import type { Guard } from "../values/guards";
import { channelAt } from "./channels";
import { unknownSegment, type Start } from "./open-load";
import type { LoadOutcome } from "./outcome";
import type { SentSegment } from "./segments";
import type { Streams } from "./streams";
import { decode } from "./tape";

/** One load in one context and one alternative, with each way in which it can turn out. */
export interface FoundLoad {
  readonly outcomes: readonly LoadOutcome[];
  /** As much as holds on every way. */
  readonly certain: LoadOutcome;
  /** What sets it apart from its other alternatives. */
  readonly guards: readonly Guard[];
}

/** In the order of execution. */
export function collectLoads({ sendings, cutOff }: Streams): FoundLoad[] {
  const byStart = new Map<Start, LoadOutcome[]>();
  const add = (outcome: LoadOutcome): void => {
    if (!byStart.get(outcome.start)?.push(outcome)) byStart.set(outcome.start, [outcome]);
  };
  sendings.forEach(({ outcomes }) => outcomes.forEach(add));
  cutOff.forEach((outcomes) => outcomes.forEach(add));
  // The order in which the ways were followed must not decide which of them a message describes.
  byStart.forEach((outcomes) => outcomes.sort(compareEnds));
  sendings.forEach(({ left }) => left && (left.start.doubted || !byStart.has(left.start)) && add(left));
  return withoutStrayEnds(withoutRepeats(inOrder([...byStart.values()].flatMap(alternativesOf))));
}

export function inOrder(loads: readonly FoundLoad[]): FoundLoad[] {
  return loads.toSorted(
    ({ certain: { start: a } }, { certain: { start: b } }) => a.event.id - b.event.id || a.offset - b.offset,
  );
}

/** A load that goes on differently after a branch, and is finished either way, has an alternative for each way. */
function alternativesOf(outcomes: readonly LoadOutcome[]): FoundLoad[] {
  const { event } = (outcomes[0] as LoadOutcome).start;
  const own = ({ guards = [] }: LoadOutcome): readonly Guard[] =>
    guards.filter((guard) => !outcomes.every((other) => other.guards?.includes(guard)));
  const isSplit =
    outcomes.length > 1 && outcomes.every((one) => one.ending === "done" && own(one).length > 0);
  const certain = certainPart(outcomes);
  if (!isSplit || certain === outcomes[0]) return [{ outcomes, certain, guards: event.guards }];
  return outcomes.map((one) => ({ outcomes: [one], certain: one, guards: [...event.guards, ...own(one)] }));
}

function compareEnds(a: LoadOutcome, b: LoadOutcome): number {
  return Number(a.event.kind !== "output") - Number(b.event.kind !== "output") || a.event.id - b.event.id;
}

/** Code that is shared by the main line and by a subroutine that was not followed is run once for each. */
function withoutRepeats(loads: readonly FoundLoad[]): FoundLoad[] {
  const earlier = new Map<unknown, FoundLoad[]>();
  return loads.filter((load) => {
    const { tape, start } = load.certain;
    if (chainOf(start.event.context).some(({ site, pass }) => site ?? pass)) return true;
    const { statement } = tape.segmentAt(load.certain.load.start) as SentSegment;
    const others = earlier.get(statement) ?? [];
    earlier.set(statement, others);
    const isRepeat = others.some(
      ({ certain }) =>
        certain.start.event.context !== start.event.context &&
        certain.start.offset === start.offset &&
        isAlike(certain, load.certain),
    );
    return !isRepeat && others.push(load) > 0;
  });
}

/** An 'EL' with no operation after it, which can only be meant to end a form. */
export function isBareEnd({ load }: LoadOutcome): boolean {
  return load.kind === "edit-keys" && !load.operation;
}

/** Where a form's end was not found, a bare 'EL' is that end, on the wrong channel or beyond our sight. */
function withoutStrayEnds(found: FoundLoad[]): FoundLoad[] {
  if (!found.some(({ outcomes }) => outcomes.some(isUnended))) return found;
  return found.filter(
    ({ certain }) =>
      !isBareEnd(certain) || (certain.load.device === "terminal" && certain.load.status === "unknown"),
  );
}

/** On a terminal a form fails at its 'SL', before its 'EL' is read. */
function isUnended({ load, tape }: LoadOutcome): boolean {
  if (load.kind !== "vfu") return false;
  if (load.fields.length > 1) return load.fields.at(-1)?.role !== "mnemonic";
  return tape.mnemonicAt(tape.nextMnemonic(load.end)) !== "EL";
}

function certainPart(outcomes: readonly LoadOutcome[]): LoadOutcome {
  const [first] = outcomes as [LoadOutcome];
  if (outcomes.every((one) => one.ending !== "lost" && (one === first || isAlike(first, one)))) return first;
  const all = outcomes.map(segmentsOf);
  const [segments] = all as [SentSegment[]];
  const differs = segments.findIndex((segment, index) =>
    all.some((other) => !isSameSegment(segment, other[index])),
  );
  const shared = differs < 0 ? segments : segments.slice(0, differs);
  const last = shared.at(-1);
  const ended = first.load.kind === "vfu" && outcomes.every(({ load }) => load.status === "complete");
  if (!last) return first;
  const end = ended ? first.tape.slice(first.load.end - MNEMONIC_LENGTH, first.load.end) : [];
  const { tape, events, pending } = decode(
    [...shared, unknownSegment(last), ...end],
    channelAt(first.channels, first.key),
  );
  return {
    ...first,
    tape,
    load: events.find(isLoad) ?? pending ?? first.load,
    ending: ended ? "done" : "lost",
  };
}

function segmentsOf({ tape, load }: LoadOutcome): SentSegment[] {
  return tape.slice(load.start, load.end);
}

function isAlike(a: LoadOutcome, b: LoadOutcome): boolean {
  const [mine, theirs] = [segmentsOf(a), segmentsOf(b)];
  return (
    mine.length === theirs.length && mine.every((segment, index) => isSameSegment(segment, theirs[index]))
  );
}

function isSameSegment(a: SentSegment, b: SentSegment | undefined): boolean {
  return a.operand === b?.operand && a.piece.node === b.piece.node && a.piece.bytes === b.piece.bytes;
}
