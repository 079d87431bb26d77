import { BOUNDS } from "../bounds";
import type { BasicBlock, Loop } from "./blocks";
import { ComponentFinder } from "./components";

interface Edges {
  successorsOf(block: BasicBlock): readonly BasicBlock[];
  /** Whether the block ends with NEXT, WEND or UNTIL. */
  closesLoop(block: BasicBlock): boolean;
}

/**
 * Puts the blocks in a weak topological order (Bourdoncle): each loop's blocks stand together with its heads first,
 * and every edge leads forwards unless it leads to a head of a loop that it is in. Sets each block's order and loop.
 */
export function orderBlocks(blocks: readonly BasicBlock[], edges: Edges): BasicBlock[] {
  const ordered: BasicBlock[] = [];
  const finder = new ComponentFinder(blocks.length, (block) => edges.successorsOf(block));
  const place = (block: BasicBlock, loop: Loop | undefined): void => {
    block.order = ordered.push(block) - 1;
    block.loop = loop;
  };
  const arrange = (members: readonly BasicBlock[], outer: Loop | undefined, depth: number): void => {
    for (const component of finder.among(members)) {
      const first = component[0] as BasicBlock;
      if (component.length === 1 && !edges.successorsOf(first).includes(first)) {
        place(first, outer);
        continue;
      }
      const heads =
        depth < BOUNDS.loopDepth.value ? entryOf(component) : backwardTargets(component, edges, depth);
      const last = ordered.length + component.length - 1;
      const loop: Loop = {
        heads: new Set([...heads].map(({ start }) => start)),
        first: ordered.length,
        last,
        outer,
        height: heads.size > 1 ? Infinity : 0,
      };
      for (const head of heads) place(head, loop);
      arrange(
        component.filter((block) => !heads.has(block)),
        loop,
        depth + 1,
      );
      if (outer) outer.height = Math.max(outer.height, loop.height + 1);
    }
  };
  arrange(blocks, undefined, 0);
  return ordered;
}

/** The first block that is entered from outside. */
function entryOf(component: readonly BasicBlock[]): ReadonlySet<BasicBlock> {
  if (component.length === 1) return new Set(component);
  const members = new Set(component);
  const isEntered = ({ id, callers, predecessors }: BasicBlock): boolean =>
    id === 0 || callers.length > 0 || predecessors.some((block) => !members.has(block));
  return new Set([component.find(isEntered) ?? (component[0] as BasicBlock)]);
}

/**
 * Taking one head at a time from tangled code would need a level for each of its labels. This takes at once all
 * that GOTO leads back to, which leaves only FOR loops and their kin; and far deeper, those too.
 */
function backwardTargets(
  component: readonly BasicBlock[],
  edges: Edges,
  depth: number,
): ReadonlySet<BasicBlock> {
  const members = new Set(component);
  const jumps = component.filter((block) => depth > 2 * BOUNDS.loopDepth.value || !edges.closesLoop(block));
  const targets = jumps.flatMap((from) =>
    edges.successorsOf(from).filter((to) => to.id <= from.id && members.has(to)),
  );
  return targets.length > 0 ? new Set(targets) : entryOf(component);
}
