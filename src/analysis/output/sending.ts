import { ESC } from "../../language/bytes";
import { isLoad } from "../../stream/events";
import { slewChannel } from "../../stream/vfu";
import type { Event } from "../flow/graph";
import type { Groundwork } from "../flow/groundwork";
import type { Output } from "../flow/relevance";
import { sizeOf } from "../values/known";
import { channelAt, isSameChannel, withChannel, type Channel, type Channels } from "./channels";
import type { FoundLoad } from "./loads";
import { joinOpenLoads, OpenLoad, type Start } from "./open-load";
import { outcomeAt, unfinished, type Outcome, type Where } from "./outcome";
import { channelKey, isUnknownChannel, runsOf, TERMINAL, waitsAt, type Run } from "./runs";
import { decode, Tape, type Decoded } from "./tape";

const NONE: readonly never[] = [];

const MODES = new Map<string, Partial<Channel>>([
  ["BO", { transparent: true }],
  ["EO", { transparent: false }],
  ["EG", { ignoresInvalid: true }],
  ["BG", { ignoresInvalid: false }],
]);

/** One execution of a statement that prints, and what it does to loads on the channels as it last found them. */
export class Sending implements Where {
  readonly key: string;
  readonly runs: readonly Run[];
  channels!: Channels;
  /** Undefined until it has been sent. */
  decoded: Decoded | undefined;
  /** The loads that end here. */
  outcomes: readonly Outcome[] = NONE;
  /** A load that it begins and leaves open. */
  left: Outcome | undefined;
  /** Made from the outcomes, if it is reusable. */
  loads: readonly FoundLoad[] | undefined;
  printsSlew = false;
  private after!: Channels;
  private starts: readonly Start[] = NONE;
  private readonly statement: Output;

  constructor(
    readonly event: Event,
    { code, stepper, variables }: Groundwork,
  ) {
    const { statement, line } = code.stepAt(event.step);
    const evaluator = stepper.evaluator(event.state);
    this.statement = statement as Output;
    this.key = channelKey(this.statement.channel, line, evaluator);
    this.runs = runsOf(this.statement, line, evaluator);
    // What is not known may fail, and the statement may then be tried again on other values.
    if (event.changedOnRetry && this.runs.some(({ piece }) => piece.bytes === null)) {
      const mask = event.changedOnRetry;
      const changed = code
        .readsAt(event.step)
        .filter((name) => variables.get(mask, name) && !variables.get(event.state, name)?.isBlank);
      const state = changed.reduce((rest, name) => variables.with(rest, name, undefined), event.state);
      if (state !== event.state) this.runs = runsOf(this.statement, line, stepper.evaluator(state));
    }
  }

  /** It has been sent, and neither found a load open nor left the channels other than they were. */
  private get standsAlone(): boolean {
    return this.after === this.channels && channelAt(this.channels, this.key).open.length === 0;
  }

  /** It holds nothing that the other sendings have had a part in. */
  get isReusable(): boolean {
    return this.standsAlone && this.starts.every(({ open }) => !open);
  }

  send(channels: Channels): Channels {
    if (channels === this.channels) return this.after;
    const earlier = this.decoded && channelAt(this.channels, this.key);
    const channel = channelAt(channels, this.key);
    const unchanged = earlier && isSameChannel(earlier, channel) && this.standsAlone;
    this.channels = channels;
    if (channels.size > 0) doubtOthers(channels, this.key);
    return (this.after = unchanged ? channels : this.decodeOn(channel));
  }

  private decodeOn(channel: Channel): Channels {
    const { statement, runs } = this;
    const outcomes: Outcome[] = [];
    this.decoded = this.left = this.loads = undefined;
    let open = channel.open.length > 0 ? this.continueLoads(channel, outcomes) : NONE;
    const { tape, events, pending } = (this.decoded ??= decode(runs, channel));
    const idle = !pending && (channel.idle || outcomes.length > 0);
    const base = runs.reduce((offset, { piece }) => offset - sizeOf(piece), tape.end);
    let modes: Partial<Channel> | undefined;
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
      open = joinOpenLoads(open, [(start.open ??= new OpenLoad(start, tape.slice(pending.start)))]);
      this.left = outcomeAt(this, start, pending, tape, "lost");
    }
    if (open.length > 0 && statement.kind !== "print" && statement.items.some(waitsAt)) {
      const ending = statement.kind === "input" && channel.device === "terminal" ? "input" : "lost";
      for (const load of open) outcomes.push(...unfinished(load, this, ending));
      open = NONE;
    }
    this.outcomes = outcomes.slice();
    const changed = modes || open.length + channel.open.length > 0;
    return changed
      ? withChannel(this.channels, this.key, { ...channel, ...modes, open, idle: idle || open.length === 0 })
      : this.channels;
  }

  /** Gives those that are still open afterwards. */
  private continueLoads(channel: Channel, outcomes: Outcome[]): readonly OpenLoad[] {
    let open: readonly OpenLoad[] = NONE;
    for (const earlier of channel.open) {
      const sent = earlier.runs;
      if (isForm(sent) && leavesForm(this.statement, this.runs)) {
        outcomes.push(...unfinished(earlier, this, "report"));
        continue;
      }
      const decoded = decode([...sent, ...this.runs], channel);
      const load = decoded.events.find(isLoad);
      if (load) outcomes.push(outcomeAt(this, earlier.start, load, decoded.tape, "done"));
      else open = joinOpenLoads(open, [earlier.continued(this.event, this.runs)]);
      // A key load that is open on only some ways does not hide what the statement does on the others.
      if (!channel.idle || isForm(sent)) this.decoded ??= decoded;
    }
    return open;
  }

  private startAt(offset: number): Start {
    const last = this.starts.at(-1);
    const known =
      last && last.offset >= offset ? this.starts.find((start) => start.offset === offset) : undefined;
    if (known) return known;
    const start: Start = { event: this.event, offset, doubted: false, open: undefined };
    if (last) (this.starts as Start[]).push(start);
    else this.starts = [start];
    return start;
  }
}

function isForm(runs: readonly Run[]): boolean {
  return new Tape(runs.slice(0, 3)).mnemonicAt(0) === "SL";
}

/** Whether a statement that comes while a form is open is plainly no part of it. */
function leavesForm(statement: Output, runs: readonly Run[]): boolean {
  const text = runs.map(({ piece }) => piece.bytes ?? "0").join("");
  const mnemonic = /\x1b([ES]L)/i.exec(text)?.[1];
  if (mnemonic) return mnemonic.toUpperCase() === "SL";
  return text.includes(ESC) || (!statement.trailingComma && /[^\d\s]/.test(text));
}

/** A channel that the source does not number may be the one on which a load is open. */
function doubtOthers(channels: Channels, key: string): void {
  const mayBeAny = (one: string): boolean =>
    isUnknownChannel(one) && channelAt(channels, one).reason === undefined;
  channels.forEach(({ open }, other) => {
    if (open.length === 0 || other === key || !(mayBeAny(key) || mayBeAny(other))) return;
    const onTerminal = key === TERMINAL || other === TERMINAL;
    for (const load of open) if (!onTerminal || !isForm(load.runs)) load.start.doubted = true;
  });
}
