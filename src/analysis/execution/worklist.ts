import BTree from "sorted-btree";
import type { ControlTransfer } from "./state";

/** The transfers that wait at blocks, by the blocks' order of execution. */
export class Worklist {
  private readonly waiting = new BTree<number, ControlTransfer[]>(undefined, (a, b) => a - b);

  /** The lowest order at which any waits. */
  get first(): number | undefined {
    return this.waiting.minKey();
  }

  add(order: number, transfer: ControlTransfer): void {
    const others = this.waiting.get(order);
    if (others) others.push(transfer);
    else this.waiting.set(order, [transfer]);
  }

  /** Removes all that wait up to an order. */
  takeThrough(order: number): ControlTransfer[] {
    let taken: ControlTransfer[] = [];
    for (let first = this.first; first !== undefined && first <= order; first = this.first) {
      const transfers = this.waiting.get(first) as ControlTransfer[];
      if (taken.length === 0) taken = transfers;
      else for (const transfer of transfers) taken.push(transfer);
      this.waiting.delete(first);
    }
    return taken;
  }
}
