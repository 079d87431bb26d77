import type { Target } from "../../language/ast";
import type { Step } from "../../language/link";
import { isErrorClause } from "../../language/opaque-forms";
import { cannotFail } from "./cannot-fail";
import type { IndexedCode } from "./code";
import type { Construct } from "./constructs";

/* Destinations that are not steps. */
/** Somewhere that we cannot follow. */
export const LOST = -1;
export const RETURN = -2;
export const RETRY = -3;
export const EXIT = -4;
export const END = -5;
export const QUIT = -6;

export interface Handler {
  /** SETERR jumps to its handler; the other two call theirs. */
  readonly kind: "seterr" | "setesc" | "setctl";
  readonly entry: number;
  readonly setter: Step;
}

/** Where a step may go, whatever the variables hold. */
export interface Exits {
  /** After a test, the way for true comes first; for ON and SWITCH, one for each target or branch. */
  readonly next: readonly number[];
  readonly errors: readonly number[];
  /** The first step of each subroutine and function that it calls. */
  readonly calls: readonly number[];
  /** The handlers that were set by this step or just before it, and can be entered from the next one on. */
  readonly handlers: readonly Handler[];
}

const NONE: readonly never[] = [];

/** The ways from step to step. */
export class Control {
  /** Undefined for a step that only goes on to the next. */
  readonly exits: readonly (Exits | undefined)[];
  /** The program has a jump to a label that it computes. */
  jumpsAnywhere = false;
  /** The TRY blocks around the step being added: where each one's CATCH stands, and what follows its CATCH part. */
  private readonly catches: { readonly until: number; readonly to: number }[] = [];
  private handlers: Handler[] = [];
  private unclosedLoops: readonly number[] | undefined;

  constructor(private readonly code: IndexedCode) {
    this.exits = code.steps.map((_, index) => this.exitsOf(index));
  }

  destination(target: Target, index: number): number {
    if (target.kind === "logical") return this.logical(target.name, index);
    if (target.kind !== "computed") return this.code.linked.stepOf(target) ?? LOST;
    // It may lead to any label, and from there to a RETURN.
    this.jumpsAnywhere = true;
    return RETURN;
  }

  private exitsOf(index: number): Exits | undefined {
    const { errorTargets, functions } = this.code.factsAt(index);
    const { kind, statement } = this.code.stepAt(index);
    // CASE and DATA are evaluated by SWITCH and READ DATA.
    const isEvaluated = kind !== "case" && kind !== "data";
    const next = this.nextOf(index);
    const guard = this.catchFor(index);
    const handlers = this.handlersAfter(index, next);
    const subroutines =
      kind === "gosub" ? [statement.target] : kind === "on" && statement.gosub ? statement.targets : NONE;
    const others = errorTargets.length + functions.length + subroutines.length + handlers.length;
    if (!next && guard === undefined && (others === 0 || !isEvaluated)) return undefined;
    const to = (target: Target): number => this.destination(target, index);
    return {
      next: next ?? [index + 1],
      errors: guard === undefined ? errorTargets.map(to) : [...errorTargets.map(to), guard],
      calls: subroutines.map(to).concat(functions),
      handlers,
    };
  }

