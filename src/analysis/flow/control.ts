import type { Target } from "../../language/ast";
import { jumpTargetsOf } from "../../language/walk";
import type { Code } from "./code";
import { CALLS, ERRORS, Exits, NEXT } from "./exits";
import { isErrorClause } from "./expression-facts";
import { findLoops, type Loop, type Loops } from "./loops";

/** Destinations that are not steps. The program's end is the step after the last. */
const LEAVES = -1;
export const RETURNS = -2;
export const RETRIES = -3;

export const TRAPS = ["seterr", "setesc", "setctl"] as const;
export type Trap = (typeof TRAPS)[number];

/** The ways from step to step, whatever the variables hold. */
export class Control {
  readonly exits: Exits;
  /** 1 for a step that can be reached other than from the one before. */
  readonly isJoin: Uint8Array;
  readonly loops: Loops;
  readonly handlers: Record<Trap, Set<number>> = { seterr: new Set(), setesc: new Set(), setctl: new Set() };
  /** Where another program, or a call of a function with several lines, may start. */
  readonly entries: readonly number[];
  private readonly functionBodies: number[] = [];
  /** The program has a jump to a label that it computes. */
  jumpsAnywhere = false;
  /** It has a TRY or a handler, so it matters which statements can fail. */
  catchesErrors = false;
  hasTry = false;
  /** The first step of each, as often as it is called. */
  readonly subroutines: number[] = [];
  /** The TRY blocks around the step being added: where each one's CATCH stands, and what follows its CATCH part. */
  private readonly catches: { readonly until: number; readonly to: number }[] = [];

  constructor(private readonly code: Code) {
    const { steps } = code;
    this.loops = findLoops(steps);
    this.exits = new Exits(steps.length);
    for (let index = 0; index < steps.length; index++) this.addStep(index);
    this.entries = this.functionBodies.concat(code.names.labelled);
    this.isJoin = new Uint8Array(steps.length + 1);
    for (const joins of [
      this.exits.to,
      this.entries,
      TRAPS.flatMap((trap) => [...this.handlers[trap]]),
      [steps.length],
    ])
      joins.forEach((step) => step >= 0 && (this.isJoin[step] = 1));
  }

  /** Undefined when the statement takes the handler away. */
  handlerOf(target: Target, index: number): number | undefined {
    return target.kind === "line" && target.number === 0 ? undefined : this.destination(target, index);
  }

  private addStep(index: number): void {
    const { exits } = this;
    this.addNext(index);
    const guard = this.guardOf(index);
    const { errorTargets } = this.code.factsAt(index);
    const mayGoAstray = guard !== undefined || errorTargets.length > 0;
    if (mayGoAstray && exits.to.length === exits.start(index, NEXT)) this.go(index + 1);
    exits.close(index, NEXT);
    this.goToAll(errorTargets, index);
    if (guard !== undefined) this.go(guard);
    exits.close(index, ERRORS);
    this.addCalls(index);
    exits.close(index, CALLS);
  }

  private go(first: number, second?: number): void {
    this.exits.to.push(first);
    if (second !== undefined) this.exits.to.push(second);
  }

  private goToAll(targets: readonly Target[], index: number): void {
    for (let at = 0; at < targets.length; at++) this.go(this.destination(targets[at] as Target, index));
  }

  private addNext(index: number): void {
    const step = this.code.stepAt(index);
    const { skip, closer, branches } = step;
    const next = index + 1;
    switch (step.kind) {
      case "print":
      case "let":
        return;
      case "if":
        this.go(next, skip);
        // After a loop's ON ERR clause comes the next pass.
        if (
          this.code.factsAt(index).changesAny &&
          isErrorClause(step.statement.condition) &&
          this.repeatedAround(index)
        )
          this.go(this.logical("*CONTINUE", index));
        return;
      case "else":
        return this.go(skip);
      case "goto":
      case "exitto": {
        const { target } = step.statement;
        return this.go(target ? this.destination(target, index) : next);
      }
      case "on": {
        const { gosub, targets } = step.statement;
        return gosub ? this.go(next) : this.goToAll(targets, index);
      }
      case "gosub":
      case "for":
      case "pop":
      case "pop-all":
        return this.go(next);
      case "while":
      case "for-each":
        return this.go(next, closer < 0 ? LEAVES : closer + 1);
      case "next":
      case "until":
        return this.go(next, this.bodyOf(index));
      case "wend":
        return this.go(this.loops.paired.get(index)?.opener ?? LEAVES);
      case "switch":
        for (const branch of branches) this.go(branch);
        if (!branches.some((branch) => this.code.stepAt(branch).kind === "default"))
          this.go(closer < 0 ? LEAVES : closer);
        return;
      case "break":
        return this.go(this.logical("*BREAK", index));
      case "continue":
        return this.go(this.logical("*CONTINUE", index));
      case "def-function":
        if (step.statement.body) return;
        this.functionBodies.push(next);
        return this.go(closer < 0 ? LEAVES : closer + 1);
      case "try": {
        this.catchesErrors = this.hasTry = true;
        const [first = closer, second = closer] = branches;
        if (first > index) this.catches.push({ until: first, to: second < 0 ? LEAVES : second });
        return;
      }
      case "catch":
        return this.go(this.catches.findLast(({ until }) => until === index)?.to ?? next);
      case "return":
        return this.go(RETURNS);
      case "retry":
        return this.go(RETRIES);
      case "end":
      case "stop":
      case "quit":
        return this.go(this.code.steps.length);
      case "exit":
      case "run":
      case "end-def":
        return this.go(LEAVES);
      case "seterr":
      case "setesc":
      case "setctl": {
        this.catchesErrors = true;
        const handler = this.handlerOf(step.statement.target, index);
        if (handler !== undefined && handler >= 0) this.handlers[step.kind].add(handler);
        return;
      }
      case "select":
      case "next-record":
      case "other": {
        const loop = this.loops.paired.get(index);
        if (loop) this.go(next, loop.opener === index ? loop.closer + 1 : loop.opener);
      }
    }
  }

  private addCalls(index: number): void {
    const { kind, statement } = this.code.stepAt(index);
    if (kind !== "gosub" && (kind !== "on" || !statement.gosub)) return;
    for (const target of jumpTargetsOf(statement)) {
      const start = this.destination(target, index);
      this.go(start);
      if (start >= 0) this.subroutines.push(start);
    }
  }

  /** Where the TRY around a step leads when the step fails. */
  private guardOf(index: number): number | undefined {
    const { catches } = this;
    while (catches.length > 0 && (catches.at(-1)?.until ?? 0) < index) catches.pop();
    if (catches.length === 0 || this.code.factsAt(index).infallible) return undefined;
    const guard = catches.findLast(({ until }) => index < until);
    return guard && guard.until + 1;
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
      : (this.code.names.stepFrom(index, target) ?? LEAVES);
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
    while (loop && this.code.stepAt(loop.opener).kind === "switch") loop = loop.outer;
    return loop;
  }
}
