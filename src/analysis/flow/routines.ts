import type { Code } from "./code";
import { RETRIES, RETURNS, type Control } from "./control";

export const NO_ROUTINE = -1;

/** How much of a handler is searched for what it does before it resumes the program. */
const LONGEST_HANDLER = 400;

/**
 * Groups the steps from which a RETURN can be reached into routines. Subroutines that share code are one routine,
 * so each step is in at most one, and summing up all routines takes linear time.
 */
export class Routines {
  private readonly routineOf: Int32Array;
  /** The steps of each routine. */
  readonly members: number[][] = [];
  private readonly callers: number[][];
  private readonly beforeRetry: Uint8Array;
  private readonly beforeReturn: Uint8Array;
  /** Linked lists of the jumps to each step, by `first[to]` and `nextJump[jump]`. */
  private readonly first: Int32Array;
  private readonly nextJump: number[] = [];
  private readonly jumpFrom: number[] = [];

  constructor(
    private readonly code: Code,
    private readonly control: Control,
  ) {
    const size = code.steps.length + 1;
    this.routineOf = new Int32Array(size).fill(NO_ROUTINE);
    this.first = new Int32Array(size - RETRIES).fill(-1);
    control.exits.forEach((exits, from) => {
      if (!exits) return;
      for (const to of exits.next) this.addJump(from, to);
      for (const to of exits.errors) this.addJump(from, to);
    });
    this.beforeRetry = this.stepsBefore(RETRIES);
    this.beforeReturn = this.stepsBefore(RETURNS);
    this.group();
    this.callers = this.members.map(() => []);
    this.members.forEach((steps, caller) => {
      for (const step of steps) {
        for (const call of control.exits[step]?.calls ?? []) this.callers[this.at(call)]?.push(caller);
      }
    });
  }

  at(step: number): number {
    return this.routineOf[step] ?? NO_ROUTINE;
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
      for (const to of this.waysOn(step, resumption)) if (leadsThere[to]) found.add(to);
    }
    return [...found];
  }

  /** A further error gives RETRY another address, so on the way to one only the usual exits count. */
  private waysOn(step: number, destination: number): readonly number[] {
    const exits = this.control.exits[step];
    if (!exits) return [step + 1];
    return destination === RETRIES || exits.errors.length === 0
      ? exits.next
      : [...exits.next, ...exits.errors];
  }

  private addJump(from: number, to: number): void {
    this.nextJump.push(this.first[to - RETRIES] ?? -1);
    this.first[to - RETRIES] = this.jumpFrom.push(from) - 1;
  }

  private forEachBefore(step: number, visit: (from: number) => void): void {
    if (step > 0 && !this.control.exits[step - 1]) visit(step - 1);
    for (let jump = this.first[step - RETRIES] ?? -1; jump >= 0; jump = this.nextJump[jump] ?? -1) {
      visit(this.jumpFrom[jump] ?? 0);
    }
  }

  private stepsBefore(destination: number): Uint8Array {
    const found = new Uint8Array(this.routineOf.length);
    const pending = [destination];
    for (let step = pending.pop(); step !== undefined; step = pending.pop()) {
      const to = step;
      this.forEachBefore(to, (from) => {
        if (found[from] || (destination === RETRIES && !this.waysOn(from, RETRIES).includes(to))) return;
        found[from] = 1;
        pending.push(from);
      });
    }
    return found;
  }

  private group(): void {
    const { exits, handlers, subroutines } = this.control;
    const tangled = this.isTangled();
    const inside = new Uint8Array(exits.length);
    const all = this.gather([...subroutines, ...(tangled ? handlers.seterr : [])], false, (step) => {
      const isNew = inside[step] === 0 && (tangled || this.beforeReturn[step] === 1);
      if (isNew) inside[step] = 1;
      return isNew;
    });
    for (const start of subroutines) {
      if (!inside[start] || this.at(start) !== NO_ROUTINE) continue;
      const steps = this.gather(tangled ? all : [start], !tangled, (step) => {
        const isNew = inside[step] === 1 && this.at(step) === NO_ROUTINE;
        if (isNew) this.routineOf[step] = this.members.length;
        return isNew;
      });
      this.members.push(steps);
    }
  }

  private gather(
    starts: readonly number[],
    backwardsToo: boolean,
    claim: (step: number) => boolean,
  ): number[] {
    const steps = starts.filter(claim);
    const add = (step: number): void => void (claim(step) && steps.push(step));
    for (const step of steps) {
      if (this.control.exits[step]) this.waysOn(step, RETURNS).forEach(add);
      else add(step + 1);
      if (backwardsToo) this.forEachBefore(step, add);
    }
    return steps;
  }

  /** Whether a RETURN may end another subroutine than the one that it is written in. All are then one routine. */
  private isTangled(): boolean {
    const { handlers, loops, exits } = this.control;
    const popsSubroutine = (index: number): boolean => {
      if (!this.beforeReturn[index] || loops.around[index]) return false;
      const { kind } = this.code.stepAt(index).statement;
      return kind === "pop" || kind === "exitto";
    };
    return (
      [...handlers.seterr].some((step) => this.beforeReturn[step]) ||
      exits.some((ways, index) => ways && popsSubroutine(index))
    );
  }
}
