import { isLoad, type Load } from "../../stream/events";
import type { Event } from "../execution/events";
import type { Guard } from "../values/guards";
import { channelAt, type ChannelStates } from "./channels";
import type { OpenLoad, Start } from "./open-load";
import { decode, type Tape } from "./tape";

/**
 * Why no more of a load comes: it is `done`, the program `end`s, its channel is `closed`, the program waits for
 * `input`, a form is followed by a `report`'s text, or the way goes where we cannot follow and the load is `lost`.
 */
export type LoadEnding = "done" | "end" | "closed" | "input" | "report" | "lost";

/** A channel at an event. */
export interface Where {
  readonly event: Event;
  readonly key: string;
  readonly channels: ChannelStates;
}

/** How a load turns out on one way through the program, and where it ends. */
export interface LoadOutcome extends Where {
  readonly start: Start;
  readonly load: Load;
  readonly tape: Tape;
  readonly ending: LoadEnding;
  /** What holds on that way, for a load of several statements. */
  readonly guards?: readonly Guard[];
}

export function outcomeAt(
  { event, key, channels }: Where,
  start: Start,
  load: Load,
  tape: Tape,
  ending: LoadEnding,
): LoadOutcome {
  return { event, key, channels, start, load, tape, ending };
}

/** None if the channel has turned out not to read it as a load. */
export function unfinished(open: OpenLoad, where: Where, ending: LoadEnding): LoadOutcome[] {
  const { tape, events, pending } = decode(open.segments, channelAt(where.channels, where.key));
  const load = events.find(isLoad) ?? pending;
  return load ? [outcomeAt(where, open.start, load, tape, ending)] : [];
}
