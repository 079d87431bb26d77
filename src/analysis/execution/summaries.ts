import { blocksBeforeRetry, destinationsOf, reachable, type BasicBlock, type Loop } from "../flow/blocks";
import { RETURN, type Handler } from "../flow/control";
import type { FlowGraph } from "../flow/graph";
import { isOutput } from "../flow/kinds";
import type { Mask, FollowedVariables } from "./variables";

/** An effect summary: all that some code may do, for when it is not followed step by step. */
export interface Effects {
  readonly changes: Mask;
  /** The same, if no CALL without arguments shares its variables. Most error handlers have one. */
  readonly changesInHandler: Mask;
  readonly prints: boolean;
  readonly runsCode: boolean;
  /** It may drop its GOSUB from the stack, so that the next RETURN ends its caller. */
  readonly pops: boolean;
}

const NO_EFFECTS: Effects = {
  changes: undefined,
  changesInHandler: undefined,
  prints: false,
  runsCode: false,
  pops: false,
};

/** How many times a program's blocks are searched for where its handlers are in force, before all count as such. */
const MOST_SEARCHES = 8;

/** The effect summaries of one program's subroutines, loops and error handlers. */
export class Summaries {
  /** The calls that a SETERR handler's RETURN may end early. */
  readonly interruptible = new Set<BasicBlock>();
  private readonly ofSteps: (Effects | undefined)[] = [];
  private readonly ofLoops = new Map<Loop, Mask>();
  private readonly beforeHandlers = new Map<Handler, Mask>();
  /** By a handler's first block. */
  private readonly atHandlers = new Map<BasicBlock, Mask>();
  private readonly untilRetry = new Map<BasicBlock, Mask>();
  private readonly beforeRetry: ReadonlySet<BasicBlock>;
  /** What the handlers that hand control back may change in the middle of any statement, and of an input. */
  private resumed: Mask;
  private resumedInInput: Mask;
  private ofSubroutines: ((entry: BasicBlock) => Effects | undefined) | undefined;
  private searchesLeft: number;

  constructor(
    private readonly graph: FlowGraph,
    private readonly variables: FollowedVariables,
  ) {
    this.beforeRetry = blocksBeforeRetry(graph.blocks);
    this.searchesLeft = MOST_SEARCHES * graph.blocks.length;
    for (const block of graph.blocks)
      for (const handler of block.exits.handlers) this.addHandler(block, handler);
  }

  /** Whether the program has a RETRY. */
  get mayRetry(): boolean {
    return this.beforeRetry.size > 0;
  }

  /** Whether a handler may change anything and then hand control back. */
  get mayResume(): boolean {
    return this.mayRetry || this.resumed !== undefined || this.resumedInInput !== undefined;
  }

  /** What the subroutine that starts at a block may do before it returns. */
  ofCall(entry: BasicBlock): Effects {
    this.ofSubroutines ??= this.graph.subroutines.summarise(
      (block) => this.ofBlock(block),
      (a, b) => this.join(a, b),
    );
    return this.ofSubroutines(entry) ?? NO_EFFECTS;
  }

  /** What one pass of a loop may change. */
  ofLoop(loop: Loop): Mask {
    if (!this.ofLoops.has(loop)) {
      const effects = this.graph
        .blocksOf(loop)
        .flatMap((block) => [this.ofBlock(block), ...block.callees.map((entry) => this.ofCall(entry))]);
      this.ofLoops.set(loop, this.union(effects.map(({ changes }) => changes)));
    }
    return this.ofLoops.get(loop);
  }

  /** What may change from the setting of a handler until it is entered. */
  before(handler: Handler): Mask {
    return this.beforeHandlers.get(handler);
  }

  /** What a handler may change between the start of a step and its last try. */
  resumedAt(step: number): Mask {
    const { graph, resumed } = this;
    if (!this.mayResume) return undefined;
    const { kind } = graph.code.stepAt(step);
    const own = (graph.control.exits[step]?.errors ?? []).map((to) => this.retried(graph.blockAt(to)));
    return this.union([
      resumed,
      kind === "input" || kind === "obtain" ? this.resumedInInput : undefined,
      ...own,
    ]);
  }

