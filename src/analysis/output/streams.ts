import { isPrinterName } from "../../devices/printer/names";
import { ESC, toLiteral } from "../../language/bytes";
import { sourceOf } from "../../language/literal";
import type { StatementOf } from "../../language/statements";
import { abridged } from "../../language/wording";
import { isLoad, type Load } from "../../stream/events";
import { slewChannel } from "../../stream/vfu";
import { LAST_OPENED } from "../flow/facts";
import type { Event } from "../flow/graph";
import type { Groundwork } from "../flow/groundwork";
import type { Propagation } from "../flow/propagate";
import type { Output } from "../flow/relevance";
import { idOf, toValue } from "../values/known";
import { TERMINAL_NAME } from "../values/partial";
import {
  channelAt,
  hasOpenLoad,
  joinChannels,
  mapChannels,
  newChannel,
  NO_CHANNELS,
  withChannel,
  withoutOpenLoads,
  type Channel,
  type Channels,
} from "./channels";
import { joinOpenLoads, OpenLoad, type Start } from "./open-load";
import { channelKey, isUnknownChannel, keyOfValue, runsOf, TERMINAL, waitsAt, type Run } from "./runs";
import { decode, Tape, type Decoded } from "./tape";

/**
 * Why no more of a load comes: it is `done`, the program `end`s, its channel is `closed`, the program waits for
 * `input`, a form is followed by a `report`'s text, or the way goes where we cannot follow and the load is `lost`.
 */
export type Ending = "done" | "end" | "closed" | "input" | "report" | "lost";

/** How a load turns out on one way through the program. */
export interface Outcome {
  readonly start: Start;
  readonly load: Load;
  readonly tape: Tape;
  readonly ending: Ending;
  /** Where it ends. */
  readonly event: Event;
  readonly key: string;
  readonly channels: Channels;
}

/** What an event does to loads. */
export interface Effect {
  readonly outcomes: readonly Outcome[];
  /** A load that it leaves open, as far as it has come. */
  readonly left?: Outcome;
  readonly decoded?: Decoded;
}

const MODES = new Map<string, Partial<Channel>>([
  ["BO", { transparent: true }],
  ["EO", { transparent: false }],
  ["EG", { ignoresInvalid: true }],
  ["BG", { ignoresInvalid: false }],
]);

/** Follows what each channel is opened on, and decodes what is printed to it. */
export class Streams implements Propagation<Channels> {
  readonly unknown = NO_CHANNELS;
  readonly effects = new Map<Event, Effect>();
  /** A MNEMONIC directive puts a load into some other mnemonic. */
  hidesLoads = false;
  /** A slew is printed. */
  slews = false;
  private readonly printers = new Set<Event>();
  private readonly printed = new Map<Event, { readonly key: string; readonly runs: readonly Run[] }>();
  private readonly starts = new Map<Event, Start[]>();
  private readonly latest = new Map<Event, { readonly before: Channels; readonly after: Channels }>();

  constructor(
    private readonly groundwork: Groundwork,
    private readonly printerNames: readonly string[],
  ) {}

  join = joinChannels;
  interrupted = withoutOpenLoads;

  changes({ kind, step }: Event): boolean {
    return kind === "output"
      ? this.groundwork.relevance.starts[step] === 1
      : kind !== "leave" && kind !== "end" && kind !== "defctl";
  }

  apply(channels: Channels, event: Event): Channels {
    const { kind, step } = event;
    const matters = this.changes(event) || (kind === "output" && this.groundwork.code.factsAt(step).slews);
    if (!matters && !hasOpenLoad(channels)) return channels;
    const latest = this.latest.get(event);
    if (latest?.before === channels) return latest.after;
    const after = this.run(channels, event);
    this.latest.set(event, { before: channels, after });
    return after;
  }

