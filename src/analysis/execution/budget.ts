import { BOUNDS } from "../bounds";
import type { BasicBlock } from "../flow/blocks";

/** Keeps the work in proportion to the source. A block's first run is free, and each further one is paid for. */
export class RepeatBudget {
  private readonly visited = new Set<BasicBlock>();
  private readonly total: number;
  private spent = 0;
  private limit = 0;
  private depth = 0;

  constructor(statements: number) {
    this.total = BOUNDS.repeats.value + BOUNDS.repeatsPerStatement.value * statements;
  }

  get isSpent(): boolean {
    return this.spent >= (this.depth > 0 ? this.limit : this.total);
  }

  hasRun(block: BasicBlock): boolean {
    return this.visited.has(block);
  }

  charge(block: BasicBlock): void {
    if (this.visited.has(block)) this.spent += block.last - block.start + 1;
    else this.visited.add(block);
  }

  /** Follows a call or a loop. The outermost gets half of what is left, so that it cannot starve later ones. */
  within<T>(work: () => T): T {
    if (this.depth++ === 0) this.limit = (this.spent + this.total) / 2;
    const result = work();
    this.depth--;
    return result;
  }
}
