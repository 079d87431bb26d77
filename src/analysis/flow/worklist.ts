export interface Queued {
  /** Roughly the place in the program. */
  readonly order: number;
  queued: boolean;
}

/** A jump back of up to this many steps is taken to be a loop. */
const NEAR = 64;

/**
 * Hands out work in sweeps from the top of the program down. A short loop settles before what follows it is begun.
 * A long jump back waits for the next sweep, so that many such jumps cost one sweep and not one each.
 */
export class Worklist<T extends Queued> {
  private readonly heap: T[] = [];
  private nextSweep: T[] = [];
  private position = -Infinity;

  add(item: T): void {
    if (item.queued) return;
    item.queued = true;
    if (item.order < this.position - NEAR) this.nextSweep.push(item);
    else this.push(item);
  }

  take(): T | undefined {
    if (this.heap.length === 0) {
      for (const item of this.nextSweep) this.push(item);
      this.nextSweep = [];
      this.position = -Infinity;
    }
    const first = this.pop();
    if (!first) return undefined;
    first.queued = false;
    this.position = Math.max(this.position, first.order);
    return first;
  }

  private push(item: T): void {
    const { heap } = this;
    let index = heap.length;
    for (; index > 0; index = (index - 1) >> 1) {
      const parent = heap[(index - 1) >> 1] as T;
      if (parent.order <= item.order) break;
      heap[index] = parent;
    }
    heap[index] = item;
  }

  private pop(): T | undefined {
    const { heap } = this;
    const first = heap[0];
    const last = heap.pop();
    if (!last || heap.length === 0) return first;
    let index = 0;
    for (let child = 1; child < heap.length; child = index * 2 + 1) {
      if (child + 1 < heap.length && (heap[child + 1] as T).order < (heap[child] as T).order) child++;
      if ((heap[child] as T).order >= last.order) break;
      heap[index] = heap[child] as T;
      index = child;
    }
    heap[index] = last;
    return first;
  }
}
