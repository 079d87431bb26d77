/** For IF, WHILE and UNTIL: where it goes when true, then when false. */
export const NEXT = 0;
export const ERRORS = 1;
/** The subroutines that it may run before it goes on. */
export const CALLS = 2;
export type Way = typeof NEXT | typeof ERRORS | typeof CALLS;
const WAYS = 3;

/**
 * Where each step may go, in flat lists, because a large program has far too many exits for an object each.
 * A step that only goes on to the next has none.
 */
export class Exits {
  /** Those of one step and way stand together, and the ways in the order of their numbers. */
  readonly to: number[] = [];
  private readonly bounds: Int32Array;

  constructor(steps: number) {
    this.bounds = new Int32Array(steps * WAYS + 1);
  }

  /** Gives a step and way all that was added to `to` since the last call. Each must be closed, in order. */
  close(step: number, way: Way): void {
    this.bounds[step * WAYS + way + 1] = this.to.length;
  }

  /** An index into `to`. */
  start(step: number, way: Way): number {
    return this.bounds[step * WAYS + way] as number;
  }

  end(step: number, way: Way): number {
    return this.bounds[step * WAYS + way + 1] as number;
  }

  has(step: number, way: Way = NEXT): boolean {
    return this.start(step, way) < this.end(step, way);
  }

  list(step: number, way: Way): number[] {
    return this.to.slice(this.start(step, way), this.end(step, way));
  }
}
