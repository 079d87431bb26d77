import { orderOf, type Block, type Edge } from "./graph";

/** The edges between blocks in flat lists. Most blocks have no event, and a pass then need not touch them at all. */
export class EdgeTable {
  /** Block ids. The edges out of one block stand together. */
  readonly to: number[] = [];
  readonly kinds: Edge["kind"][] = [];
  /** By block. */
  readonly orders: Float64Array;
  private readonly bounds: Int32Array;

  constructor(blocks: readonly Block[]) {
    this.orders = new Float64Array(blocks.length);
    this.bounds = new Int32Array(blocks.length + 1);
    blocks.forEach((block, id) => {
      for (let edge = block.edge; edge; edge = edge.next) {
        this.to.push(edge.to.id);
        this.kinds.push(edge.kind);
      }
      this.orders[id] = orderOf(block);
      this.bounds[id + 1] = this.to.length;
    });
  }

  /** An index into `to` and `kinds`. */
  start(block: number): number {
    return this.bounds[block] as number;
  }

  end(block: number): number {
    return this.bounds[block + 1] as number;
  }

  has(block: number, kind: Edge["kind"]): boolean {
    for (let at = this.start(block); at < this.end(block); at++) if (this.kinds[at] === kind) return true;
    return false;
  }

  /** 1 for each block that the entries lead to. */
  reachedFrom(entries: readonly number[]): Uint8Array {
    const reached = new Uint8Array(this.orders.length);
    const pending = entries.slice();
    for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
      if (reached[block]) continue;
      reached[block] = 1;
      for (let at = this.start(block); at < this.end(block); at++) pending.push(this.to[at] as number);
    }
    return reached;
  }
}
