/** A jump back of up to this many steps is taken to be a loop. */
const NEAR = 64;

/**
 * Hands out numbered items in sweeps from the top of the program down. A short loop settles before what follows it
 * is begun. A long jump back waits for the next sweep, so that many such jumps cost one sweep and not one each.
 */
export class Worklist {
  /** A binary heap of pairs: an order, then its item. */
  private heap = new Float64Array(64);
  private size = 0;
  private nextSweep: number[] = [];
  private queued = new Uint8Array(256);
  private position = -Infinity;

  has(item: number): boolean {
    return item < this.queued.length && this.queued[item] === 1;
  }

  /** `order` is roughly the item's place in the program. */
  add(item: number, order: number): void {
    if (this.has(item)) return;
    if (item >= this.queued.length) this.queued = copied(this.queued, new Uint8Array(item * 2));
    this.queued[item] = 1;
    if (order < this.position - NEAR) this.nextSweep.push(order, item);
    else this.push(order, item);
  }

  take(): number | undefined {
    if (this.size === 0) {
      const waiting = this.nextSweep;
      this.position = -Infinity;
      if (waiting.length === 0) return undefined;
      for (let at = 0; at < waiting.length; at += 2)
        this.push(waiting[at] as number, waiting[at + 1] as number);
      this.nextSweep = [];
    }
    const item = (this.heap[1] as number) | 0;
    this.queued[item] = 0;
    this.position = Math.max(this.position, this.heap[0] as number);
    this.dropFirst();
    return item;
  }

  private push(order: number, item: number): void {
    if (this.size * 2 === this.heap.length) this.heap = copied(this.heap, new Float64Array(this.size * 4));
    let index = this.size++;
    for (; index > 0 && this.orderAt((index - 1) >> 1) > order; index = (index - 1) >> 1)
      this.move((index - 1) >> 1, index);
    this.heap[index * 2] = order;
    this.heap[index * 2 + 1] = item;
  }

  private dropFirst(): void {
    const last = --this.size;
    const order = this.orderAt(last);
    let index = 0;
    for (let child = 1; child < last; child = index * 2 + 1) {
      if (child + 1 < last && this.orderAt(child + 1) < this.orderAt(child)) child++;
      if (this.orderAt(child) >= order) break;
      this.move(child, index);
      index = child;
    }
    this.move(last, index);
  }

  private orderAt(index: number): number {
    return this.heap[index * 2] as number;
  }

  private move(from: number, to: number): void {
    const { heap } = this;
    heap[to * 2] = heap[from * 2] as number;
    heap[to * 2 + 1] = heap[from * 2 + 1] as number;
  }
}

function copied<List extends Uint8Array | Float64Array>(from: List, to: List): List {
  to.set(from);
  return to;
}
