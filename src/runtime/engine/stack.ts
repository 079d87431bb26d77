import { LimitError, type PxError } from "../../language/errors";
import { LIMITS } from "../../language/limits";
import type { Num } from "../values/value";
import type { Instruction } from "./code";
import { Operand } from "./operand";

/** A `level` entry is the floor of a program level: no statement looks below it. */
export type EntryKind = "level" | "gosub" | "for" | "while" | "repeat" | "select" | "switch" | "try";

const DEEPEST = LIMITS.stackDepth.value;
const NO_COUNTER = new Operand<Num>(0);

/** The state of a TRY block. */
export interface Attempt {
  /** Where an error goes now: CATCH's body, then FINALLY, then nowhere. */
  readonly handlers: Instruction[];
  /** An error in CATCH's body, which END_TRY raises again. */
  pending?: PxError;
  caught: boolean;
}

/** One class for every kind, and one object for each depth, used again and again: this keeps GOSUB fast. */
export class Entry {
  kind: EntryKind = "level";
  /** The statement that made it. */
  opener: Instruction | undefined;
  /** Where RETURN, or a loop's next pass, goes. */
  resume: Instruction | undefined;
  /** FOR's variable, which NEXT may name. */
  counter: Operand<unknown> = NO_COUNTER;
  limit: Num = 0;
  step: Num = 0;
  /** For a FOR with no TO: starts the next pass, if there is one. */
  advance: (() => boolean) | undefined;
  /** For a TRY. */
  attempt: Attempt | undefined;
  /** What to do when the entry goes, such as restoring a LOCAL. Each key has one. */
  undo: Map<unknown, () => void> | undefined;
  above: Entry | undefined;

  constructor(
    readonly below: Entry | undefined,
    readonly depth: number,
  ) {}

  onLeaving(key: unknown, undo: () => void): void {
    (this.undo ??= new Map()).set(key, undo);
  }

  unwind(): void {
    const steps = [...(this.undo?.values() ?? [])].reverse();
    this.undo = undefined;
    for (const step of steps) step();
  }
}

/** The GOSUB and loop stack. */
export class Stack {
  top = new Entry(undefined, 0);

  push(kind: EntryKind, opener: Instruction | undefined, resume?: Instruction): Entry {
    const below = this.top;
    // The prompt must still work after a program has filled the stack.
    if (below.depth >= DEEPEST && kind !== "level") throw new LimitError("stackDepth");
    const entry = (below.above ??= new Entry(below, below.depth + 1));
    entry.kind = kind;
    entry.opener = opener;
    entry.resume = resume;
    return (this.top = entry);
  }

  pop(): void {
    const { top } = this;
    this.top = top.below ?? top;
    if (top.undo !== undefined) top.unwind();
  }

  /** Pops all that is above the entry. */
  popTo(entry: Entry): void {
    while (this.top !== entry) this.pop();
  }

  /** The top entry, once any SWITCH that was left open has been dropped. */
  topOutsideSwitch(): Entry {
    while (this.top.kind === "switch") this.pop();
    return this.top;
  }

  /** The nearest entry that passes the test, from `start` down to the floor of its level. */
  find(test: (entry: Entry) => boolean, start = this.top): Entry | undefined {
    for (let entry: Entry | undefined = start; entry && entry.kind !== "level"; entry = entry.below) {
      if (test(entry)) return entry;
    }
    return undefined;
  }
}
