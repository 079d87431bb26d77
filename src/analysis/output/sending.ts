import { ESC } from "../../language/bytes";
import { isLoad } from "../../stream/events";
import { slewChannel } from "../../stream/vfu";
import type { StatementEvent } from "../execution/events";
import type { OutputStatement } from "../flow/kinds";
import { channelKey, isUnknownChannel, TERMINAL } from "../values/channel-keys";
import { Evaluator } from "../values/evaluator";
import { excludeEachOther } from "../values/guards";
import { sizeOf } from "../values/known";
import { evaluatorOf, stepOf } from "./actions";
import { channelAt, isSameChannel, withChannel, type ChannelState, type ChannelStates } from "./channels";
import { withDefinitions } from "./defined-mnemonics";
import { guardsOf, joinOpenLoads, OpenLoad, type Start } from "./open-load";
import { outcomeAt, unfinished, type LoadOutcome, type Where } from "./outcome";
import { addsLineFeed, segmentsOf, waitsAt, type SentSegment } from "./segments";
import { decode, Tape, type DecodedTape } from "./tape";

/** What all the output of one analysis is read in the light of. */
export interface Surroundings {
  readonly printerNames: readonly string[];
  /** The variables and mnemonics that may hold a load. */
  readonly carriers: ReadonlySet<string>;
  /** The parameter 'EG' may be set, which acts on every channel. */
  readonly ignoresInvalid: boolean;
}

const NONE: readonly never[] = [];

const MODES = new Map<string, Partial<ChannelState>>([
  ["BO", { transparent: true }],
  ["EO", { transparent: false }],
  ["EG", { ignoresInvalid: true }],
  ["BG", { ignoresInvalid: false }],
]);

/** One execution of a statement that prints, and what it does to loads on the channels as it last found them. */
export class Sending implements Where {
  readonly key: string;
  readonly segments: readonly SentSegment[];
  channels!: ChannelStates;
  /** Undefined until it has been sent. */
  decoded: DecodedTape | undefined;
  /** The loads that end here. */
  outcomes: readonly LoadOutcome[] = NONE;
  /** A load that it begins and leaves open. */
  left: LoadOutcome | undefined;
  printsSlew = false;
  private after!: ChannelStates;
  private readonly starts = new Map<number, Start>();
  private readonly statement: OutputStatement;

  /** As `segments`, but with no mnemonic replaced by its definition: for a load that is already open. */
  private readonly written: readonly SentSegment[];

  constructor(
    readonly event: StatementEvent,
    private readonly surroundings: Surroundings,
  ) {
    const { statement, line } = stepOf(event);
    const evaluator = evaluatorOf(event);
    this.statement = statement as OutputStatement;
    // Whichever alternative it is, a channel that depends on a branch is one unknown channel.
    this.key = channelKey(this.statement.channel, line, new Evaluator(event.environment));
    this.written = segmentsOf(event, evaluator);
    this.segments = withDefinitions(this.written, this.key, surroundings.carriers, evaluator);
  }

  /** It has been sent, and neither found a load open nor left the channels other than they were. */
  private get standsAlone(): boolean {
    return this.after === this.channels && channelAt(this.channels, this.key).open.length === 0;
  }

  send(channels: ChannelStates): ChannelStates {
    if (channels === this.channels) return this.after;
    const earlier = this.decoded && channelAt(this.channels, this.key);
    const channel = channelAt(channels, this.key);
    const unchanged = earlier && isSameChannel(earlier, channel) && this.standsAlone;
    this.channels = channels;
    if (channels.size > 0) doubtOthers(channels, this.key);
    return (this.after = unchanged ? channels : this.decodeOn(channel));
  }

