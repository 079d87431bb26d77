import { RETRY, RETURN, type Control, type Exits } from "./control";

/** A basic block: steps that run from the first to the last, with no way in or out between. */
export interface BasicBlock {
  /** Its place in the source, from 0. */
  readonly id: number;
  readonly start: number;
  readonly last: number;
  readonly exits: Exits;
  /** In the order of the source. A GOSUB's successor is the block after it. */
  successors: readonly BasicBlock[];
  readonly predecessors: BasicBlock[];
  /** The first block of each subroutine, function and handler that it calls. */
  callees: readonly BasicBlock[];
  readonly callers: BasicBlock[];
  /** A RETURN can be reached from it. Other blocks are the main line, even when a subroutine jumps to them. */
  returns: boolean;
  /** Its place in the order of execution. */
  order: number;
  /** The innermost loop that holds it. */
  loop: Loop | undefined;
}

/** A strongly connected component of the graph, however the source spells it. */
export interface Loop {
  /** The first steps of its heads. Every cycle that is not within an inner loop passes one of these. Nearly always there is one. */
  readonly heads: ReadonlySet<number>;
  /** Its blocks have the orders from `first` to `last`. */
  readonly first: number;
  readonly last: number;
  readonly outer: Loop | undefined;
  /** How many levels of loops it holds. Infinite if it has several heads, or holds one that has. */
  height: number;
}

const NONE: readonly never[] = [];

/** Every destination of a block's last step, but for its calls. */
export function destinationsOf({ exits: { next, errors, handlers } }: BasicBlock): readonly number[] {
  if (errors.length + handlers.length === 0) return next;
  return [...next, ...errors, ...handlers.flatMap(({ kind, entry }) => (kind === "seterr" ? entry : []))];
}

/** In the order of the source. `entries` begin blocks too. */
export function findBlocks({ exits }: Control, entries: readonly number[]): BasicBlock[] {
  const isFirst = new Uint8Array(exits.length + 1);
  const begin = (step: number): void => void (step >= 0 && (isFirst[step] = 1));
  entries.forEach(begin);
  exits.forEach((own, step) => {
    if (!own) return;
    begin(step + 1);
    for (const destinations of [own.next, own.errors, own.calls]) destinations.forEach(begin);
    for (const { entry } of own.handlers) begin(entry);
  });

  const blocks: BasicBlock[] = [];
  const byStart = new Map<number, BasicBlock>();
  for (let start = 0, last = 0; last < exits.length; last++) {
    if (!isFirst[last + 1]) continue;
    const block: BasicBlock = {
      id: blocks.length,
      start,
      last,
      exits: exits[last] ?? { next: [last + 1], errors: NONE, calls: NONE, handlers: NONE },
      successors: NONE,
      predecessors: [],
      callees: NONE,
      callers: [],
      returns: false,
      order: 0,
      loop: undefined,
    };
    blocks.push(block);
    byStart.set(start, block);
    start = last + 1;
  }
  connect(blocks, byStart);
  return blocks;
}

function connect(blocks: readonly BasicBlock[], byStart: ReadonlyMap<number, BasicBlock>): void {
  const blocksAt = (steps: readonly number[]): readonly BasicBlock[] =>
    steps.length === 0 ? NONE : inSourceOrder(steps.map((step) => byStart.get(step)));
  for (const block of blocks) {
    const { calls, handlers } = block.exits;
    const called = handlers.filter(({ kind }) => kind !== "seterr").map(({ entry }) => entry);
    block.successors = blocksAt(destinationsOf(block));
    block.callees = blocksAt(called.length > 0 ? calls.concat(called) : calls);
    for (const successor of block.successors) successor.predecessors.push(block);
    for (const callee of block.callees) callee.callers.push(block);
  }
  const returning = blocks.filter((block) => destinationsOf(block).includes(RETURN));
  for (const block of reachable(returning, ({ predecessors }) => predecessors)) block.returns = true;
}

export function inSourceOrder(blocks: readonly (BasicBlock | undefined)[]): BasicBlock[] {
  const present = blocks.filter((block) => block !== undefined);
  const isInOrder = present.every((block, at) => at === 0 || (present[at - 1] as BasicBlock).id < block.id);
  return isInOrder ? present : [...new Set(present)].sort((a, b) => a.id - b.id);
}

/** The starts, and all that `neighbours` leads to from them. */
export function reachable(
  starts: Iterable<BasicBlock>,
  neighbours: (block: BasicBlock) => Iterable<BasicBlock>,
): Set<BasicBlock> {
  const found = new Set(starts);
  for (const block of found) for (const neighbour of neighbours(block)) found.add(neighbour);
  return found;
}

/** The blocks that lead to a RETRY. A further error would give RETRY another address, so error exits do not count. */
export function blocksBeforeRetry(blocks: readonly BasicBlock[]): ReadonlySet<BasicBlock> {
  return reachable(
    blocks.filter((block) => destinationsOf(block).includes(RETRY)),
    ({ predecessors, start }) => predecessors.filter(({ exits }) => exits.next.includes(start)),
  );
}
