import type { ByteString } from "../../language/bytes";
import { LimitError } from "../../language/errors";
import type { KeyTableName } from "../../language/keys";
import type { Operation } from "../../language/operations";
import type { KeyLoad } from "../../stream/events";
import type { Origin } from "../device";
import { Signal } from "../signal";
import { CtlTable } from "./ctl-table";
import { InputBuffer, type Arrival } from "./input-buffer";
import { KeyTable } from "./key-table";
import { FIXED_KEYS, isLoadable, type Keystroke } from "./keystroke";
import { Trace, TYPED_TEXT, type TraceEntry } from "./trace";

export interface Sent {
  readonly bytes: ByteString;
  readonly loaded: boolean;
  /** The statement that loaded the key. */
  readonly origin: Origin | undefined;
}

export interface Reply {
  readonly table: KeyTableName;
  readonly operation: Operation;
  readonly bytes: ByteString;
}

/** The keys' values, what they mean, and the bytes that wait to be read. */
export class Keyboard {
  private readonly changes = new Signal();
  private readonly replies = new Signal<Reply>();
  private readonly presses = new Trace();

  readonly onChange = this.changes.subscribe;
  /** Also told of an empty reply. */
  readonly onReply = this.replies.subscribe;
  readonly tables: Readonly<Record<KeyTableName, KeyTable>> = { FL: new KeyTable(), EL: new KeyTable() };
  readonly buffer = new InputBuffer(() => this.changes.emit());
  readonly ctl: CtlTable;

  constructor(windows: () => readonly number[]) {
    this.ctl = new CtlTable(windows);
  }

  /** The latest key presses, oldest first. */
  get trace(): readonly TraceEntry[] {
    this.presses.mergeTyping();
    return this.presses.entries;
  }

  sends(key: Keystroke): Sent {
    const value = isLoadable(key) ? this.tables[key.table].get(key.code) : undefined;
    return { bytes: value?.data ?? key.defaultBytes, loaded: value !== undefined, origin: value?.origin };
  }

  /** Returns false when the input buffer is full. */
  press(key: Keystroke): boolean {
    return this.receive(key, this.sends(key));
  }

  /** Typed or pasted text. Returns false when the input buffer has no room for all of it. */
  type(bytes: ByteString): boolean {
    if (bytes === "") return true;
    const key = bytes < " " ? FIXED_KEYS.find(({ defaultBytes }) => defaultBytes === bytes) : undefined;
    return this.receive(key, { bytes, loaded: false, origin: undefined });
  }

  /** The prompt reads keys itself, so that replies stay in the buffer. This only traces the press. */
  pressAtPrompt(key: Keystroke): Sent {
    const sent = this.sends(key);
    this.record(key, sent, "prompt");
    this.changes.emit();
    return sent;
  }

  preinput(text: ByteString, ctl: number, next: boolean): void {
    this.supply({ bytes: text, ctl }, next);
  }

  /** Queues input that the program itself asked for. */
  supply(arrival: Arrival, atFront = false): void {
    if (!this.buffer.add(arrival, atFront)) throw new LimitError("inputBuffer");
  }

  load(load: KeyLoad, origin: Origin | undefined): void {
    const { table, operation } = load;
    const bytes = this.tables[table].apply(load, origin);
    if (bytes === undefined || !operation) return this.changes.emit();
    this.supply({ bytes });
    this.replies.emit({ table, operation, bytes });
  }

  reset(): void {
    this.tables.FL.clear();
    this.tables.EL.clear();
    this.ctl.reset();
    this.buffer.clear();
    this.presses.clear();
    this.changes.emit();
  }

  private receive(key: Keystroke | undefined, sent: Sent): boolean {
    const trace = this.record(key, sent, "waiting");
    const added = this.buffer.add({ bytes: sent.bytes, key, trace });
    if (!added || sent.bytes === "") {
      trace.state = "discarded";
      this.changes.emit();
    }
    return added;
  }

  private record(key: Keystroke | undefined, sent: Sent, state: TraceEntry["state"]): TraceEntry {
    const { bytes, loaded, origin } = sent;
    return this.presses.add({ key: key?.name ?? TYPED_TEXT, bytes, loaded, loadedAt: origin, state });
  }
}
