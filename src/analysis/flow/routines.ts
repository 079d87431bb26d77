import type { Code } from "./code";
import { RETRIES, RETURNS, type Control } from "./control";
import { CALLS, ERRORS, NEXT } from "./exits";
import { WaysBack } from "./ways-back";

export const NO_ROUTINE = -1;

/** How much of a handler is searched for what it does before it resumes the program. */
const LONGEST_HANDLER = 400;

/**
 * Groups the steps from which a RETURN can be reached into routines. Subroutines that share code are one routine,
 * so each step is in at most one, and summing up all routines takes linear time.
 */
export class Routines {
  private readonly routineOf: Int32Array;
  /** The steps of each routine, in order. */
  readonly members: number[][] = [];
  /** Whether any handler can go back to the statement that failed. */
  readonly retries: boolean;
  private readonly callers: number[][];
  private readonly beforeRetry: Uint8Array;
  private readonly beforeReturn: Uint8Array;
  private readonly back: WaysBack;

  constructor(
    private readonly code: Code,
    private readonly control: Control,
  ) {
    const { exits } = control;
    const { length } = code.steps;
    this.routineOf = new Int32Array(length + 1).fill(NO_ROUTINE);
    this.back = new WaysBack(exits, length);
    this.retries = this.back.start(RETRIES) < this.back.end(RETRIES);
    this.beforeRetry = this.stepsBefore(RETRIES);
    this.beforeReturn = this.stepsBefore(RETURNS);
    this.group();
    this.callers = this.members.map(() => []);
    for (let step = 0; step < length; step++) {
      const routine = this.at(step);
      if (routine === NO_ROUTINE) continue;
      this.members[routine]?.push(step);
      for (let at = exits.start(step, CALLS); at < exits.end(step, CALLS); at++) {
        const called = this.at(exits.to[at] as number);
        if (called !== NO_ROUTINE) this.callers[called]?.push(routine);
      }
    }
  }

  at(step: number): number {
    return step < 0 ? NO_ROUTINE : (this.routineOf[step] as number);
  }

  /** Gives each routine its own value joined with those of all the routines that it runs. */
  summarise<T>(own: readonly T[], join: (a: T, b: T) => T): T[] {
    const totals = [...own];
    const waiting = new Int32Array(own.length);
    for (const callers of this.callers)
      for (const caller of callers) waiting[caller] = (waiting[caller] ?? 0) + 1;
    const done = own.flatMap((_, routine) => (waiting[routine] === 0 ? routine : []));
    for (const routine of done) {
      for (const caller of this.callers[routine] ?? []) {
        totals[caller] = join(totals[caller] as T, totals[routine] as T);
        if ((waiting[caller] = (waiting[caller] ?? 0) - 1) === 0) done.push(caller);
      }
    }
    // What is left is recursive, or runs something that is. One value serves for all of it.
    const recursive = totals.filter((_, routine) => waiting[routine] !== 0);
    if (recursive.length === 0) return totals;
    const shared = recursive.reduce(join);
    return totals.map((total, routine) => (waiting[routine] === 0 ? total : shared));
  }

  /** What a handler may run before it resumes the program; undefined when that is too much to list. */
  stepsUntil(resumption: typeof RETRIES | typeof RETURNS, handler: number): readonly number[] | undefined {
    const leadsThere = resumption === RETRIES ? this.beforeRetry : this.beforeReturn;
    if (!leadsThere[handler]) return [];
    const found = new Set([handler]);
    for (const step of found) {
      if (found.size > LONGEST_HANDLER) return undefined;
      for (const to of this.waysOn(step, resumption)) if (to >= 0 && leadsThere[to]) found.add(to);
    }
    return [...found];
  }

  /** A further error gives RETRY another address, so on the way to one only the usual exits count. */
  private waysOn(step: number, destination: number): readonly number[] {
    const { exits } = this.control;
    if (!exits.has(step)) return [step + 1];
    return exits.to.slice(exits.start(step, NEXT), exits.end(step, destination === RETRIES ? NEXT : ERRORS));
  }

  private stepsBefore(destination: number): Uint8Array {
    const { back } = this;
    const found = new Uint8Array(this.routineOf.length);
    const pending = [destination];
    for (let to = pending.pop(); to !== undefined; to = pending.pop()) {
      for (let at = back.start(to); at < back.end(to); at++) {
        const from = back.from[at] as number;
        if (found[from] || (destination === RETRIES && !this.waysOn(from, RETRIES).includes(to))) continue;
        found[from] = 1;
        pending.push(from);
      }
    }
    return found;
  }

  private group(): void {
    const { handlers, subroutines } = this.control;
    const tangled = this.isTangled();
    const candidates = tangled
      ? new Uint8Array(this.routineOf.length).fill(1, 0, -1)
      : this.beforeReturn.slice();
    const all = this.gather(tangled ? [...subroutines, ...handlers.seterr] : subroutines, false, candidates);
    const free = new Uint8Array(this.routineOf.length);
    all.forEach((step) => (free[step] = 1));
    subroutines.forEach((start) => {
      if (!free[start]) return;
      const steps = this.gather(tangled ? all : [start], !tangled, free);
      steps.forEach((step) => (this.routineOf[step] = this.members.length));
      this.members.push([]);
    });
  }

  /** Takes out of `free` the steps that are connected to `starts`. */
  private gather(starts: readonly number[], backwardsToo: boolean, free: Uint8Array): number[] {
    const { back } = this;
    const { exits } = this.control;
    const steps: number[] = [];
    const add = (step: number): void => {
      if (step < 0 || !free[step]) return;
      free[step] = 0;
      steps.push(step);
    };
    starts.forEach(add);
    for (let next = 0; next < steps.length; next++) {
      const step = steps[next] as number;
      if (!exits.has(step)) add(step + 1);
      for (let at = exits.start(step, NEXT); at < exits.end(step, ERRORS); at++) add(exits.to[at] as number);
      if (backwardsToo)
        for (let at = back.start(step); at < back.end(step); at++) add(back.from[at] as number);
    }
    return steps;
  }

  /** Whether a RETURN may end another subroutine than the one that it is written in. All are then one routine. */
  private isTangled(): boolean {
    const { handlers, loops } = this.control;
    return (
      [...handlers.seterr].some((step) => this.beforeReturn[step]) ||
      this.code.steps.some(
        ({ kind }, step) =>
          (kind === "pop" || kind === "exitto") && this.beforeReturn[step] && !loops.around[step],
      )
    );
  }
}
