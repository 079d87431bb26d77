import type { ByteString } from "../language/bytes";
import type { Load, Unknown } from "./events";

/** Reads what follows a load's mnemonic. */
export interface LoadReader {
  readonly done: boolean;
  /** Takes bytes from `from` on, at most to the load's end, and returns the index after the last one taken. */
  read(bytes: ByteString, from: number): number;
  readUnknown(unknown: Unknown): void;
  /** The load as far as it has come. */
  result(): Load;
}

/** $1B$ and two letters. */
export const MNEMONIC_LENGTH = 3;
