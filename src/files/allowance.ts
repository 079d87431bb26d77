import type { ByteString } from "../language/bytes";
import { LimitError } from "../language/errors";
import { LIMITS } from "../language/limits";

/** About what the engine needs for a record or an alternate key's entry, beside its bytes. */
export const ENTRY_OVERHEAD = 128;

/** The memory that all the files of one emulator share. */
export class Allowance {
  used = 0;

  constructor(private readonly most: number = LIMITS.fileMemory.value) {}

  /** Accounts for memory taken, or given back if `bytes` is negative. A refusal changes nothing. */
  hold(bytes: number): void {
    if (bytes > 0 && this.used + bytes > this.most) throw new LimitError("fileMemory");
    this.used += bytes;
  }
}

/** A copy to keep. The engine's substrings hold on to the whole of their source, which nothing would count. */
export function detached(text: ByteString): ByteString {
  return text.length < 2 ? text : [text.charAt(0), text.slice(1)].join("");
}
