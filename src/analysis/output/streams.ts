import { ESC } from "../../language/bytes";
import type { StatementOf } from "../../language/statements";
import type { Graph } from "../flow/final-graph";
import type { Event } from "../flow/graph";
import type { Groundwork } from "../flow/groundwork";
import type { Propagation } from "../flow/propagate";
import { toValue } from "../values/known";
import type { ChannelOperands } from "./channel-operands";
import {
  channelAt,
  hasOpenLoad,
  joinChannels,
  mapChannels,
  NO_CHANNELS,
  UNSEEN,
  withChannel,
  withoutOpenLoads,
  type Channels,
} from "./channels";
import { unfinished, type Ending, type Outcome } from "./outcome";
import { isUnknownChannel, TERMINAL } from "./runs";
import { Sending } from "./sending";

/** The streams of the version before, and the events that an edit has changed since. */
interface Earlier {
  readonly streams: Streams;
  readonly edited: ReadonlySet<Event>;
}

/** A sending, and the one that has taken its place. */
export type Resent = readonly [Sending, Sending];

/** Follows what each channel is opened on, and decodes what is printed to it. */
export class Streams implements Propagation<Channels> {
  readonly unknown = NO_CHANNELS;
  readonly sendings = new Map<Event, Sending>();
  /** The loads that are cut off by something other than output. */
  readonly cutOff = new Map<Event, readonly Outcome[]>();
  /** A MNEMONIC directive puts a load into some other mnemonic. */
  hidesLoads = false;
  /** The channels that get a load or a slew. */
  private readonly used = new Set<string>();

  constructor(
    private readonly groundwork: Groundwork,
    graph: Graph,
    readonly operands: ChannelOperands,
    earlier?: Earlier,
  ) {
    for (const event of graph.events) {
      if (event.kind !== "output") continue;
      const kept = earlier?.edited.has(event) === false ? earlier.streams.sendings.get(event) : undefined;
      const sending = kept?.loads ? kept : new Sending(event, groundwork);
      this.sendings.set(event, sending);
      this.used.add(sending.key);
    }
  }

  join = joinChannels;
  heedsAllOutput = hasOpenLoad;
  interrupted = withoutOpenLoads;

  changes({ kind, step }: Event): boolean {
    if (kind === "output") return this.groundwork.relevance.starts[step] === 1;
    return kind !== "leave" && kind !== "end" && kind !== "defctl";
  }

  apply(channels: Channels, event: Event): Channels {
    switch (event.kind) {
      case "output": {
        const matters =
          this.changes(event) || this.groundwork.code.factsAt(event.step).slews || hasOpenLoad(channels);
        return matters ? this.sendingOf(event).send(channels) : channels;
      }
      case "open": {
        const key = this.operands.keyOf(event) ?? TERMINAL;
        if (key === TERMINAL) return channels;
        const channel = this.operands.openedBy(event);
        // Most OPENs are of data files. A printer is kept even so, for a fix to send a form to.
        const matters = this.mayBeUsed(key) || channel.device === "printer" || channels.has(key);
        return matters ? withChannel(this.finish(channels, event, "lost", key), key, channel) : channels;
      }
      case "define":
        return this.define(channels, event);
      case "close":
      case "begin":
        return this.close(channels, event);
      case "call":
        // The other program may open any channel anew.
        return mapChannels(this.finish(channels, event, "lost"), (channel, key) =>
          key === TERMINAL ? channel : { ...channel, device: "unknown", reason: undefined, isFile: false },
        );
      case "defctl":
        return channels;
      default:
        return this.finish(channels, event, event.kind === "end" ? "end" : "lost");
    }
  }

  /** Sends edited events again. Undefined if that affects, or is affected by, what others print. */
  resend(edited: Iterable<Event>): Resent[] | undefined {
    const resent: Resent[] = [];
    for (const event of edited) {
      if (event.kind === "open" || event.kind === "close" || event.kind === "define") return undefined;
      const old = this.sendings.get(event);
      this.sendings.delete(event);
      if (!old?.decoded) continue;
      const now = this.sendingOf(event);
      now.send(old.channels);
      if (!old.isReusable || !now.isReusable || now.key !== old.key) return undefined;
      resent.push([old, now]);
    }
    return resent;
  }

  sendingOf(event: Event): Sending {
    let sending = this.sendings.get(event);
    if (!sending) this.sendings.set(event, (sending = new Sending(event, this.groundwork)));
    return sending;
  }

  sendsSlews(): boolean {
    for (const { printsSlew } of this.sendings.values()) if (printsSlew) return true;
    return false;
  }

  outcomesAt(event: Event): readonly Outcome[] | undefined {
    return event.kind === "output" ? this.sendings.get(event)?.outcomes : this.cutOff.get(event);
  }

  /** Whether a channel is worth following. One that the source does not number may be any. */
  mayBeUsed(key: string): boolean {
    return this.used.has(key) || isUnknownChannel(key);
  }

  /** Ends the open loads of one channel, or of all. */
  private finish(channels: Channels, event: Event, ending: Ending, only?: string): Channels {
    if (!hasOpenLoad(channels)) return channels;
    const outcomes: Outcome[] = [];
    this.cutOff.set(event, outcomes);
    return mapChannels(channels, (channel, key) => {
      if (key !== (only ?? key)) return channel;
      for (const open of channel.open) outcomes.push(...unfinished(open, { event, key, channels }, ending));
      return { ...channel, open: [], idle: true };
    });
  }

  private close(channels: Channels, event: Event): Channels {
    if (channels.size === 0) return channels;
    const key = event.kind === "close" ? this.operands.keyOf(event) : undefined;
    if (key === TERMINAL) return channels;
    const exact = key !== undefined && (channels.has(key) || !isUnknownChannel(key));
    if (exact) return withChannel(this.finish(channels, event, "closed", key), key, UNSEEN);
    return mapChannels(this.finish(channels, event, "lost"), (channel, other) =>
      other === TERMINAL ? channel : UNSEEN,
    );
  }

  private define(channels: Channels, event: Event): Channels {
    const { name, value } = this.groundwork.code.stepAt(event.step).statement as StatementOf<"def-mnemonic">;
    const [bytes, meaning] = [name, value].map((node) => toValue(this.operands.valueAt(event, node)));
    this.hidesLoads ||= typeof meaning === "string" && /\x1b[FES]L/i.test(meaning);
    const mnemonic = typeof bytes === "string" ? bytes.replace(ESC, "").toUpperCase() : "";
    if (!/^(?:[FES]L|S[1-9]|VT)$/.test(mnemonic)) return channels;
    const key = this.operands.keyOf(event) ?? TERMINAL;
    const channel = channelAt(channels, key);
    const others = channel.redefined.filter((other) => other !== mnemonic);
    return withChannel(channels, key, {
      ...channel,
      redefined: meaning === "" ? others : [...others, mnemonic],
    });
  }
}