  private addHandler(setter: BasicBlock, handler: Handler): void {
    const { graph, variables } = this;
    const entry = graph.blockAt(handler.entry);
    const inForce = this.whereInForce(setter, handler);
    const changes = inForce ? this.changedIn(inForce).changes : variables.all;
    this.beforeHandlers.set(handler, changes);
    if (entry) this.atHandlers.set(entry, this.union([this.atHandlers.get(entry), changes]));

    if (handler.kind !== "seterr") {
      const blocks = entry?.returns
        ? reachable([entry], (block) => onward(block).filter(({ returns }) => returns))
        : [];
      const { changesInHandler } = this.changedIn(blocks);
      if (handler.kind === "setesc") this.resumed = this.union([this.resumed, changesInHandler]);
      else this.resumedInInput = this.union([this.resumedInInput, changesInHandler]);
      return;
    }
    this.resumed = this.union([this.resumed, this.retried(entry)]);
    if (!entry?.returns && handler.entry !== RETURN) return;
    for (const block of inForce ?? graph.blocks) if (block.callees.length > 0) this.interruptible.add(block);
  }

  /** Undefined when that may be anywhere, as when a subroutine returns with the handler still set. */
  private whereInForce(setter: BasicBlock, { kind }: Handler): ReadonlySet<BasicBlock> | undefined {
    if (this.searchesLeft < 0) return undefined;
    const { code } = this.graph;
    const replaces = ({ start, last }: BasicBlock): boolean =>
      kind !== "setctl" && code.steps.slice(start, last + 1).some((step) => step.kind === kind);
    const own = reachable([setter], (block) => (block !== setter && replaces(block) ? [] : block.successors));
    if (
      [...own].some(
        (block) => destinationsOf(block).includes(RETURN) && (block === setter || !replaces(block)),
      )
    )
      return undefined;
    const isReentered = setter.predecessors.some((block) => own.has(block));
    const called = reachable(
      [...own].flatMap(({ callees }) => callees),
      onward,
    );
    if (!isReentered) own.delete(setter);
    this.searchesLeft -= own.size + called.size;
    return new Set([...own, ...called]);
  }

  /** What may run from a handler's first block to its RETRY. */
  private retried(entry: BasicBlock | undefined): Mask {
    if (!entry || !this.beforeRetry.has(entry)) return undefined;
    if (!this.untilRetry.has(entry)) {
      const own = reachable([entry], ({ successors }) =>
        successors.filter((block) => this.beforeRetry.has(block)),
      );
      const called = reachable(
        [...own].flatMap(({ callees }) => callees),
        (block) => onward(block).filter(({ returns }) => returns),
      );
      this.untilRetry.set(entry, this.changedIn([...own, ...called]).changesInHandler);
    }
    return this.untilRetry.get(entry);
  }

  private changedIn(blocks: Iterable<BasicBlock>): Effects {
    return [...blocks].reduce((all, block) => this.join(all, this.stepsOf(block)), NO_EFFECTS);
  }

  /** Its own steps, and what handlers may do while they run or have seen done before they are entered. */
  private ofBlock(block: BasicBlock): Effects {
    const own = this.stepsOf(block);
    const interrupted = this.interruptible.has(block) ? this.variables.all : this.atHandlers.get(block);
    const changes = this.union([own.changes, interrupted, this.resumedAt(block.last), this.resumedInInput]);
    return changes === own.changes ? own : { ...own, changes };
  }

  private stepsOf(block: BasicBlock): Effects {
    const { variables } = this;
    const { code } = this.graph;
    let effects = this.ofSteps[block.id];
    if (effects) return effects;
    effects = NO_EFFECTS;
    for (let index = block.start; index <= block.last; index++) {
      const [step, facts] = [code.stepAt(index), code.factsAt(index)];
      const changes = variables.changedBy(facts);
      const prints = isOutput(step) || step.kind === "error";
      const drops = step.kind === "pop" || step.kind === "exitto";
      if (!changes && !drops && !facts.runsCode && (effects.prints || !prints)) continue;
      effects = this.join(effects, {
        changes,
        changesInHandler:
          step.kind === "call" ? this.union([variables.globals, variables.maskOf(facts.changes)]) : changes,
        prints,
        runsCode: facts.runsCode,
        pops: drops && block.returns && !code.constructs.around[index],
      });
    }
    return (this.ofSteps[block.id] = effects);
  }

  private join(a: Effects, b: Effects): Effects {
    const { maps } = this.variables;
    if (a === b || b === NO_EFFECTS) return a;
    if (a === NO_EFFECTS) return b;
    return {
      changes: maps.either(a.changes, b.changes),
      changesInHandler: maps.either(a.changesInHandler, b.changesInHandler),
      prints: a.prints || b.prints,
      runsCode: a.runsCode || b.runsCode,
      pops: a.pops || b.pops,
    };
  }

  private union(masks: readonly Mask[]): Mask {
    return masks.reduce((a, b) => this.variables.maps.either(a, b), undefined);
  }
}

function onward({ successors, callees }: BasicBlock): readonly BasicBlock[] {
  return successors.concat(callees);
}
