import type { ByteString } from "../../language/bytes";
import { isLoad } from "../../stream/events";
import { slewChannel } from "../../stream/vfu";
import { BOUNDS } from "../bounds";
import type { StatementEvent, Event } from "../execution/events";
import type { OutputStatement } from "../flow/kinds";
import type { SourceLine } from "../locations";
import type { Location } from "../sequence";
import { isUnknownChannel } from "../values/channel-keys";
import { factsOf, mayStartLoad, stepOf } from "./actions";
import { keyOf } from "./channel-operands";
import { operandSpan } from "./origins";
import type { EventGraph, Propagation } from "./propagate";
import type { SentSegment } from "./segments";
import type { Streams } from "./streams";

/** A printer's form and the line that loads it. With no bytes, it is the OPEN after which none has been loaded. */
interface Form {
  readonly bytes: ByteString;
  readonly line: SourceLine;
}

/** By channel. One that is missing has an unknown form. */
type FormsByChannel = ReadonlyMap<string, Form>;

export interface FoundSlew {
  readonly span: Location;
  readonly channel: number;
  readonly form: Form | undefined;
}

/** Those of the program that is analysed. One that is printed several times has a form only if that is always the same. */
export function findSlews(graph: EventGraph, streams: Streams): FoundSlew[] {
  if (![...streams.sendings.values()].some(({ printsSlew }) => printsSlew)) return [];
  const forms = new Forms(streams);
  graph.propagate(forms);
  const bySpan = new Map<string, FoundSlew>();
  for (const slew of [...forms.found.values()].flat().filter(({ span }) => span.file === undefined)) {
    const key = `${slew.span.start} ${slew.channel}`;
    const earlier = bySpan.get(key);
    bySpan.set(
      key,
      !earlier || earlier.form?.bytes === slew.form?.bytes ? slew : { ...slew, form: undefined },
    );
  }
  return [...bySpan.values()].sort((a, b) => a.span.start - b.span.start);
}

/** Follows which form each printer has, to say where its slews stop. */
class Forms implements Propagation<FormsByChannel> {
  readonly unknown: FormsByChannel = new Map();
  readonly found = new Map<StatementEvent, FoundSlew[]>();

  constructor(private readonly streams: Streams) {}

  join(a: FormsByChannel, b: FormsByChannel): FormsByChannel {
    return a === b ? a : kept(a, (key, form) => b.get(key)?.bytes === form.bytes);
  }

  apply(forms: FormsByChannel, event: Event): FormsByChannel {
    switch (event.kind) {
      case "output":
        return this.output(forms, event);
      case "open": {
        const [key, { device }] = this.streams.openedBy(event);
        // OPEN fails on a channel that is open, so it cannot be one of the others.
        const others = kept(forms, (other) => other !== key);
        const isNew =
          device === "printer" && this.streams.mayBeUsed(key) && others.size < BOUNDS.channels.value;
        return isNew ? new Map(others).set(key, { bytes: "", line: stepOf(event).line }) : others;
      }
      case "close": {
        const key = forms.size > 0 ? keyOf(event) : undefined;
        return key === undefined ? this.unknown : withForm(forms, key, undefined);
      }
      case "begin":
      case "call":
      case "unseen":
        return this.unknown;
      case "summarised":
        return onlyLoaded(forms);
      default:
        return forms;
    }
  }

  private output(before: FormsByChannel, event: StatementEvent): FormsByChannel {
    const sending = this.streams.sendings.get(event);
    if (!sending?.decoded) {
      const { channel } = stepOf(event).statement as OutputStatement;
      const mayLoad = before.size > 0 && channel && factsOf(event).reads.some((name) => name.includes("$"));
      return mayLoad ? onlyLoaded(before) : before;
    }

    const { key, outcomes, decoded } = sending;
    const { tape, events, pending } = decoded;
    const slews: FoundSlew[] = [];
    let forms = before;
    for (const one of events) {
      const channel = one.kind === "mnemonic" ? slewChannel(one.name) : undefined;
      const segment = tape.segmentAt(one.start) as SentSegment;
      if (channel) slews.push({ span: operandSpan(segment), channel, form: forms.get(key) });
      else if (one.kind === "unknown" && (mayStartLoad(event) || forms.get(key)?.bytes === ""))
        forms = withForm(forms, key, undefined);
      else if (isLoad(one) && one.kind === "vfu") {
        const isKnown =
          one.status === "complete" && one.form !== null && outcomes.every(({ start }) => !start.doubted);
        // A load that was open on several ways may end differently on each.
        const isOnly = outcomes.every(({ load }) => load.start !== one.start || load === one);
        forms = withForm(
          forms,
          key,
          isKnown && isOnly ? { bytes: one.form, line: segment.statementLine } : undefined,
        );
      }
    }
    if (slews.length > 0) this.found.set(event, slews);
    return pending?.kind === "vfu" ? withForm(forms, key, undefined) : forms;
  }
}

/** A string that the source does not show may be a whole load, if the printer has had none. */
function onlyLoaded(forms: FormsByChannel): FormsByChannel {
  return kept(forms, (_, form) => form.bytes !== "");
}

/** A channel that the source does not number may be any of the others, so their forms are forgotten. */
function withForm(forms: FormsByChannel, key: string, form: Form | undefined): FormsByChannel {
  const others = kept(forms, (other) => other !== key && !isUnknownChannel(key) && !isUnknownChannel(other));
  return form && others.size < BOUNDS.channels.value ? new Map(others).set(key, form) : others;
}

function kept(forms: FormsByChannel, keeps: (key: string, form: Form) => boolean): FormsByChannel {
  for (const [key, form] of forms)
    if (!keeps(key, form)) return new Map([...forms].filter((entry) => keeps(...entry)));
  return forms;
}