  private decodeOn(channel: ChannelState): ChannelStates {
    const { statement, segments } = this;
    const outcomes: LoadOutcome[] = [];
    this.decoded = this.left = undefined;
    let open = channel.open.length > 0 ? this.continueLoads(channel, outcomes) : NONE;
    const { tape, events, pending } = (this.decoded ??= this.decode(segments, channel));
    const idle = !pending && (channel.idle || outcomes.length > 0);
    const own = tape.segments.at(-1) === segments.at(-1) ? segments : this.written;
    const base = own.reduce((offset, { piece }) => offset - sizeOf(piece), tape.end);
    let modes: Partial<ChannelState> | undefined;
    this.printsSlew = events.some((event) => event.kind === "mnemonic" && slewChannel(event.name));
    for (const event of events) {
      if (event.start < base) continue;
      if (isLoad(event))
        outcomes.push(outcomeAt(this, this.startAt(event.start - base), event, tape, "done"));
      else if (event.kind === "mnemonic" && MODES.has(event.name))
        modes = { ...modes, ...MODES.get(event.name) };
    }
    if (pending && pending.start >= base) {
      const start = this.startAt(pending.start - base);
      open = joinOpenLoads(open, [
        (start.open ??= new OpenLoad(start, tape.slice(pending.start), guardsOf(this.event))),
      ]);
      this.left = outcomeAt(this, start, pending, tape, "lost");
    }
    if (
      open.length > 0 &&
      statement.kind !== "print" &&
      statement.kind !== "write-record" &&
      statement.items.some(waitsAt)
    ) {
      const ending = statement.kind === "input" && channel.device === "terminal" ? "input" : "lost";
      for (const load of open) outcomes.push(...unfinished(load, this, ending));
      open = NONE;
    }
    this.outcomes = outcomes;
    const changed = modes || open.length + channel.open.length > 0;
    return changed
      ? withChannel(this.channels, this.key, { ...channel, ...modes, open, idle: idle || open.length === 0 })
      : this.channels;
  }

  /** Gives those that are still open afterwards. */
  private continueLoads(channel: ChannelState, outcomes: LoadOutcome[]): readonly OpenLoad[] {
    let open: readonly OpenLoad[] = NONE;
    for (const earlier of channel.open) {
      if (excludeEachOther(earlier.guards, guardsOf(this.event))) continue;
      const sent = earlier.segments;
      if (isForm(sent) && leavesForm(this.statement, this.written)) {
        outcomes.push(...unfinished(earlier, this, "report"));
        continue;
      }
      const decoded = this.decode([...sent, ...this.written], channel);
      const load = decoded.events.find(isLoad);
      if (load)
        outcomes.push({
          ...outcomeAt(this, earlier.start, load, decoded.tape, "done"),
          guards: earlier.guardsWith(this.event),
        });
      else open = joinOpenLoads(open, [earlier.continued(this.event, this.written)]);
      // A key load that is open on only some ways does not hide what the statement does on the others.
      if (!channel.idle || isForm(sent)) this.decoded ??= decoded;
    }
    return open;
  }

  private decode(segments: readonly SentSegment[], channel: ChannelState): DecodedTape {
    return decode(
      segments,
      this.surroundings.ignoresInvalid ? { ...channel, ignoresInvalid: true } : channel,
    );
  }

  private startAt(offset: number): Start {
    const start = this.starts.get(offset) ?? { event: this.event, offset, doubted: false, open: undefined };
    this.starts.set(offset, start);
    return start;
  }
}

function isForm(segments: readonly SentSegment[]): boolean {
  return new Tape(segments.slice(0, 3)).mnemonicAt(0) === "SL";
}

/** Whether a statement that comes while a form is open is plainly no part of it. */
function leavesForm(statement: OutputStatement, segments: readonly SentSegment[]): boolean {
  const text = segments.map(({ piece }) => piece.bytes ?? "0").join("");
  const mnemonic = /\x1b([ES]L)/i.exec(text)?.[1];
  if (mnemonic) return mnemonic.toUpperCase() === "SL";
  return text.includes(ESC) || (addsLineFeed(statement) && /[^\d\s]/.test(text));
}

/** A channel that the source does not number may be the one on which a load is open. */
function doubtOthers(channels: ChannelStates, key: string): void {
  const mayBeAny = (one: string): boolean =>
    isUnknownChannel(one) && channelAt(channels, one).reason === undefined;
  channels.forEach(({ open }, other) => {
    if (open.length === 0 || other === key || !(mayBeAny(key) || mayBeAny(other))) return;
    const onTerminal = key === TERMINAL || other === TERMINAL;
    for (const load of open) if (!onTerminal || !isForm(load.segments)) load.start.doubted = true;
  });
}
