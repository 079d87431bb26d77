import type { Span } from "../language/span";

/** A statement in a source. Lines and columns count from 1 in the file. */
export interface Place {
  /** The `id` of the source. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The program's own number for the line, if it has one. */
  readonly lineNumber: number | undefined;
  /** The statement's source text. */
  readonly text: string;
  /** Where the statement is, in offsets of the source's text. */
  readonly span: Span;
}

/** Why a run stopped before its end. */
export interface Stop {
  readonly kind: "stopped";
  readonly reason: "error" | "escape" | "interrupt" | "unsupported" | "limit";
  /** PxPlus's error number, when there is one. */
  readonly number: number | undefined;
  /** The whole text for the user but for the position: `Error #42: Subscript out of range: A[7] …`. */
  readonly message: string;
  /** Its column is that of the faulty expression, when that is known. */
  readonly place: Place;
}

/** What the machine needs before it can go on. Times are on the host's clock. */
export type Pause =
  | { readonly kind: "running" }
  | { readonly kind: "waiting"; readonly deadline: number | undefined; readonly place: Place }
  | { readonly kind: "sleeping"; readonly until: number; readonly place: Place }
  /** For the host to read a program. `ready` never rejects. */
  | { readonly kind: "loading"; readonly ready: Promise<void> }
  /** For a debugger to let it go on. */
  | { readonly kind: "held" };

export const HELD: Pause = { kind: "held" };

export type Status = Pause | Stop | { readonly kind: "ended" };
