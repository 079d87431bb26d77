import type { ByteString } from "../../language/bytes";
import type { Span } from "../../language/span";
import type { Line } from "../../language/statements";
import { isLoad, type StreamEvent } from "../../stream/events";
import { slewChannel } from "../../stream/vfu";
import type { Graph } from "../flow/final-graph";
import type { Event } from "../flow/graph";
import type { Groundwork } from "../flow/groundwork";
import type { Places } from "../flow/places";
import { propagate, type Propagation } from "../flow/propagate";
import { isOutput } from "../flow/relevance";
import { movedRun, operandSpan } from "./origins";
import { isUnknownChannel, TERMINAL, type Run } from "./runs";
import type { Sending } from "./sending";
import type { Streams } from "./streams";

/** A printer's form and the line that loads it. With no bytes, it is the OPEN after which none has been loaded. */
interface Form<Place = Line> {
  readonly bytes: ByteString;
  readonly line: Place;
}

/** By channel. One that is missing has an unknown form. */
type FormsByChannel = ReadonlyMap<string, Form>;

export interface PrintedSlew {
  readonly run: Run;
  readonly channel: number;
  readonly form: Form | undefined;
}

export interface FoundSlew {
  readonly span: Span;
  readonly channel: number;
  readonly form: Form<number> | undefined;
}

const MOST_CHANNELS = 24;

/** One for each time that it is printed. */
export function findSlews(graph: Graph, groundwork: Groundwork, streams: Streams): PrintedSlew[] {
  if (!streams.sendsSlews()) return [];
  const forms = new Forms(groundwork, streams);
  propagate(forms, graph, groundwork.routines);
  const slews = [...forms.found]
    .sort(([a], [b]) => a.block.id - b.block.id)
    .flatMap(([, printed]) => printed);
  return streams.hidesLoads ? slews.map((slew) => ({ ...slew, form: undefined })) : slews;
}

/** A slew that is printed several times has a form only if that is always the same. */
export function placedSlews(slews: readonly PrintedSlew[], places: Places): FoundSlew[] {
  const bySpan = new Map<string, FoundSlew>();
  for (const { run, channel, form } of slews) {
    const span = operandSpan(movedRun(run, places));
    const key = `${span.start} ${channel}`;
    const earlier = bySpan.get(key);
    const isKnown = form && (!earlier || earlier.form?.bytes === form.bytes);
    bySpan.set(key, {
      span,
      channel,
      form: isKnown ? { bytes: form.bytes, line: places.of(form.line).physicalLine } : undefined,
    });
  }
  return [...bySpan.values()].sort((a, b) => a.span.start - b.span.start);
}

/** Follows which form each printer has, to say where its slews stop. */
class Forms implements Propagation<FormsByChannel> {
  readonly unknown: FormsByChannel = new Map();
  readonly found = new Map<Event, PrintedSlew[]>();

  constructor(
    private readonly groundwork: Groundwork,
    private readonly streams: Streams,
  ) {}

  changes(event: Event): boolean {
    return this.streams.changes(event);
  }

  heedsAllOutput(forms: FormsByChannel): boolean {
    if (forms.size > 0) for (const { bytes } of forms.values()) if (bytes === "") return true;
    return false;
  }

  join(a: FormsByChannel, b: FormsByChannel): FormsByChannel {
    return a === b ? a : kept(a, (key, form) => b.get(key)?.bytes === form.bytes);
  }

  apply(forms: FormsByChannel, event: Event): FormsByChannel {
    if (event.kind === "output") return this.output(forms, event);
    if (!this.changes(event) || event.kind === "define") return forms;
    const key =
      event.kind === "open" || event.kind === "close" ? this.streams.operands.keyOf(event) : undefined;
    if (event.kind !== "open") return key === undefined ? this.unknown : withForm(forms, key, undefined);
    const form =
      key !== undefined &&
      this.streams.mayBeUsed(key) &&
      this.streams.operands.openedBy(event).device === "printer"
        ? { bytes: "", line: this.groundwork.code.stepAt(event.step).line }
        : undefined;
    // OPEN fails on a channel that is open, so it cannot be one of the others.
    const others = kept(forms, (other) => other !== key);
    return form && key !== undefined && others.size < MOST_CHANNELS ? new Map(others).set(key, form) : others;
  }

  private output(before: FormsByChannel, event: Event): FormsByChannel {
    const { code, relevance } = this.groundwork;
    const sending = this.streams.sendings.get(event);
    if (!sending?.decoded) {
      // A string that the source does not show may be a whole load, if the printer has had none.
      const { statement } = code.stepAt(event.step);
      const mayLoad =
        before.size > 0 &&
        isOutput(statement) &&
        statement.channel &&
        code.readsAt(event.step).some((name) => name.includes("$"));
      return mayLoad ? kept(before, (_, form) => form.bytes !== "") : before;
    }

    const { key, outcomes, decoded } = sending;
    const { tape, events, pending } = decoded;
    const slews: PrintedSlew[] = [];
    let forms = before;
    for (const one of events) {
      if (isKeyLoad(one)) continue;
      const channel = one.kind === "mnemonic" ? slewChannel(one.name) : undefined;
      const run = tape.runAt(one.start) as Run;
      if (channel) slews.push({ run, channel, form: forms.get(key) });
      else if (one.kind === "unknown" && (relevance.starts[event.step] || forms.get(key)?.bytes === ""))
        forms = withForm(forms, key, undefined);
      else if (isLoad(one) && one.kind === "vfu") {
        const isKnown =
          one.status === "complete" && one.form !== null && outcomes.every(({ start }) => !start.doubted);
        forms = withForm(forms, key, isKnown ? { bytes: one.form, line: run.line } : undefined);
      }
    }
    if (slews.length > 0) this.found.set(event, slews);
    return pending?.kind === "vfu" ? withForm(forms, key, undefined) : forms;
  }
}

/** A channel that the source does not number may be any of the others, so their forms are forgotten. */
function withForm(forms: FormsByChannel, key: string, form: Form | undefined): FormsByChannel {
  const others = kept(forms, (other) => other !== key && !isUnknownChannel(key) && !isUnknownChannel(other));
  return form && others.size < MOST_CHANNELS ? new Map(others).set(key, form) : others;
}

function kept(forms: FormsByChannel, keeps: (key: string, form: Form) => boolean): FormsByChannel {
  for (const [key, form] of forms)
    if (!keeps(key, form)) return new Map([...forms].filter((entry) => keeps(...entry)));
  return forms;
}

export function mayAffectForms({ key, decoded }: Sending): boolean {
  return key !== TERMINAL || !decoded?.events.every(isKeyLoad);
}

function isKeyLoad({ kind }: StreamEvent): boolean {
  return kind === "function-keys" || kind === "edit-keys";
}
