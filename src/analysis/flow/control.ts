import type { Target } from "../../language/ast";
import type { Code } from "./code";
import { isErrorClause } from "./facts";
import { findLoops, type Loop, type Loops } from "./loops";

/** Destinations that are not steps. The program's end is the step after the last. */
const LEAVES = -1;
export const RETURNS = -2;
export const RETRIES = -3;

/** Where a step may go. */
export interface Exits {
  /** For IF, WHILE and UNTIL: where it goes when true, then when false. */
  readonly next: readonly number[];
  readonly errors: readonly number[];
  /** The subroutines that it may run before it goes on. */
  readonly calls: readonly number[];
}

const NONE: readonly number[] = [];
export const TRAPS = ["seterr", "setesc", "setctl"] as const;
export type Trap = (typeof TRAPS)[number];

/** The ways from step to step, whatever the variables hold. */
export class Control {
  /** Undefined for a step that only goes on to the next. */
  readonly exits: (Exits | undefined)[];
  /** 1 for a step that can be reached other than from the one before. */
  readonly isJoin: Uint8Array;
  readonly loops: Loops;
  readonly handlers: Record<Trap, Set<number>> = { seterr: new Set(), setesc: new Set(), setctl: new Set() };
  /** Where another program, or a call of a function with several lines, may start. */
  readonly entries: number[] = [];
  /** The program has a jump to a label that it computes. */
  jumpsAnywhere = false;
  /** It has a TRY or a handler, so it matters which statements can fail. */
  catchesErrors = false;
  readonly subroutines = new Set<number>();
  /** The TRY blocks around the step being added: where each one's CATCH stands, and what follows its CATCH part. */
  private readonly catches: { readonly until: number; readonly to: number }[] = [];

  constructor(private readonly code: Code) {
    const { steps } = code;
    this.loops = findLoops(steps);
    this.exits = new Array<Exits | undefined>(steps.length).fill(undefined);
    this.isJoin = new Uint8Array(steps.length + 1);
    for (let index = 0; index < steps.length; index++) this.addStep(index);
    for (const name of code.labels.keys())
      this.entries.push(code.stepOf({ kind: "label", name, start: 0, end: 0 }) ?? 0);
    this.markJoins([...this.entries, ...TRAPS.flatMap((trap) => [...this.handlers[trap]]), steps.length]);
  }

  /** Undefined when the statement takes the handler away. */
  handlerOf(target: Target, index: number): number | undefined {
    return target.kind === "line" && target.number === 0 ? undefined : this.destination(target, index);
  }

  private addStep(index: number): void {
    const next = this.nextOf(index);
    const errors = this.errorsOf(index);
    if (!next && errors === NONE) return;
    const calls = this.callsOf(index);
    const exits = { next: next ?? [index + 1], errors, calls };
    this.exits[index] = exits;
    this.markJoins(exits.next);
    this.markJoins(errors);
    this.markJoins(calls);
    for (const call of calls) this.subroutines.add(call);
  }

  private markJoins(steps: readonly number[]): void {
    for (const step of steps) if (step >= 0) this.isJoin[step] = 1;
  }

