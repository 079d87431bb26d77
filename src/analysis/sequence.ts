import type { Span } from "../language/span";
import type { Load } from "../stream/events";

/** Offsets in a file's text. */
export interface Location extends Span {
  /** The host's id of a called program. Undefined in the program that is analysed. */
  readonly file?: string;
}

/** A GOSUB, CALL, PERFORM, RUN or use of a multi-line function. */
export interface CallSite extends Location {
  /** From 1. */
  readonly line: number;
  /** Its source text: `GOSUB 1000`. */
  readonly text: string;
}

/** One stream offset: a byte, or a placeholder for something unknown. */
export interface Cell {
  /** Null when unknown. */
  readonly byte: number | null;
  /** The source text of the unknown value, such as `T$`. */
  readonly expression?: string;
  /** The text that made this byte, which may be on another line or in another file. */
  readonly origin?: Location;
  /** The text in the PRINT statement that sent it. The same as `origin` unless a variable carried it. */
  readonly item?: Location;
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
  /** The called program that `line` is in. Undefined in the program that is analysed. */
  readonly file?: string;
  /** False for a load that is only built in a variable. `line` and `statements` then say where. */
  readonly printed?: false;
  /** No run sends it, since a condition on the way is known to be false. Its variables are taken as unknown. */
  readonly skipped?: true;
  /** The statements that print the load. */
  readonly statements: readonly Location[];
  /** The calls that lead to it, outermost first. */
  readonly calls?: readonly CallSite[];
  /** Tells alternatives apart: `t$="wyse"`, `NOT(t$="wyse")`. */
  readonly condition?: string;
  /** Why the channel is taken to be `load.device`, as a clause: `channel 1 is opened on "LP" in line 3`. */
  readonly deviceReason: string;
  /** Tells the passes of a loop apart: `I=4`. */
  readonly pass?: string;
  /** Whether any byte was made in this part of the file. Cheaper than reading `cells`, which are built on demand. */
  takesFrom?(span: Span): boolean;
}
