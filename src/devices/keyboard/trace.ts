import type { ByteString } from "../../language/bytes";
import type { Origin } from "../device";

/** One key press, followed from the keyboard to the statement that read it. */
export interface TraceEntry {
  readonly id: number;
  /** The key's name; "Text" for typed characters, which share an entry while they have the same fate. */
  readonly key: string;
  bytes: ByteString;
  readonly loaded: boolean;
  readonly loadedAt: Origin | undefined;
  /** The value that the input editor acted on. */
  ctl?: number;
  readAt?: Origin;
  state: "waiting" | "read" | "discarded" | "prompt";
}

export const TYPED_TEXT = "Text";

const MOST_ENTRIES = 200;
const MOST_BYTES = 255;

export class Trace {
  private all: TraceEntry[] = [];
  private nextId = 1;

  /** Oldest first. */
  get entries(): readonly TraceEntry[] {
    return this.all;
  }

  add(entry: Omit<TraceEntry, "id">): TraceEntry {
    this.mergeTyping();
    const added = { ...entry, id: this.nextId++, bytes: entry.bytes.slice(0, MOST_BYTES) };
    if (this.all.push(added) > MOST_ENTRIES) this.all.shift();
    return added;
  }

  clear(): void {
    this.all = [];
  }

  /** Keeps a typed word from pushing the keys of interest out of the trace. */
  mergeTyping(): void {
    const [before, last] = [this.all.at(-2), this.all.at(-1)];
    if (!isReadText(before) || !isReadText(last)) return;
    const sameReader = before.readAt?.file === last.readAt?.file && before.readAt?.line === last.readAt?.line;
    if (!sameReader || before.bytes.length + last.bytes.length > MOST_BYTES) return;
    before.bytes += last.bytes;
    this.all.pop();
  }
}

function isReadText(entry: TraceEntry | undefined): entry is TraceEntry {
  return entry?.key === TYPED_TEXT && entry.state === "read" && entry.ctl === undefined;
}
