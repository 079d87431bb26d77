import type { Definition } from "../values/definition";
import type { Loop } from "./loops";
import type { State } from "./variables";
import type { Queued } from "./worklist";

/*
 * The graph that following a program's values leaves behind. Loops with known bounds are unrolled in it,
 * so whatever is worked out over it later needs to know nothing of variables or passes.
 */

/** One pass of a loop that is followed, or the program outside all such loops. */
export interface Frame {
  readonly pass?: Pass;
  readonly blocks: Map<number, Block>;
  /** By step, so that a step that is run again on the same inputs gives the same definitions. */
  readonly definitions: Map<number, { readonly key: unknown; definition: Definition }[]>;
}

export interface Pass {
  readonly loop: Loop;
  readonly outer: Frame;
  /** From 0. */
  readonly index: number;
  readonly counter: { readonly name: string; readonly definition: Definition } | undefined;
  readonly next: Frame | undefined;
}

/** Steps that run one after the other, in one frame. */
export interface Block extends Queued {
  readonly id: number;
  readonly start: number;
  readonly frame: Frame;
  /** Nothing leads to it from an entry. Its loads are decoded, but it has no effect on the rest. */
  readonly dead: boolean;
  state: State;
  runs: number;
  readonly incoming: Edge[];
  edges: readonly Edge[];
  events: readonly Event[];
  /** Its last step, which its edges leave from. */
  last: number;
  returns: boolean;
}

export interface Edge {
  readonly to: Block;
  /** `resume` leads past a GOSUB, and `trap` from anywhere in a block to a handler. */
  readonly kind: "jump" | "call" | "resume" | "error" | "trap";
  state: State;
}

/** Something that matters to a channel, with the variables as they are then. */
export interface Event {
  /** `call` runs code that we cannot see; `leave` goes to or comes back from other code. */
  readonly kind: "output" | "open" | "close" | "define" | "defctl" | "begin" | "call" | "leave" | "end";
  readonly step: number;
  readonly frame: Frame;
  readonly state: State;
}

export function newFrame(pass?: Pass): Frame {
  return { pass, blocks: new Map(), definitions: new Map() };
}
