import BTree from "sorted-btree";
import type { Transfer } from "./state";

/** The transfers that wait at blocks, by the blocks' order of execution. */
export class Worklist {
  private readonly waiting = new BTree<number, Transfer[]>(undefined, (a, b) => a - b);

  /** The lowest order at which any waits. */
  get first(): number | undefined {
    return this.waiting.minKey();
  }

  add(order: number, transfer: Transfer): void {
    const others = this.waiting.get(order);
    if (others) others.push(transfer);
    else this.waiting.set(order, [transfer]);
  }

  /** Removes all that wait up to an order. */
  takeThrough(order: number): Transfer[] {
    let taken: Transfer[] = [];
    for (let first = this.first; first !== undefined && first <= order; first = this.first) {
      const transfers = this.waiting.get(first) as Transfer[];
      if (taken.length === 0) taken = transfers;
      else for (const transfer of transfers) taken.push(transfer);
      this.waiting.delete(first);
    }
    return taken;
  }
}
