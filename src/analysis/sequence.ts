import type { Span } from "../language/span";
import type { Load } from "../stream/events";

/** One stream offset: a byte, or a stand-in for something unknown. */
export interface Cell {
  /** Null when unknown. */
  readonly byte: number | null;
  /** The source text of the unknown value, such as `T$`. */
  readonly expression?: string;
  /** The text that made this byte, as offsets in the file; it may be on another line. */
  readonly origin?: Span;
  /** The text in the PRINT statement that sent it. The same as `origin` unless a variable carried it. */
  readonly item?: Span;
  /** The line feed that PRINT adds when it does not end in a comma. */
  readonly addedLineFeed?: boolean;
}

/** A load, and where each of its bytes came from. */
export interface Sequence {
  readonly load: Load;
  /** `cells[i]` is stream offset `load.start + i`; there is one for each offset of the load. */
  readonly cells: readonly Cell[];
  /**
   * What the statement that ends the load prints after it, up to the next mnemonic: left-over text and PRINT's
   * line feed. After a failed load, what would have been sent.
   */
  readonly after: readonly Cell[];
  /** Where the mnemonic is printed, from 1. Null for bytes that did not come from source. */
  readonly line: number | null;
  /** The statements that print the load, as offsets in the file. */
  readonly statements: readonly Span[];
  /** Why the channel is taken to be `load.device`, as a clause: `channel 1 is opened on "LP" in line 3`. */
  readonly deviceReason: string;
  /** Tells the passes of a loop apart: `I=4`. */
  readonly pass?: string;
  /** Whether any byte was made in this part of the file. Cheaper than reading `cells`, which are built on demand. */
  takesFrom?(span: Span): boolean;
}
