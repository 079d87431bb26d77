import { entryPointOf } from "../../language/entry-point";
import { findBlocks, inSourceOrder, reachable, type BasicBlock, type Loop } from "./blocks";
import type { IndexedCode } from "./code";
import { Control } from "./control";
import { orderBlocks } from "./loop-nest";
import { Subroutines } from "./subroutines";

/** A program's control-flow graph: its basic blocks, subroutines and loops. */
export class FlowGraph {
  readonly control: Control;
  /** In the order of execution. */
  readonly blocks: readonly BasicBlock[];
  readonly subroutines: Subroutines;
  /** By step, the block that holds it. */
  private readonly holders: BasicBlock[] = [];

  constructor(readonly code: IndexedCode) {
    this.control = new Control(code);
    const functions = [...code.functions.values()].flatMap((defined) => defined?.entry ?? []);
    const blocks = findBlocks(this.control, [...code.linked.labelled, ...functions]);
    for (const block of blocks)
      for (let step = block.start; step <= block.last; step++) this.holders.push(block);
    this.subroutines = new Subroutines(blocks, (step) => this.blockAt(step));

    // A call also leads to wherever its subroutine leaves for.
    const successors = blocks.map((block) => {
      const escapes = block.callees.flatMap((entry) => [...this.subroutines.escapesFrom(entry)]);
      if (escapes.length === 0) return block.successors;
      return inSourceOrder([...block.successors, ...escapes.map((step) => this.blockAt(step))]);
    });
    this.blocks = orderBlocks(blocks, {
      successorsOf: ({ id }) => successors[id] as readonly BasicBlock[],
      closesLoop: ({ last }) => code.constructs.paired.has(last),
    });
  }

  /** Undefined for a destination that is no step. */
  blockAt(step: number): BasicBlock | undefined {
    return step < 0 ? undefined : this.holders[step];
  }

  blocksOf({ first, last }: Loop): readonly BasicBlock[] {
    return this.blocks.slice(first, last + 1);
  }

  /**
   * Where other programs may start this one, and all that can then be reached. A label that nothing here leads to is
   * there for them, as is one that begins with ENTER.
   */
  entryPoints(): { readonly entries: readonly BasicBlock[]; readonly reached: ReadonlySet<BasicBlock> } {
    const { code, control } = this;
    const entries: BasicBlock[] = [];
    const reached = new Set<BasicBlock>();
    const reach = (start: BasicBlock): void => {
      const onward = ({ successors, callees }: BasicBlock): BasicBlock[] =>
        successors.concat(callees).filter((block) => !reached.has(block));
      for (const block of reachable([start], onward)) reached.add(block);
    };
    const enter = (block: BasicBlock): void => {
      entries.push(block);
      reach(block);
    };
    enter(this.blockAt(0) as BasicBlock);
    const ownCalls = inSourceOrder(code.programCalls.map((step) => this.calledLabel(step)));
    ownCalls.forEach(reach);
    const labelled = inSourceOrder(code.linked.labelled.map((step) => this.blockAt(step))).filter(
      (block) => block.id > 0 && !ownCalls.includes(block),
    );
    const isUsed = ({ predecessors, callers }: BasicBlock): boolean =>
      predecessors.length + callers.length > 0;
    for (const block of [...labelled.filter((one) => !isUsed(one)), ...labelled.filter(isUsed)]) {
      const { kind } = code.stepAt(block.start);
      const isTable = kind === "data" || kind === "iolist" || kind === "table";
      if (control.jumpsAnywhere || kind === "enter" || !(isTable || reached.has(block))) enter(block);
    }
    return { entries, reached };
  }

  /** The block of `CALL ";label"`. */
  private calledLabel(step: number): BasicBlock | undefined {
    const entry = entryPointOf(this.code.calledAt(step) ?? "");
    return entry.program === "" && entry.target ? this.blockAt(this.code.entryOf(entry) ?? -1) : undefined;
  }
}
