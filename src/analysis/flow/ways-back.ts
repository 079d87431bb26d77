import { RETRIES } from "./control";
import { ERRORS, NEXT, type Exits } from "./exits";

/** The ways between steps, other than calls, read backwards. */
export class WaysBack {
  /** The steps that lead to each step, and to RETURN and RETRY, stand together. */
  readonly from: Int32Array;
  private readonly bounds: Int32Array;

  constructor(exits: Exits, steps: number) {
    const bounds = (this.bounds = new Int32Array(steps + 2 - RETRIES));
    const forEachWay = (visit: (from: number, slot: number) => void): void => {
      for (let step = 0; step < steps; step++) {
        if (!exits.has(step)) visit(step, step + 1 - RETRIES);
        for (let at = exits.start(step, NEXT); at < exits.end(step, ERRORS); at++)
          visit(step, (exits.to[at] as number) - RETRIES);
      }
    };
    forEachWay((_, slot) => (bounds[slot] as number)++);
    for (let slot = 1; slot < bounds.length; slot++) (bounds[slot] as number) += bounds[slot - 1] as number;
    const from = (this.from = new Int32Array(bounds.at(-1) as number));
    forEachWay((step, slot) => (from[--(bounds[slot] as number)] = step));
  }

  /** An index into `from`. */
  start(to: number): number {
    return this.bounds[to - RETRIES] as number;
  }

  end(to: number): number {
    return this.bounds[to + 1 - RETRIES] as number;
  }
}
