import type { Definition } from "../values/definition";
import type { Loop } from "./loops";
import type { Mask, State } from "./variables";

/*
 * The graph that following a program's values leaves behind. Loops with known bounds are unrolled in it,
 * so whatever is worked out over it later needs to know nothing of variables or passes.
 */

/** One pass of a loop that is followed, or the program outside all such loops. */
export interface Frame {
  readonly pass: Pass | undefined;
  /** The step at index 0 of both lists. */
  readonly first: number;
  readonly blocks: (Block | undefined)[];
  /** Kept so that a step that is run again on the same inputs gives the same definitions. */
  readonly made: (Made | undefined)[];
}

/** A list of the definitions that one step has made. */
export interface Made {
  readonly key: unknown;
  readonly definition: Definition;
  readonly next: Made | undefined;
}

interface Pass {
  readonly loop: Loop;
  readonly outer: Frame;
  /** From 0. */
  readonly index: number;
  readonly counter: { readonly name: string; readonly definition: Definition } | undefined;
  readonly next: Frame | undefined;
}

/** Steps that run one after the other, in one frame. */
export interface Block {
  readonly id: number;
  readonly start: number;
  readonly frame: Frame;
  /** Nothing leads to it from an entry. Its loads are decoded, but it has no effect on the rest. */
  readonly dead: boolean;
  state: State;
  runs: number;
  /** The first of the edges into it, of which only a few are kept. */
  incoming: Edge | undefined;
  incomingCount: number;
  /** The first of the edges out of it. */
  edge: Edge | undefined;
  /** Those that matter only to an open load are left out until the block is revealed. */
  events: readonly Event[];
  /** Its last step, which its edges leave from. */
  last: number;
  /** Its last step goes to other code, and not just on an error. */
  leaves: boolean;
  returns: boolean;
}

/** Edges are chained, since a list for each block would be most of a large program's memory. */
export interface Edge {
  readonly to: Block;
  /** `resume` leads past a GOSUB, and `trap` from anywhere in a block to a handler. */
  readonly kind: "jump" | "call" | "resume" | "error" | "trap";
  state: State;
  next: Edge | undefined;
  nextIncoming: Edge | undefined;
}

/** Something that matters to a channel, with the variables as they are then. */
export interface Event {
  /** `call` runs code that we cannot see; `leave` goes to or comes back from other code. */
  readonly kind: "output" | "open" | "close" | "define" | "defctl" | "begin" | "call" | "leave" | "end";
  readonly step: number;
  readonly block: Block;
  readonly state: State;
  /** For output: what a handler may change before it has the statement tried again. */
  readonly changedOnRetry?: Mask;
}

export function newFrame(first: number, size: number, pass?: Pass): Frame {
  return {
    pass,
    first,
    blocks: new Array<undefined>(size).fill(undefined),
    made: new Array<undefined>(size).fill(undefined),
  };
}

/** The passes of a loop are run in the order in which they come up, before whatever follows the loop. */
export function orderOf({ id, start, frame }: Block): number {
  return frame.pass ? (outermostLoop(frame) ?? 0) + id / 2 ** 30 : start;
}

/** The step that opens it. */
export function outermostLoop(frame: Frame): number | undefined {
  let { pass } = frame;
  while (pass?.outer.pass) pass = pass.outer.pass;
  return pass?.loop.opener;
}
