import { ESC } from "../../language/bytes";
import type { StatementOf } from "../../language/statements";
import type { StatementEvent, Event } from "../execution/events";
import { isUnknownChannel, TERMINAL } from "../values/channel-keys";
import { toValue } from "../values/known";
import { evaluatorOf, factsOf, mayStartLoad, stepOf } from "./actions";
import { channelOpenedBy, keyOf } from "./channel-operands";
import {
  channelAt,
  hasOpenLoad,
  joinChannels,
  mapChannels,
  NO_CHANNELS,
  UNSEEN,
  withChannel,
  type ChannelState,
  type ChannelStates,
} from "./channels";
import { joinOpenLoads } from "./open-load";
import { unfinished, type LoadEnding, type LoadOutcome } from "./outcome";
import type { EventGraph, Propagation } from "./propagate";
import { Sending, type Surroundings } from "./sending";

/** Follows what each channel is opened on, and decodes what is printed to it. */
export class Streams implements Propagation<ChannelStates> {
  readonly unknown = NO_CHANNELS;
  readonly sendings = new Map<StatementEvent, Sending>();
  /** The loads that are cut off by something other than output. */
  readonly cutOff = new Map<Event, readonly LoadOutcome[]>();
  /** The channels that get a load or a slew. */
  private readonly used = new Set<string>();
  private readonly opened = new Map<StatementEvent, readonly [string, ChannelState]>();

  constructor(
    graph: EventGraph,
    private readonly surroundings: Surroundings,
  ) {
    for (const event of graph.events)
      if (event.kind === "output" && bearsOnLoads(event)) this.used.add(this.sendingOf(event).key);
    graph.propagate(this);
  }

  join = joinChannels;

  apply(channels: ChannelStates, event: Event): ChannelStates {
    switch (event.kind) {
      case "output":
        return bearsOnLoads(event) || hasOpenLoad(channels) ? this.sendingOf(event).send(channels) : channels;
      case "open": {
        const [key, channel] = this.openedBy(event);
        // Most OPENs are of data files. A printer is kept even so, for a fix to send a form to.
        const matters = this.mayBeUsed(key) || channel.device === "printer" || channels.has(key);
        return matters && key !== TERMINAL
          ? withChannel(this.finish(channels, event, "lost", key), key, channel)
          : channels;
      }
      case "define":
        return this.define(channels, event);
      case "close":
      case "begin":
        return this.close(channels, event);
      case "call":
      case "unseen":
        // The other code may open any channel anew.
        return mapChannels(this.finish(channels, event, "lost"), (channel, key) =>
          key === TERMINAL ? channel : { ...channel, device: "unknown", reason: undefined, isFile: false },
        );
      case "repeat":
        // What held in this pass says nothing of the next.
        return mapChannels(channels, (channel) => ({
          ...channel,
          open: joinOpenLoads(
            [],
            channel.open.map((load) => load.blurred()),
          ),
        }));
      case "failure":
        // After an error, the next byte starts afresh.
        return mapChannels(channels, (channel) => ({ ...channel, open: [], idle: true }));
      case "lost":
      case "summarised":
        return this.finish(channels, event, "lost");
      case "end":
        return this.finish(channels, event, "end");
      case "join":
      case "defctl":
      case "build":
        return channels;
    }
  }

  sendingOf(event: StatementEvent): Sending {
    let sending = this.sendings.get(event);
    if (!sending) this.sendings.set(event, (sending = new Sending(event, this.surroundings)));
    return sending;
  }

  /** The key of the channel that an OPEN opens, and what it is then. */
  openedBy(event: StatementEvent): readonly [string, ChannelState] {
    let opened = this.opened.get(event);
    if (!opened) {
      const key = keyOf(event) ?? TERMINAL;
      this.opened.set(event, (opened = [key, channelOpenedBy(event, key, this.surroundings.printerNames)]));
    }
    return opened;
  }

  outcomesAt(event: Event): readonly LoadOutcome[] | undefined {
    return event.kind === "output" ? this.sendings.get(event)?.outcomes : this.cutOff.get(event);
  }

  /** Whether an output prints something that may hold a load, but whose value is not known there. */
  isObscure(event: StatementEvent): boolean {
    const decoded = mayStartLoad(event) ? this.sendings.get(event)?.decoded : undefined;
    return decoded?.events.some(({ kind }) => kind === "unknown") ?? false;
  }

  /** Whether a channel is worth following. One that the source does not number may be any. */
  mayBeUsed(key: string): boolean {
    return this.used.has(key) || isUnknownChannel(key);
  }

  /** Ends the open loads of one channel, or of all. */
  private finish(channels: ChannelStates, event: Event, ending: LoadEnding, only?: string): ChannelStates {
    if (!hasOpenLoad(channels)) return channels;
    const outcomes: LoadOutcome[] = [];
    this.cutOff.set(event, outcomes);
    return mapChannels(channels, (channel, key) => {
      if (key !== (only ?? key)) return channel;
      for (const open of channel.open) outcomes.push(...unfinished(open, { event, key, channels }, ending));
      return { ...channel, open: [], idle: true };
    });
  }

  private close(channels: ChannelStates, event: StatementEvent): ChannelStates {
    if (channels.size === 0) return channels;
    const key = keyOf(event);
    if (key === TERMINAL) return channels;
    const exact = key !== undefined && (channels.has(key) || !isUnknownChannel(key));
    if (exact) return withChannel(this.finish(channels, event, "closed", key), key, UNSEEN);
    return mapChannels(this.finish(channels, event, "lost"), (channel, other) =>
      other === TERMINAL ? channel : UNSEEN,
    );
  }

  private define(channels: ChannelStates, event: StatementEvent): ChannelStates {
    const { statement, line } = stepOf(event);
    const { name, value } = statement as StatementOf<"def-mnemonic">;
    const [bytes, meaning] = [name, value].map((node) => toValue(evaluatorOf(event).evaluate(node, line)));
    const mnemonic = typeof bytes === "string" ? bytes.replace(ESC, "").toUpperCase() : "";
    if (!/^(?:[FES]L|S[1-9]|VT)$/.test(mnemonic)) return channels;
    const key = keyOf(event) ?? TERMINAL;
    const channel = channelAt(channels, key);
    const others = channel.redefined.filter((other) => other !== mnemonic);
    return withChannel(channels, key, {
      ...channel,
      redefined: meaning === "" ? others : [...others, mnemonic],
    });
  }
}

function bearsOnLoads(event: StatementEvent): boolean {
  return mayStartLoad(event) || factsOf(event).slews;
}
