import { entryPointOf } from "../../language/entry-point";
import { findBlocks, inSourceOrder, reachable, type Block, type Loop } from "./blocks";
import type { Code } from "./code";
import { Control } from "./control";
import { orderBlocks } from "./loop-nest";
import { Subroutines } from "./subroutines";

/** A program's control-flow graph: its basic blocks, subroutines and loops. */
export class FlowGraph {
  readonly control: Control;
  /** In the order of execution. */
  readonly blocks: readonly Block[];
  readonly subroutines: Subroutines;
  /** By step, the block that holds it. */
  private readonly holders: Block[] = [];

  constructor(readonly code: Code) {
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
      successorsOf: ({ id }) => successors[id] as readonly Block[],
      closesLoop: ({ last }) => code.constructs.paired.has(last),
    });
  }

  /** Undefined for a destination that is no step. */
  blockAt(step: number): Block | undefined {
    return step < 0 ? undefined : this.holders[step];
  }

  blocksOf({ first, last }: Loop): readonly Block[] {
    return this.blocks.slice(first, last + 1);
  }

  /**
   * Where other programs may start this one, and all that can then be reached. A label that nothing here leads to is
   * there for them, as is one that begins with ENTER.
   */
  entryPoints(): { readonly entries: readonly Block[]; readonly reached: ReadonlySet<Block> } {
    const { code, control } = this;
    const entries: Block[] = [];
    const reached = new Set<Block>();
    const reach = (start: Block): void => {
      const onward = ({ successors, callees }: Block): Block[] =>
        successors.concat(callees).filter((block) => !reached.has(block));
      for (const block of reachable([start], onward)) reached.add(block);
    };
    const enter = (block: Block): void => {
      entries.push(block);
      reach(block);
    };
    enter(this.blockAt(0) as Block);
    const ownCalls = inSourceOrder(code.programCalls.map((step) => this.calledLabel(step)));
    ownCalls.forEach(reach);
    const labelled = inSourceOrder(code.linked.labelled.map((step) => this.blockAt(step))).filter(
      (block) => block.id > 0 && !ownCalls.includes(block),
    );
    const isUsed = ({ predecessors, callers }: Block): boolean => predecessors.length + callers.length > 0;
    for (const block of [...labelled.filter((one) => !isUsed(one)), ...labelled.filter(isUsed)]) {
      const { kind } = code.stepAt(block.start);
      const isTable = kind === "data" || kind === "iolist" || kind === "table";
      if (control.jumpsAnywhere || kind === "enter" || !(isTable || reached.has(block))) enter(block);
    }
    return { entries, reached };
  }

  /** The block of `CALL ";label"`. */
  private calledLabel(step: number): Block | undefined {
    const entry = entryPointOf(this.code.calledAt(step) ?? "");
    return entry.program === "" && entry.target ? this.blockAt(this.code.entryOf(entry) ?? -1) : undefined;
  }
}