  private nextOf(index: number): readonly number[] | undefined {
    const step = this.code.stepAt(index);
    const { skip, closer, branches } = step;
    const next = index + 1;
    const afterCloser = closer < 0 ? LOST : closer + 1;
    const construct = (): Construct | undefined => this.code.constructs.paired.get(index);
    switch (step.kind) {
      case "if":
        // After a loop's ON ERR clause comes the next pass.
        return isErrorClause(step.statement.condition) && this.loopAround(index)
          ? [next, skip, this.logical("*CONTINUE", index)]
          : [next, skip];
      case "else":
        return [skip];
      case "goto":
      case "exitto":
        return [step.statement.target ? this.destination(step.statement.target, index) : next];
      case "on":
        return step.statement.gosub
          ? undefined
          : step.statement.targets.map((to) => this.destination(to, index));
      case "pop":
      case "pop-all":
        return [next];
      case "while":
      case "for-each":
      case "select":
        return [next, afterCloser];
      case "next":
        return [...this.bodiesOf(construct()), next];
      case "until":
        return [next, (construct()?.opener ?? LOST - 1) + 1];
      case "wend":
      case "next-record":
        return [construct()?.opener ?? LOST];
      case "switch":
        return branches.some((branch) => this.code.stepAt(branch).kind === "default")
          ? branches
          : [...branches, closer < 0 ? LOST : closer];
      case "break":
        return [this.logical("*BREAK", index)];
      case "continue":
        return [this.logical("*CONTINUE", index)];
      case "def-function":
        return step.statement.body ? undefined : [afterCloser];
      case "try": {
        const [first = closer, second = closer] = branches;
        if (first > index) this.catches.push({ until: first, to: second < 0 ? LOST : second });
        return undefined;
      }
      case "catch":
        return [this.catches.findLast(({ until }) => until === index)?.to ?? next];
      case "return":
      case "end-def":
        return [RETURN];
      case "retry":
        return [RETRY];
      case "end":
      case "stop":
        return [END];
      case "quit":
        return [QUIT];
      case "exit":
      case "run":
        return [EXIT];
      case "start":
        return [LOST];
      case "other":
        return closer < 0 ? undefined : [next, afterCloser];
      default:
        return undefined;
    }
  }

  /** Waiting for the first statement that can fail is what lets constants outlive a SETERR just before them. */
  private handlersAfter(index: number, next: readonly number[] | undefined): readonly Handler[] {
    const { kind, statement } = this.code.stepAt(index);
    if (kind === "seterr" || kind === "setesc" || kind === "setctl") {
      const { target } = statement;
      const entry = target.kind === "line" && target.number === 0 ? LOST : this.destination(target, index);
      if (entry !== LOST) this.handlers.push({ kind, entry, setter: this.code.stepAt(index) });
    }
    if (this.handlers.length === 0) return NONE;
    const following = this.code.stepAt(index + 1);
    const isPlain = /^(?:let|dim|precision|begin|clear|seterr|setesc)$/.test(following.kind);
    if (!next && isPlain && cannotFail(following.statement)) return NONE;
    const { handlers } = this;
    this.handlers = [];
    return handlers;
  }

  /** Where the TRY around a step leads when the step fails. */
  private catchFor(index: number): number | undefined {
    const { catches } = this;
    while (catches.length > 0 && (catches.at(-1)?.until ?? 0) < index) catches.pop();
    if (catches.length === 0 || cannotFail(this.code.stepAt(index).statement)) return undefined;
    const around = catches.findLast(({ until }) => index < until);
    return around && around.until + 1;
  }

  /** A NEXT that no FOR comes before may belong to any FOR that no NEXT comes after. */
  private bodiesOf(construct: Construct | undefined): readonly number[] {
    if (construct) return [construct.opener + 1];
    this.unclosedLoops ??= this.code.steps.flatMap(({ kind, closer }, index) =>
      (kind === "for" || kind === "for-each") && closer < 0 ? index + 1 : [],
    );
    return [LOST, ...this.unclosedLoops];
  }

  private logical(name: string, index: number): number {
    const step = this.code.stepAt(index);
    switch (name) {
      case "*NEXT":
        return step.nextLine;
      case "*SAME":
        return step.lineStart;
      case "*PROCEED":
        return Math.min(index + 1, this.code.end);
      case "*END":
        return END;
      case "*RETURN":
        return RETURN;
      case "*RETRY":
        return RETRY;
      case "*BREAK":
        return (this.code.constructs.around[index]?.closer ?? LOST - 1) + 1;
      case "*CONTINUE":
        return this.loopAround(index)?.closer ?? LOST;
      default:
        return LOST;
    }
  }

  private loopAround(index: number): Construct | undefined {
    let construct = this.code.constructs.around[index];
    while (construct && this.code.stepAt(construct.opener).kind === "switch") construct = construct.outer;
    return construct;
  }
}
