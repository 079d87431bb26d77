import { LimitError } from "../../language/errors";
import { LIMITS } from "../../language/limits";
import type { Num } from "../values/value";
import type { Instruction } from "./code";
import { Operand } from "./operand";

/** A `level` entry is the floor of a program level: no statement looks below it. */
export type EntryKind = "level" | "gosub" | "for" | "while" | "repeat" | "switch" | "try";

const DEEPEST = LIMITS.stackDepth.value;
const NO_COUNTER = new Operand<Num>(0);

/** One class for every kind, which keeps NEXT and RETURN fast. */
export class Entry {
  /** The variable that NEXT may name. */
  counter: Operand<unknown> = NO_COUNTER;
  limit: Num = 0;
  step: Num = 0;
  /** For a FOR with no TO: starts the next pass, if there is one. */
  advance: (() => boolean) | undefined = undefined;
  /** What to do when the entry goes, such as restoring a LOCAL. Each key has one. */
  undo: Map<unknown, () => void> | undefined = undefined;

  constructor(
    readonly kind: EntryKind,
    /** The statement that made it. */
    readonly opener: Instruction | undefined,
    /** Where RETURN, or a loop's next pass, goes. */
    readonly resume: Instruction | undefined,
    readonly below: Entry | undefined,
    readonly depth: number,
  ) {}

  onLeaving(key: unknown, undo: () => void): void {
    (this.undo ??= new Map()).set(key, undo);
  }
}

/** The GOSUB and loop stack. */
export class Stack {
  top = new Entry("level", undefined, undefined, undefined, 0);

  push(kind: EntryKind, opener: Instruction | undefined, resume?: Instruction): Entry {
    const depth = this.top.depth + 1;
    // The prompt must still work after a program has filled the stack.
    if (depth > DEEPEST && kind !== "level") throw new LimitError("stackDepth");
    return (this.top = new Entry(kind, opener, resume, this.top, depth));
  }

  pop(): void {
    const { undo, below } = this.top;
    if (undo !== undefined) for (const one of [...undo.values()].reverse()) one();
    this.top.undo = undefined;
    this.top = below ?? this.top;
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
