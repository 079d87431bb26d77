import type { ByteString } from "../language/bytes";
import type { KeyTableName } from "../language/keys";
import type { Operation } from "../language/operations";
import type { Span } from "../language/span";

/** `unknown` where the source does not show what a channel is opened on. */
export type DeviceKind = "terminal" | "printer" | "unknown";

/** Spans here are stream offsets. Events come in order, and each byte is in exactly one. */
export type StreamEvent = TextEvent | MnemonicEvent | PositionEvent | MalformedEvent | UnknownEvent | Load;

export type Load = KeyLoad | VfuLoad;

export interface TextEvent extends Span {
  readonly kind: "text";
  readonly bytes: ByteString;
  /** Between 'BO' and 'EO'. */
  readonly transparent: boolean;
}

export interface MnemonicArgument {
  /** `OPT` in `OPT="c"`; empty for a plain argument. */
  readonly option: string;
  readonly value: ByteString | number;
}

/** Any mnemonic that is not part of a load. The device decides whether it is valid. */
export interface MnemonicEvent extends Span {
  readonly kind: "mnemonic";
  /** In upper case. */
  readonly name: string;
  readonly args: readonly MnemonicArgument[];
}

export interface PositionEvent extends Span {
  readonly kind: "position";
  readonly column: number;
  readonly line: number | undefined;
}

/** A $1B$ whose mnemonic was cut off, or whose arguments make no sense. */
export interface MalformedEvent extends Span {
  readonly kind: "malformed";
  readonly bytes: ByteString;
}

/** Output outside a load that analysis cannot know. */
export interface UnknownEvent extends Span {
  readonly kind: "unknown";
}

export type FieldRole = "mnemonic" | "operation" | "count" | "key" | "length" | "data" | "form" | "unknown";

export interface Field extends Span {
  readonly role: FieldRole;
  /** Null when any of them is unknown. */
  readonly bytes: ByteString | null;
  /** Index into the load's entries, for a key, a length and data. */
  readonly entry?: number;
}

/**
 * - `complete`: the device applies it.
 * - `failed`: the device raises `fault.error` and changes nothing.
 * - `incomplete`: the stream stopped first.
 * - `unknown`: an unknown value hides where it ends.
 */
export type LoadStatus = "complete" | "failed" | "incomplete" | "unknown";

export interface Fault extends Span {
  readonly code:
    | "unknown-operation"
    | "bbx-operation"
    | "unknown-key"
    | "wrong-device"
    | "vfu-first-line"
    | "vfu-not-digit"
    | "vfu-too-long";
  /** PxPlus's error number. */
  readonly error: 29 | 51;
  /** The cause, as a clause with no full stop. */
  readonly message: string;
}

interface LoadBase extends Span {
  readonly status: LoadStatus;
  /** In order, with no gaps. Empty data has no field. */
  readonly fields: readonly Field[];
  readonly fault: Fault | undefined;
  /** What the stream was taken to be going to. */
  readonly device: DeviceKind;
}

/** Each part is null when it is unknown, or has not all arrived, or the operation has none. */
export interface KeyEntry {
  code: number | null;
  length: number | null;
  data: ByteString | null;
}

export interface Awaited {
  readonly role: "operation" | "count" | "key" | "length" | "data";
  /** Bytes missing from that field; null when the length is unknown. */
  readonly bytes: number | null;
  /** Counted entries that have not begun. */
  readonly entries: number;
}

export interface KeyLoad extends LoadBase {
  readonly kind: "function-keys" | "edit-keys";
  readonly table: KeyTableName;
  readonly operation: Operation | undefined;
  readonly count: number | null;
  /** One for each key that the operation names; BBx's "9" has one with no code. */
  readonly entries: readonly Readonly<KeyEntry>[];
  /** Set when the load is incomplete. */
  readonly awaited: Awaited | undefined;
}

export interface VfuLoad extends LoadBase {
  readonly kind: "vfu";
  /** One byte for each line of the page; null when any is unknown. */
  readonly form: ByteString | null;
  readonly pageLength: number | null;
}

export function isLoad(event: StreamEvent): event is Load {
  return "fields" in event;
}

/** `constant` plus the lengths of some unknown texts, as in `LEN(T$)+1`. */
export interface Amount {
  readonly constant: number;
  readonly lengthsOf: readonly string[];
}

/** Output that analysis cannot know. Either form takes one stream offset. */
export type Unknown =
  | { readonly size: "byte"; readonly amount?: Amount }
  /** Of unknown length. Texts with the same id are equally long. */
  | { readonly size: "text"; readonly id: string };
