import { BOUNDS } from "../bounds";
import type { BasicBlock } from "../flow/blocks";
import type { Activation } from "./context";

/** Keeps the work in proportion to the source. A block's first run is free, and each further one is paid for. */
export class RepeatBudget {
  private readonly visited = new Set<BasicBlock>();
  private readonly total: number;
  private spent = 0;
  private spentIndirectly = 0;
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

  /** Without this bound, each program of an application would follow every way round its menus. */
  get allowsIndirectRepeat(): boolean {
    return this.spentIndirectly < BOUNDS.indirectRepeats.value;
  }

  charge(block: BasicBlock, { programDepth }: Activation): void {
    const cost = this.visited.has(block) ? block.last - block.start + 1 : 0;
    this.visited.add(block);
    this.spent += cost;
    if (programDepth > 1) this.spentIndirectly += cost;
  }

  /** Follows a call or a loop. The outermost gets half of what is left, so that it cannot starve later ones. */
  within<T>(work: () => T): T {
    if (this.depth++ === 0) this.limit = (this.spent + this.total) / 2;
    const result = work();
    this.depth--;
    return result;
  }
}