  private nextOf(index: number): readonly number[] | undefined {
    const { statement, skip, closer, branches } = this.code.stepAt(index);
    const next = index + 1;
    switch (statement.kind) {
      case "if":
        // After a loop's ON ERR clause comes the next pass.
        return isErrorClause(statement.condition) && this.repeatedAround(index)
          ? [next, skip, this.logical("*CONTINUE", index)]
          : [next, skip];
      case "else":
        return [skip];
      case "goto":
        return [this.destination(statement.target, index)];
      case "exitto":
        return [statement.target ? this.destination(statement.target, index) : next];
      case "on":
        return statement.gosub ? [next] : statement.targets.map((target) => this.destination(target, index));
      case "gosub":
      case "for":
      case "pop":
      case "pop-all":
        return [next];
      case "while":
      case "for-each":
        return [next, closer < 0 ? LEAVES : closer + 1];
      case "next":
      case "until":
        return [next, this.bodyOf(index)];
      case "wend":
        return [this.loops.paired.get(index)?.opener ?? LEAVES];
      case "switch": {
        const hasDefault = branches.some((branch) => this.code.stepAt(branch).statement.kind === "default");
        return hasDefault ? branches : [...branches, closer < 0 ? LEAVES : closer];
      }
      case "break":
        return [this.logical("*BREAK", index)];
      case "continue":
        return [this.logical("*CONTINUE", index)];
      case "def-function":
        if (statement.body) return undefined;
        this.entries.push(next);
        return [closer < 0 ? LEAVES : closer + 1];
      case "try": {
        this.catchesErrors = true;
        const [first = closer, second = closer] = branches;
        if (first > index) this.catches.push({ until: first, to: second < 0 ? LEAVES : second });
        return undefined;
      }
      case "catch":
        return [this.catches.findLast(({ until }) => until === index)?.to ?? next];
      case "return":
        return [RETURNS];
      case "retry":
        return [RETRIES];
      case "end":
      case "stop":
      case "quit":
        return [this.code.steps.length];
      case "exit":
      case "run":
      case "end-def":
        return [LEAVES];
      case "seterr":
      case "setesc":
      case "setctl": {
        this.catchesErrors = true;
        const handler = this.handlerOf(statement.target, index);
        if (handler !== undefined && handler >= 0) this.handlers[statement.kind].add(handler);
        return undefined;
      }
      case "other": {
        const loop = this.loops.paired.get(index);
        if (loop) return [next, loop.opener === index ? loop.closer + 1 : loop.opener];
        return undefined;
      }
      default:
        return undefined;
    }
  }

  private callsOf(index: number): readonly number[] {
    const { statement } = this.code.stepAt(index);
    if (statement.kind === "gosub") return [this.destination(statement.target, index)];
    return statement.kind === "on" && statement.gosub
      ? statement.targets.map((target) => this.destination(target, index))
      : NONE;
  }

  private errorsOf(index: number): readonly number[] {
    const { errorTargets, infallible } = this.code.factsAt(index);
    while ((this.catches.at(-1)?.until ?? Infinity) < index) this.catches.pop();
    const guard = infallible ? undefined : this.catches.findLast(({ until }) => index < until);
    if (!guard && errorTargets.length === 0) return NONE;
    const errors = errorTargets.map((target) => this.destination(target, index));
    return guard ? [...errors, guard.until + 1] : errors;
  }

  private bodyOf(closer: number): number {
    const loop = this.loops.paired.get(closer);
    return loop ? loop.opener + 1 : LEAVES;
  }

  private destination(target: Target, index: number): number {
    if (target.kind === "computed") {
      // It may lead to any label, and from there to a RETURN.
      this.jumpsAnywhere = true;
      return RETURNS;
    }
    return target.kind === "logical"
      ? this.logical(target.name, index)
      : (this.code.stepOf(target) ?? LEAVES);
  }

  private logical(name: string, index: number): number {
    const step = this.code.stepAt(index);
    switch (name) {
      case "*NEXT":
        return step.nextLine;
      case "*SAME":
        return step.lineStart;
      case "*PROCEED":
        return index + 1;
      case "*END":
        return this.code.steps.length;
      case "*RETURN":
        return RETURNS;
      case "*RETRY":
        return RETRIES;
      case "*BREAK":
        return (this.loops.around[index]?.closer ?? LEAVES - 1) + 1;
      case "*CONTINUE":
        return this.repeatedAround(index)?.closer ?? LEAVES;
      default:
        return LEAVES;
    }
  }

  private repeatedAround(index: number): Loop | undefined {
    let loop = this.loops.around[index];
    while (loop && this.code.stepAt(loop.opener).statement.kind === "switch") loop = loop.outer;
    return loop;
  }
}