  /** The channel of an output event, and what it sends. */
  outputOf(event: Event): { readonly key: string; readonly runs: readonly Run[] } {
    let output = this.printed.get(event);
    if (output) return output;
    const { code, stepper } = this.groundwork;
    const { statement, line } = code.stepAt(event.step);
    const evaluator = stepper.evaluator(event.state);
    const key = channelKey((statement as Output).channel, line, evaluator);
    this.printed.set(event, (output = { key, runs: runsOf(statement as Output, line, evaluator) }));
    return output;
  }

  /** The channel of an OPEN, CLOSE or MNEMONIC; undefined for `CLOSE (*)`. */
  keyOf(event: Event): string | undefined {
    const { code, stepper, variables } = this.groundwork;
    const { statement, line } = code.stepAt(event.step);
    if (statement.kind === "open") return keyOfValue(variables.get(event.state, LAST_OPENED)?.value);
    const channel = "channel" in statement ? statement.channel : undefined;
    return statement.kind === "close" && !channel
      ? undefined
      : channelKey(channel, line, stepper.evaluator(event.state));
  }

  opensPrinter(event: Event): boolean {
    return this.printers.has(event);
  }

  private run(channels: Channels, event: Event): Channels {
    switch (event.kind) {
      case "output":
        return this.output(channels, event);
      case "open":
        return this.open(this.finish(channels, event, "lost", this.keyOf(event)), event);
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

  /** Ends the open loads of one channel, or of all. */
  private finish(channels: Channels, event: Event, ending: Ending, only?: string): Channels {
    const outcomes: Outcome[] = [];
    const after = mapChannels(channels, (channel, key) => {
      if (channel.open.length === 0 || key !== (only ?? key)) return channel;
      for (const open of channel.open)
        outcomes.push(...unfinished(open, channel, { ending, event, key, channels }));
      return { ...channel, open: [] };
    });
    if (outcomes.length > 0) this.effects.set(event, { outcomes });
    return after;
  }

  private open(channels: Channels, event: Event): Channels {
    const { code, stepper } = this.groundwork;
    const { statement, line } = code.stepAt(event.step);
    const { channel, path } = statement as StatementOf<"open">;
    const key = this.keyOf(event) ?? TERMINAL;
    if (key === TERMINAL) return channels;
    const known = stepper.evaluator(event.state).evaluate(path, line);
    const name = toValue(known);
    const opened = (on: string): string =>
      `channel ${isUnknownChannel(key) ? sourceOf(line, channel) : key} is opened on ${abridged(on, 40)} in line ${line.physicalLine}`;
    if (typeof name !== "string") {
      return withChannel(
        channels,
        key,
        idOf(known) === TERMINAL_NAME ? newChannel("terminal", opened(TERMINAL_NAME)) : newChannel("unknown"),
      );
    }
    if (isPrinterName(name, this.printerNames)) {
      this.printers.add(event);
      return withChannel(channels, key, newChannel("printer", opened(toLiteral(name))));
    }
    return withChannel(
      channels,
      key,
      newChannel("unknown", `${opened(toLiteral(name))}, which is not a known printer's name`, true),
    );
  }

  private close(channels: Channels, event: Event): Channels {
    const key = event.kind === "close" ? this.keyOf(event) : undefined;
    if (key === TERMINAL) return channels;
    const exact = key !== undefined && (channels.has(key) || !isUnknownChannel(key));
    if (exact) return withChannel(this.finish(channels, event, "closed", key), key, newChannel("unknown"));
    const left = this.finish(channels, event, "lost");
    return mapChannels(left, (channel, other) => (other === TERMINAL ? channel : newChannel("unknown")));
  }

  private define(channels: Channels, event: Event): Channels {
    const { code, stepper } = this.groundwork;
    const { statement, line } = code.stepAt(event.step);
    const { name, value } = statement as StatementOf<"def-mnemonic">;
    const [bytes, meaning] = [name, value].map((node) =>
      toValue(stepper.evaluator(event.state).evaluate(node, line)),
    );
    this.hidesLoads ||= typeof meaning === "string" && /\x1b[FES]L/i.test(meaning);
    const mnemonic = typeof bytes === "string" ? bytes.replace(ESC, "").toUpperCase() : "";
    if (!/^(?:[FES]L|S[1-9]|VT)$/.test(mnemonic)) return channels;
    const key = this.keyOf(event) ?? TERMINAL;
    const channel = channelAt(channels, key);
    const others = channel.redefined.filter((other) => other !== mnemonic);
    return withChannel(channels, key, {
      ...channel,
      redefined: meaning === "" ? others : [...others, mnemonic],
    });
  }

  private output(channels: Channels, event: Event): Channels {
    const { key, runs } = this.outputOf(event);
    const statement = this.groundwork.code.stepAt(event.step).statement as Output;
    const channel = channelAt(channels, key);
    const where = { event, key, channels };
    doubtOthers(channels, key);

    const outcomes: Outcome[] = [];
    let open: readonly OpenLoad[] = [];
    let decoded: Decoded | undefined;
    for (const earlier of channel.open) {
      const sent = earlier.runs;
      if (isForm(sent) && leavesForm(statement, runs))
        outcomes.push(...unfinished(earlier, channel, { ...where, ending: "report" }));
      else {
        const result = decode([...sent, ...runs], channel);
        const load = result.events.find(isLoad);
        if (load) outcomes.push({ ...where, start: earlier.start, load, tape: result.tape, ending: "done" });
        else open = joinOpenLoads(open, [earlier.continued(event, runs)]);
        decoded ??= result;
      }
    }

    decoded ??= decode(runs, channel);
    const { tape, events, pending } = decoded;
    const base = tape.end - new Tape(runs).end;
    let modes: Partial<Channel> | undefined;
    for (const one of events) {
      if (one.start < base) continue;
      if (isLoad(one))
        outcomes.push({
          ...where,
          start: this.startAt(event, one.start - base),
          load: one,
          tape,
          ending: "done",
        });
      else if (one.kind === "mnemonic" && MODES.has(one.name)) modes = { ...modes, ...MODES.get(one.name) };
      else if (one.kind === "mnemonic" && slewChannel(one.name)) this.slews = true;
    }
    let left: Outcome | undefined;
    if (pending && pending.start >= base) {
      const start = this.startAt(event, pending.start - base);
      open = joinOpenLoads(open, [(start.open ??= new OpenLoad(start, tape.slice(pending.start)))]);
      left = { ...where, start, load: pending, tape, ending: "lost" };
    }

    const waits = statement.kind !== "print" && statement.items.some(waitsAt);
    const ending = statement.kind === "input" && channel.device === "terminal" ? "input" : "lost";
    if (waits) for (const one of open) outcomes.push(...unfinished(one, channel, { ...where, ending }));
    this.effects.set(event, { outcomes, left, decoded });
    if (waits) open = [];
    return modes || open.length + channel.open.length > 0
      ? withChannel(channels, key, { ...channel, ...modes, open })
      : channels;
  }

  private startAt(event: Event, offset: number): Start {
    let starts = this.starts.get(event);
    if (!starts) this.starts.set(event, (starts = []));
    let start = starts.findLast((one) => one.offset === offset);
    if (!start) starts.push((start = { event, offset, doubted: false }));
    return start;
  }
}

function unfinished(
  open: OpenLoad,
  channel: Channel,
  where: Pick<Outcome, "ending" | "event" | "key" | "channels">,
): Outcome[] {
  const { tape, events, pending } = decode(open.runs, channel);
  const load = events.find(isLoad) ?? pending;
  return load ? [{ ...where, start: open.start, load, tape }] : [];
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
  for (const [other, { open }] of channels) {
    if (other === key || !(mayBeAny(key) || mayBeAny(other))) continue;
    const onTerminal = key === TERMINAL || other === TERMINAL;
    for (const load of open) if (!onTerminal || !isForm(load.runs)) load.start.doubted = true;
  }
}
