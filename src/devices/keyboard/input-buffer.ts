import type { ByteString } from "../../language/bytes";
import { LIMITS } from "../../language/limits";
import type { Origin } from "../device";
import type { Keystroke } from "./keystroke";
import type { TraceEntry } from "./trace";

/** Bytes that arrived together: one key press, a paste, a reply or a PREINPUT. */
export interface Arrival {
  readonly bytes: ByteString;
  readonly key?: Keystroke;
  /** Only what the user typed is traced. */
  readonly trace?: TraceEntry;
  /** Makes the bytes a whole answer: INPUT takes them as they are, and then acts on this value. */
  readonly ctl?: number;
}

/** The bytes that wait for the next read. */
export class InputBuffer {
  /** Those before `head` are used up, and so are the first `offset` bytes of that one. */
  private arrivals: Arrival[] = [];
  private head = 0;
  private offset = 0;
  private bytes = 0;

  constructor(private readonly changed: () => void) {}

  get length(): number {
    return this.bytes;
  }

  /** Where the next byte came from. */
  get first(): Arrival | undefined {
    return this.arrivals[this.head];
  }

  /** How many of the first arrival's bytes are left. */
  get restOfFirst(): number {
    return (this.first?.bytes.length ?? 0) - this.offset;
  }

  /** Returns false, and adds nothing, when there is no room. */
  add(arrival: Arrival, atFront = false): boolean {
    const size = Math.max(this.bytes + arrival.bytes.length, this.arrivals.length - this.head + 1);
    if (size > LIMITS.inputBuffer.value) return false;
    if (arrival.bytes === "" && arrival.ctl === undefined) return true;
    if (atFront) this.putFirst(arrival);
    else this.arrivals.push(arrival);
    this.bytes += arrival.bytes.length;
    this.changed();
    return true;
  }

  peek(count = this.bytes): ByteString {
    let bytes = "";
    for (let index = this.head; index < this.arrivals.length && bytes.length < count; index++) {
      const from = index === this.head ? this.offset : 0;
      bytes += this.arrivals[index]?.bytes.slice(from, from + count - bytes.length);
    }
    return bytes;
  }

  /** Takes up to `count` bytes, and notes in the trace who read them and what they meant. */
  take(count: number, reader: Origin | undefined, ctl?: number): ByteString {
    const taken = this.peek(count);
    for (let left = taken.length; left > 0;) {
      const trace = this.first?.trace;
      if (trace) Object.assign(trace, { state: "read", readAt: reader, ctl: ctl ?? trace.ctl });
      const part = Math.min(left, this.restOfFirst);
      left -= part;
      this.offset += part;
      this.bytes -= part;
      if (this.restOfFirst === 0) this.dropFirst();
    }
    this.changed();
    return taken;
  }

  /** Takes what is left of the first arrival, which may be no bytes at all. */
  takeFirst(): ByteString {
    const rest = this.peek(this.restOfFirst);
    this.bytes -= rest.length;
    this.dropFirst();
    this.changed();
    return rest;
  }

  clear(): void {
    this.remove(() => true);
  }

  /** Removes what the user typed ahead. Replies, PREINPUT and the rest of a key that is half read stay. */
  takeTyped(): Arrival[] {
    const begun = this.offset > 0 && this.first?.key !== undefined;
    return this.remove((arrival, index) => arrival.trace !== undefined && !(begun && index === 0));
  }

  private remove(unwanted: (arrival: Arrival, index: number) => boolean): Arrival[] {
    const waiting = this.arrivals.slice(this.head);
    const removed = waiting.filter(unwanted);
    const [first] = removed;
    if (!first) return [];
    if (first === this.first) {
      removed[0] = { ...first, bytes: first.bytes.slice(this.offset) };
      this.offset = 0;
    }
    this.arrivals = waiting.filter((arrival, index) => !unwanted(arrival, index));
    this.head = 0;
    for (const { bytes, trace } of removed) {
      this.bytes -= bytes.length;
      if (trace?.state === "waiting") trace.state = "discarded";
    }
    this.changed();
    return removed;
  }

  private putFirst(arrival: Arrival): void {
    const { first } = this;
    if (first) this.arrivals[this.head] = { ...first, bytes: first.bytes.slice(this.offset) };
    this.offset = 0;
    if (this.head === 0) {
      // Doubling the room keeps a loop of PREINPUT NEXT linear.
      this.head = this.arrivals.length + 1;
      this.arrivals = new Array<Arrival>(this.head).concat(this.arrivals);
    }
    this.arrivals[--this.head] = arrival;
  }

  private dropFirst(): void {
    this.offset = 0;
    if (++this.head * 4 < this.arrivals.length * 3) return;
    this.arrivals = this.arrivals.slice(this.head);
    this.head = 0;
  }
}
