import type { PxError } from "../../language/errors";
import type { Value } from "../values/value";
import type { ArraySlot } from "./arrays";
import type { Code, Instruction, Run } from "./code";
import type { Journal } from "./journal";
import type { Operand } from "./operand";
import type { Entry } from "./stack";

/** `direct` is the prompt's statements, and `execute` those of an EXECUTE. */
export type LevelKind = "main" | "call" | "perform" | "function" | "direct" | "execute";

/** What CALL passes. `home` is the caller's variable, if changes go back to it. */
export type Argument =
  | { readonly value: Value; readonly home?: Operand<Value> }
  | { readonly array: ArraySlot; readonly copy: boolean };

/** How a level ended, for the statement that started it. */
export interface Outcome {
  readonly value?: Value;
  readonly error?: PxError;
}

/** A running program, subprogram or multi-line function. */
export class Level {
  readonly depth: number;
  /** SETERR. Taking it disarms it, until RETRY or the next SETERR. */
  errorTrap: Run | undefined;
  errorTrapArmed = false;
  /** SETESC. */
  escapeTrap: Run | undefined;
  /** Where those two lead, for TCB. */
  readonly trapLines = { error: 0, escape: 0 };
  /** SETCTL, by CTL value. */
  ctlTraps: Map<number, Run> | undefined;
  retry: Instruction | undefined;
  arguments: readonly Argument[] = [];
  /** The whole name in the CALL, with its entry point. */
  calledAs = "";

  constructor(
    readonly kind: LevelKind,
    /** The program that it runs in. RUN changes it. */
    public code: Code,
    readonly journal: Journal,
    readonly floor: Entry,
    readonly parent?: Level,
    /** The statement that started it, which is run again to learn the outcome. For `direct`, the suspended one. */
    readonly caller?: Instruction,
    readonly invocation?: Invocation,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  /** The main program or subprogram that this level is, or is part of. */
  get program(): Level {
    const whole = this.kind === "call" || this.kind === "perform";
    return whole || !this.parent ? this : this.parent.program;
  }

  /** How many levels of these kinds are open. */
  count(...kinds: LevelKind[]): number {
    return Number(kinds.includes(this.kind)) + (this.parent?.count(...kinds) ?? 0);
  }

  get isInErrorHandler(): boolean {
    return this.invocation?.handlesError ?? this.parent?.isInErrorHandler ?? false;
  }

  dropTraps(): void {
    this.errorTrap = this.escapeTrap = this.ctlTraps = this.retry = undefined;
    this.errorTrapArmed = false;
  }
}

/** Kept in the caller's journal, so that it finds the outcome when it runs again. */
export interface Invocation {
  outcome?: Outcome;
  /** It is the call of the ERROR_HANDLER. */
  readonly handlesError?: true;
  /** A function's DEF. */
  readonly definition?: Instruction;
}

/** Throws the error that the level ended with, if any. */
export function resultOf(outcome: Outcome): Value | undefined {
  if (outcome.error) throw outcome.error;
  return outcome.value;
}
