import { BOUNDS } from "../bounds";
import type { BasicBlock, Loop } from "./blocks";
import type { IndexedCode } from "./code";
import type { FlowGraph } from "./graph";
import { isTest } from "./kinds";

/** A step is not wanted, or is evaluated where the analysis comes to it, or is worth following a call or a loop for. */
export const IN_PASSING = 1;
export const NEEDED = 2;
export type Want = typeof IN_PASSING | typeof NEEDED;

/** The slice's part in one program. */
export class ProgramSlice {
  readonly code: IndexedCode;
  /** By step. */
  readonly wanted: Uint8Array;
  /** The steps that may print the mnemonic of a load. */
  readonly starts = new Set<number>();
  /** The blocks that hold a needed step, or call a subroutine that does. */
  readonly needed = new Set<BasicBlock>();
  /** The blocks from which a subroutine can come to one of those. */
  readonly worthCalling = new Set<BasicBlock>();
  readonly worthUnrolling = new Set<Loop>();

  constructor(readonly graph: FlowGraph) {
    this.code = graph.code;
    this.wanted = new Uint8Array(this.code.steps.length);
  }

  /** The tests that come shortly before a needed block, and so may decide whether it runs. */
  testsNearby(): number[] {
    const distances = new Map([...this.needed].map((block) => [block, 0]));
    for (const [{ predecessors }, distance] of distances) {
      if (distance >= BOUNDS.testDistance.value) break;
      for (const block of predecessors) if (!distances.has(block)) distances.set(block, distance + 1);
    }
    return [...distances.keys()].map(({ last }) => last).filter((last) => isTest(this.code.stepAt(last)));
  }
}
