import type { ByteString } from "../language/bytes";
import type { Load } from "../stream/events";

/** The statement that printed or read something. Only the host knows what `file` means; lines count from 1. */
export interface Origin {
  readonly file: string;
  readonly line: number;
}

/** Something that a user should hear of, though the program goes on. */
export interface Warning {
  readonly message: string;
  readonly origin: Origin | undefined;
}

export type Warn = (warning: Warning) => void;

/** A code page: one character for each byte. */
export type Decode = (bytes: ByteString) => string;

/** Both count from 0, as in `@(column,line)`. */
export interface Position {
  readonly column: number;
  readonly line: number;
}

export interface Size {
  readonly columns: number;
  readonly lines: number;
}

/** In a size that a driver gives, 0 leaves that side as it is. */
export function resized(before: Size, { columns, lines }: Size): Size {
  return { columns: columns || before.columns, lines: lines || before.lines };
}

/** What a channel is opened on. */
export interface Device {
  readonly kind: "terminal" | "printer";
  readonly position: Position;
  readonly size: Size;
  /** How many times longer MNEMONIC definitions can make what is written; at least 1. */
  readonly growth: number;
  /** Takes one PRINT item, and throws a `Fault`. `standAlone` says that the item is a mnemonic by itself. */
  write(item: ByteString, origin?: Origin, standAlone?: boolean): void;
  /** The MNEMONIC directive. With a `size`, printing the mnemonic gives the device that size. */
  define(name: string, bytes: ByteString, origin?: Origin, size?: Size): void;
  /** DEFTTY and DEFPRT. */
  defineSize(size: Size, origin?: Origin): void;
  /** The MNM() function. */
  definition(name: string): ByteString;
  /** The load that is waiting for more bytes. */
  pending(): Load | undefined;
  /** Drops an unfinished load or mnemonic, so that the next byte starts afresh. */
  abandon(): void;
  /** Never throws; what goes wrong becomes a warning. */
  close(): void;
}
